package japply.dsl.compile;

import japply.dsl.script.TemplateScript;
import java.util.Set;
import org.codehaus.groovy.ast.ClassHelper;
import org.codehaus.groovy.ast.DynamicVariable;
import org.codehaus.groovy.ast.expr.ArgumentListExpression;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.GStringExpression;
import org.codehaus.groovy.ast.expr.MethodCallExpression;
import org.codehaus.groovy.ast.expr.PropertyExpression;
import org.codehaus.groovy.ast.expr.SpreadExpression;
import org.codehaus.groovy.ast.expr.StaticMethodCallExpression;
import org.codehaus.groovy.ast.expr.VariableExpression;
import org.codehaus.groovy.control.SourceUnit;
import org.codehaus.groovy.syntax.Types;
import org.jspecify.annotations.Nullable;

/** Closes the ways in which Groovy would put the word null, or one of its own objects, into a template's result. */
final class TemplateWeaver extends Weaver {
    /** Inside a loop's closure, these would be the closure's properties and not the template's data. */
    private static final Set<String> CLOSURE_PROPERTIES = Set.of("owner", "delegate", "directive", "properties");

    private static final Set<String> FORMATTERS = Set.of("sprintf", "format", "formatted");

    TemplateWeaver(SourceUnit unit) {
        super(unit);
    }

    @Override
    public @Nullable Expression transform(@Nullable Expression written) {
        if (written instanceof VariableExpression variable
                && variable.getAccessedVariable() instanceof DynamicVariable
                && CLOSURE_PROPERTIES.contains(variable.getName())) {
            Expression property = new PropertyExpression(new VariableExpression("this"), variable.getName());
            property.setSourcePosition(variable);
            return property;
        }
        if (written instanceof MethodCallExpression call
                && call.isImplicitThis()
                && "query".equals(call.getMethodAsString())) {
            call.setArguments(call.getArguments().transformExpression(CommandStrings::asCommand));
        }
        Expression expression = super.transform(written);
        if (expression instanceof GStringExpression string) {
            string.getValues().replaceAll(value -> checked("japply$present", value));
        } else if (expression instanceof BinaryExpression sum
                && Types.ofType(sum.getOperation().getType(), Types.PLUS)) {
            sum.setLeftExpression(checked("japply$present", sum.getLeftExpression()));
            sum.setRightExpression(checked("japply$present", sum.getRightExpression()));
        } else if (expression instanceof BinaryExpression sum
                && sum.getOperation().getType() == Types.PLUS_EQUAL) {
            sum.setRightExpression(checked("japply$present", sum.getRightExpression()));
        } else if (expression instanceof MethodCallExpression call) {
            checkFormatting(call);
        }
        return expression;
    }

    private static void checkFormatting(MethodCallExpression call) {
        String method = String.valueOf(call.getMethodAsString());
        if (method.equals("join") && !call.isImplicitThis()) {
            call.setObjectExpression(checked("japply$whole", call.getObjectExpression()));
        } else if (method.equals("toString") && !call.isImplicitThis() && !call.isSafe()) {
            call.setObjectExpression(checked("japply$whole", checked("japply$present", call.getObjectExpression())));
        } else if (FORMATTERS.contains(method) && call.getArguments() instanceof ArgumentListExpression arguments) {
            arguments
                    .getExpressions()
                    .replaceAll(value -> value instanceof SpreadExpression
                            ? value
                            : checked("japply$whole", checked("japply$present", value)));
        }
    }

    private static Expression checked(String check, Expression value) {
        Expression call = new StaticMethodCallExpression(
                ClassHelper.make(TemplateScript.class), check, new ArgumentListExpression(value));
        call.setSourcePosition(value);
        return call;
    }
}
