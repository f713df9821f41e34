package japply.dsl.compile;

import static org.codehaus.groovy.ast.tools.GeneralUtils.constX;
import static org.codehaus.groovy.ast.tools.GeneralUtils.varX;

import japply.dsl.script.RuntimeChecks;
import java.util.List;
import java.util.Set;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.ConstantExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.GStringExpression;
import org.codehaus.groovy.ast.expr.ListExpression;
import org.codehaus.groovy.ast.expr.MapEntryExpression;
import org.codehaus.groovy.ast.expr.MapExpression;
import org.codehaus.groovy.ast.expr.MethodCallExpression;
import org.codehaus.groovy.ast.expr.PropertyExpression;
import org.codehaus.groovy.ast.expr.SpreadMapExpression;
import org.codehaus.groovy.ast.expr.VariableExpression;

/** Wraps the ways of putting a parameter into a map, so that a missing one is known when the map becomes attributes. */
final class ParamEntries {
    private static final Set<String> STORING = Set.of("put", "putAt", "putIfAbsent");

    private final ParamNames params;

    ParamEntries(ParamNames params) {
        this.params = params;
    }

    /** A map as it is written; {@code transformed} is its copy that will be compiled. */
    Expression literal(MapExpression map, Expression transformed) {
        MapExpression reads = new MapExpression();
        ListExpression layers = new ListExpression();
        for (MapEntryExpression entry : map.getMapEntryExpressions()) {
            Expression key = entry.getKeyExpression();
            Expression value = entry.getValueExpression();
            List<String> keys = params.keysOf(value, false);
            if (key instanceof SpreadMapExpression && isPlainRead(value)) {
                layers.addExpression(copyOf(value));
            } else if (isPlainRead(key)) {
                if (keys != null) {
                    reads.addMapEntryExpression(copyOf(key), ParamAttributes.listOf(keys));
                }
                if (!layers.getExpressions().isEmpty()) {
                    layers.addExpression(new MapExpression(List.of(new MapEntryExpression(copyOf(key), constX(null)))));
                }
            }
        }
        return reads.getMapEntryExpressions().isEmpty()
                        && layers.getExpressions().isEmpty()
                ? transformed
                : Rewriter.direct(RuntimeChecks.class, "map", map, transformed, reads, layers);
    }

    /** {@code options.age = params.age}, and the same with an index. */
    void assignment(BinaryExpression store) {
        if (!store.getOperation().getText().matches("\\??=")) {
            return;
        }
        Expression value = store.getRightExpression();
        if (store.getLeftExpression() instanceof PropertyExpression entry) {
            store.setRightExpression(stored(entry.getObjectExpression(), entry.getProperty(), value));
        } else if (store.getLeftExpression() instanceof BinaryExpression entry) {
            store.setRightExpression(stored(entry.getLeftExpression(), entry.getRightExpression(), value));
        }
    }

    /** {@code options.put('age', params.age)}. */
    void call(MethodCallExpression call) {
        List<Expression> arguments = Rewriter.argumentsOf(call);
        if (!call.isImplicitThis()
                && STORING.contains(String.valueOf(call.getMethodAsString()))
                && arguments.size() == 2) {
            arguments.set(1, stored(call.getObjectExpression(), arguments.get(0), arguments.get(1)));
        }
    }

    private Expression stored(Expression map, Expression key, Expression value) {
        List<String> keys = params.keysOf(value, false);
        return keys != null && isPlainRead(map) && isPlainRead(key)
                ? Rewriter.direct(
                        RuntimeChecks.class,
                        "entry",
                        value,
                        copyOf(map),
                        copyOf(key),
                        value,
                        ParamAttributes.listOf(keys))
                : value;
    }

    /** Whether working it out a second time, as the checks do, changes nothing. */
    private static boolean isPlainRead(Expression expression) {
        if (expression instanceof PropertyExpression property) {
            return isPlainRead(property.getObjectExpression()) && isPlainRead(property.getProperty());
        } else if (expression instanceof BinaryExpression index) {
            return index.getOperation().getText().equals("[")
                    && isPlainRead(index.getLeftExpression())
                    && isPlainRead(index.getRightExpression());
        } else if (expression instanceof GStringExpression string) {
            return string.getValues().stream().allMatch(ParamEntries::isPlainRead);
        }
        return expression instanceof ConstantExpression
                || (expression instanceof VariableExpression && !Watched.isSuper(expression));
    }

    private static Expression copyOf(Expression read) {
        return read instanceof VariableExpression variable
                ? varX(variable.getName())
                : read.transformExpression(ParamEntries::copyOf);
    }
}
