package japply.dsl.compile;

import groovy.lang.GroovyClassLoader;
import japply.catalog.Mistake;
import japply.catalog.Refusal;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.codehaus.groovy.control.CompilationUnit;
import org.codehaus.groovy.control.CompilerConfiguration;
import org.codehaus.groovy.control.MultipleCompilationErrorsException;
import org.codehaus.groovy.control.Phases;
import org.codehaus.groovy.control.messages.Message;
import org.codehaus.groovy.control.messages.SyntaxErrorMessage;
import org.codehaus.groovy.tools.GroovyClass;

/** How Groovy's compiler is set up and read, for manifests and templates alike. */
final class Compilations {
    private Compilations() {}

    static CompilationUnit of(Class<?> baseClass) {
        CompilerConfiguration configuration = new CompilerConfiguration();
        configuration.setPluginFactory(new QuietParser());
        configuration.setScriptBaseClass(baseClass.getName());
        configuration.setDisabledGlobalASTTransformations(Set.of("groovy.grape.GrabAnnotationTransformation"));
        // Call sites through invokedynamic are quicker in the end, but far slower the first time.
        configuration.getOptimizationOptions().put(CompilerConfiguration.INVOKEDYNAMIC, false);
        GroovyClassLoader loader = new GroovyClassLoader(ManifestCompiler.class.getClassLoader(), configuration);
        // Groovy must not compile other source files, since the cache would not notice when they change.
        loader.setResourceLoader(name -> null);
        return new CompilationUnit(configuration, null, loader);
    }

    /** Runs the remaining phases, and returns the classes by name. */
    static Map<String, byte[]> finish(CompilationUnit compilation) {
        compilation.compile(Phases.CLASS_GENERATION);
        Map<String, byte[]> classes = new HashMap<>();
        for (GroovyClass compiled : compilation.getClasses()) {
            classes.put(compiled.getName(), compiled.getBytes());
        }
        return classes;
    }

    static Refusal refusal(MultipleCompilationErrorsException errors, Function<Message, Mistake> explain) {
        return new Refusal(
                errors.getErrorCollector().getErrors().stream().map(explain).toList());
    }

    /** Groovy quotes the input up to the error. That may hold a secret, or be a template's script that nobody wrote. */
    static String wordsOf(SyntaxErrorMessage error) {
        return error.getCause()
                .getOriginalMessage()
                .strip()
                .replaceFirst("(?s)^Unexpected input: '.{13,}", "Unexpected input");
    }
}
