package japply.dsl.compile;

import japply.dsl.compiled.Compiled;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.codehaus.groovy.ast.Parameter;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.CastExpression;
import org.codehaus.groovy.ast.expr.ConstantExpression;
import org.codehaus.groovy.ast.expr.ElvisOperatorExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.MethodCallExpression;
import org.codehaus.groovy.ast.expr.PropertyExpression;
import org.codehaus.groovy.ast.expr.TernaryExpression;
import org.codehaus.groovy.ast.expr.VariableExpression;
import org.jspecify.annotations.Nullable;

/** Tells which parameter an expression reads, through the variables that were set from {@code params} so far. */
final class ParamNames {

    private Map<String, List<String>> variables = new HashMap<>(Map.of("params", List.of()));
    private final boolean hasOwnParam;

    ParamNames(boolean hasOwnParam) {
        this.hasOwnParam = hasOwnParam;
    }

    /**
     * The keys that lead from {@code params} to the expression's value; null if it is something else.
     *
     * @param optional whether {@code ?.} may be among the steps
     */
    @Nullable
    List<String> keysOf(Expression expression, boolean optional) {
        if (expression instanceof VariableExpression variable) {
            return variables.get(variable.getName());
        } else if (expression instanceof MethodCallExpression call
                && call.isImplicitThis()
                && "param".equals(call.getMethodAsString())
                && !hasOwnParam) {
            return Rewriter.argumentsOf(call).stream()
                    .filter(ConstantExpression.class::isInstance)
                    .findFirst()
                    .map(name -> List.of(name.getText()))
                    .orElse(null);
        } else if (expression instanceof ElvisOperatorExpression fallback) {
            // Its value is null only if the last of its choices is.
            List<String> keys = optional ? null : keysOf(fallback.getFalseExpression(), false);
            return keys == null || keys.isEmpty() ? null : keys;
        } else if (expression instanceof TernaryExpression choice && !optional) {
            return isValue(choice.getTrueExpression())
                    ? keysOf(choice.getFalseExpression(), false)
                    : isValue(choice.getFalseExpression()) ? keysOf(choice.getTrueExpression(), false) : null;
        } else if (expression instanceof CastExpression cast) {
            return keysOf(cast.getExpression(), optional);
        } else if (expression instanceof PropertyExpression property
                && !property.isSpreadSafe()
                && (optional || !property.isSafe())) {
            return below(property.getObjectExpression(), property.getProperty(), optional);
        } else if (expression instanceof BinaryExpression index
                && index.getOperation().getText().equals("[")
                && (optional || !index.isSafe())) {
            return below(index.getLeftExpression(), index.getRightExpression(), optional);
        } else if (expression instanceof MethodCallExpression call
                && "get".equals(call.getMethodAsString())
                && Rewriter.argumentsOf(call).size() == 1
                && (optional || !call.isSafe())) {
            return below(call.getObjectExpression(), Rewriter.argumentsOf(call).get(0), optional);
        }
        return null;
    }

    private static boolean isValue(Expression expression) {
        return expression instanceof ConstantExpression constant && constant.getValue() != null;
    }

    private @Nullable List<String> below(Expression parent, Expression key, boolean optional) {
        List<String> above = keysOf(parent, optional);
        if (above == null) {
            return null;
        }
        List<String> keys = new ArrayList<>(above);
        keys.add(key instanceof ConstantExpression ? key.getText() : Compiled.ANY_PARAM);
        return keys;
    }

    void assign(String variable, @Nullable List<String> keys) {
        if (keys == null) {
            variables.remove(variable);
        } else {
            variables.put(variable, keys);
        }
    }

    /** Visits a closure or a method, whose parameters and variables hide others only inside it. */
    void inside(Parameter @Nullable [] parameters, Runnable visit) {
        Map<String, List<String>> outside = variables;
        variables = new HashMap<>(outside);
        for (Parameter parameter : parameters == null ? Parameter.EMPTY_ARRAY : parameters) {
            variables.remove(parameter.getName());
        }
        visit.run();
        variables = outside;
    }
}
