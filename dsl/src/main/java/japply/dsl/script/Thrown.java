package japply.dsl.script;

import groovy.lang.GroovyRuntimeException;
import japply.catalog.BadValue;
import japply.catalog.Failure;
import java.util.regex.PatternSyntaxException;
import org.codehaus.groovy.runtime.powerassert.PowerAssertionError;

/** Turns whatever a manifest's or a template's code throws into a mistake that shows no values. */
final class Thrown {
    private Thrown() {}

    /** Groovy adds the value of everything in a failed assert, such as all of {@code params} with its passwords. */
    static AssertionError withoutValues(AssertionError failed) {
        String message = String.valueOf(failed.getMessage());
        AssertionError bare = new AssertionError(
                failed instanceof PowerAssertionError
                        ? message.strip().lines().findFirst().orElse("")
                        : message.replaceFirst("(?s)(^|\\. )Expression: .*", ""));
        bare.setStackTrace(failed.getStackTrace());
        return bare;
    }

    /** {@code line} is the text of the line that threw it, or empty. */
    static BadValue explain(Throwable problem, String line) {
        if (problem instanceof BadValue bad) {
            return bad;
        } else if (problem instanceof AssertionError failed) {
            return new BadValue("an assertion failed: " + withoutValues(failed).getMessage());
        } else if (problem instanceof StackOverflowError) {
            return new BadValue("a method or closure calls itself without end");
        } else if (problem instanceof OutOfMemoryError) {
            return new BadValue("the manifest used up all memory");
        } else if (problem instanceof PatternSyntaxException invalid) {
            return new BadValue(
                    "not a valid pattern: " + invalid.getDescription(),
                    "without the ~, japply reads it as Ruby, Python and PCRE do");
        }
        BadValue translated = GroovyErrors.explain(problem, line);
        if (translated != null) {
            return translated;
        }
        String message = String.valueOf(problem.getMessage());
        boolean selfExplaining = problem instanceof Failure
                || problem instanceof GroovyRuntimeException
                || problem instanceof NullPointerException;
        return new BadValue(selfExplaining ? message : problem.getClass().getSimpleName() + ": " + message);
    }
}
