package japply.dsl.compile;

import static org.codehaus.groovy.ast.tools.GeneralUtils.constX;

import japply.catalog.Manifest;
import japply.catalog.Refusal;
import japply.dsl.declare.SuffixedNumbers;
import japply.dsl.script.RuntimeChecks;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.codehaus.groovy.ast.expr.ConstantExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.MethodCallExpression;
import org.jspecify.annotations.Nullable;

/** Finds numbers such as {@code 7d} or {@code 1G}, whose letter looks like a unit but is a number's type to Groovy. */
final class NumberSuffixes {
    private static final Pattern SUFFIXED = Pattern.compile("\\d[\\d_.]*[dDgG]");

    private final Manifest manifest;
    private final SourceText text;

    NumberSuffixes(Manifest manifest) {
        this.manifest = manifest;
        this.text = new SourceText(manifest);
    }

    /** The constant, wrapped in a call that notes its spelling if it has such a letter. */
    Expression watched(ConstantExpression constant) {
        String written = suffixedSpelling(constant);
        return written == null
                ? constant
                : Rewriter.direct(RuntimeChecks.class, "suffixed", constant, constant, constX(written));
    }

    /** The argument of {@code within} is always a duration, so there the mistake is certain before the manifest runs. */
    void refuseInWithin(MethodCallExpression call) {
        for (Expression argument : Rewriter.argumentsOf(call)) {
            String written = "within".equals(call.getMethodAsString()) && !call.isImplicitThis()
                    ? suffixedSpelling(argument)
                    : null;
            if (written != null) {
                throw new Refusal(List.of(SuffixedNumbers.unitLost(written).at(manifest.at(argument.getLineNumber()))));
            }
        }
    }

    /** How a number such as {@code 7d} was written; null for anything else, and for zero, which needs no unit. */
    private @Nullable String suffixedSpelling(Expression expression) {
        if (!(expression instanceof ConstantExpression constant && constant.getValue() instanceof Number number)
                || number instanceof Integer
                || number.doubleValue() == 0
                || constant.getLineNumber() < 1) {
            return null;
        }
        Matcher written = SUFFIXED.matcher(text.textFrom(constant).replaceFirst("^[(\\s]+", ""));
        return written.lookingAt() ? written.group() : null;
    }
}
