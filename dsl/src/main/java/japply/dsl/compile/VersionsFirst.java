package japply.dsl.compile;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.codehaus.groovy.ast.ClassCodeExpressionTransformer;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.ClosureExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.MethodCallExpression;
import org.codehaus.groovy.ast.expr.VariableExpression;
import org.codehaus.groovy.control.SourceUnit;
import org.codehaus.groovy.syntax.Token;
import org.jspecify.annotations.Nullable;

/**
 * Turns {@code text < version(other)} around. Groovy asks the left side to compare, and text does not know versions, so
 * that {@code '12' == version('12')} would be false.
 */
final class VersionsFirst extends ClassCodeExpressionTransformer {
    private static final Map<String, String> MIRRORED =
            Map.of("==", "==", "!=", "!=", "<", ">", ">", "<", "<=", ">=", ">=", "<=");

    private final SourceUnit unit;
    private final Set<String> variables = new HashSet<>();

    VersionsFirst(SourceUnit unit) {
        this.unit = unit;
    }

    @Override
    protected SourceUnit getSourceUnit() {
        return unit;
    }

    @Override
    public @Nullable Expression transform(@Nullable Expression expression) {
        if (expression instanceof ClosureExpression closure) {
            closure.getCode().visit(this);
            return closure;
        }
        Expression result = super.transform(expression);
        if (!(result instanceof BinaryExpression pair) || !isVersion(pair.getRightExpression())) {
            return result;
        }
        Token sign = pair.getOperation();
        String mirrored = MIRRORED.get(sign.getText());
        if (sign.getText().equals("=")) {
            variables.add(pair.getLeftExpression().getText());
        } else if (mirrored != null && !isVersion(pair.getLeftExpression())) {
            result = new BinaryExpression(
                    pair.getRightExpression(),
                    Token.newSymbol(mirrored, sign.getStartLine(), sign.getStartColumn()),
                    pair.getLeftExpression());
            result.setSourcePosition(pair);
        }
        return result;
    }

    private boolean isVersion(Expression value) {
        return value instanceof MethodCallExpression call
                ? call.isImplicitThis() && "version".equals(call.getMethodAsString())
                : value instanceof VariableExpression variable && variables.contains(variable.getName());
    }
}
