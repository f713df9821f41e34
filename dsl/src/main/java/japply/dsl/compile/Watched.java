package japply.dsl.compile;

import static org.codehaus.groovy.ast.tools.GeneralUtils.assignX;
import static org.codehaus.groovy.ast.tools.GeneralUtils.callX;
import static org.codehaus.groovy.ast.tools.GeneralUtils.constX;

import japply.dsl.script.WatchedCalls;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.codehaus.groovy.ast.ClassNode;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.CastExpression;
import org.codehaus.groovy.ast.expr.ConstantExpression;
import org.codehaus.groovy.ast.expr.DeclarationExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.GStringExpression;
import org.codehaus.groovy.ast.expr.ListExpression;
import org.codehaus.groovy.ast.expr.MethodCallExpression;
import org.codehaus.groovy.ast.expr.VariableExpression;
import org.codehaus.groovy.ast.tools.GeneralUtils;
import org.jspecify.annotations.Nullable;

/**
 * Finds the calls and operators that go through {@link WatchedCalls}. They are only marked at first, because those that
 * turn out to build a command are rewritten in another way.
 */
final class Watched {
    private static final String MARK = "japply.watched";
    private static final Map<String, String> OPERATORS = Map.of("+", "plus", "<<", "leftShift");

    private Watched() {}

    /** Writes out the calls that {@code text += more}, {@code String text = "..."} and {@code "..." as String} hide. */
    static Expression speltOut(Expression written) {
        if (written instanceof BinaryExpression append
                && append.getOperation().getText().equals("+=")
                && append.getLeftExpression() instanceof VariableExpression variable
                && !isNumber(append.getRightExpression())) {
            return at(append, assignX(variable, at(append, GeneralUtils.plusX(variable, append.getRightExpression()))));
        } else if (written instanceof DeclarationExpression declaration
                && !declaration.isMultipleAssignmentDeclaration()) {
            declaration.setRightExpression(
                    convertedTo(declaration.getVariableExpression().getOriginType(), declaration.getRightExpression()));
        } else if (written instanceof CastExpression cast && isFlattened(cast.getType(), cast.getExpression())) {
            return cast.transformExpression(text -> convertedTo(cast.getType(), text));
        }
        return written;
    }

    private static boolean isFlattened(ClassNode type, Expression value) {
        return value instanceof GStringExpression
                && type.getNameWithoutPackage().equals("String");
    }

    private static Expression convertedTo(ClassNode type, Expression value) {
        if (!isFlattened(type, value)) {
            return value;
        }
        MethodCallExpression call = callX(value, "toString");
        call.setImplicitThis(false);
        return at(value, call);
    }

    private static Expression at(Expression position, Expression made) {
        made.setSourcePosition(position);
        return made;
    }

    static void markIfWatched(Expression expression, Set<String> ownCallables) {
        if (expression instanceof MethodCallExpression call
                ? isWatched(call, ownCallables)
                : expression instanceof BinaryExpression operation && isWatched(operation)) {
            expression.putNodeMetaData(MARK, true);
        }
    }

    private static boolean isWatched(MethodCallExpression call, Set<String> ownCallables) {
        String method = String.valueOf(call.getMethodAsString());
        return call.isImplicitThis()
                ? method.equals("sprintf") && !ownCallables.contains(method)
                : WatchedCalls.isWatched(method)
                        && !call.isSafe()
                        && !call.isSpreadSafe()
                        && !isSuper(call.getObjectExpression());
    }

    /** Counting stays with Groovy, which does it more quickly. */
    private static boolean isWatched(BinaryExpression operation) {
        return OPERATORS.containsKey(operation.getOperation().getText())
                && !isNumber(operation.getLeftExpression())
                && !isNumber(operation.getRightExpression());
    }

    private static boolean isNumber(Expression expression) {
        return expression instanceof ConstantExpression constant && constant.getValue() instanceof Number;
    }

    static boolean isSuper(Expression expression) {
        return expression instanceof VariableExpression variable && variable.isSuperExpression();
    }

    static boolean isMarked(Expression expression) {
        return expression.getNodeMetaData(MARK) != null;
    }

    static Expression asDirectCall(Expression marked) {
        if (marked instanceof MethodCallExpression call) {
            return direct(call, call.getObjectExpression(), call.getMethodAsString(), Rewriter.argumentsOf(call));
        }
        BinaryExpression operation = (BinaryExpression) marked;
        return direct(
                operation,
                operation.getLeftExpression(),
                OPERATORS.get(operation.getOperation().getText()),
                List.of(operation.getRightExpression()));
    }

    private static Expression direct(
            Expression position, Expression receiver, @Nullable String method, List<Expression> arguments) {
        return Rewriter.direct(
                WatchedCalls.class,
                "call",
                position,
                receiver,
                constX(method),
                new ListExpression(new ArrayList<>(arguments)));
    }
}
