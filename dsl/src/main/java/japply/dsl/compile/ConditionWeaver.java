package japply.dsl.compile;

import static java.util.Objects.requireNonNull;
import static org.codehaus.groovy.ast.tools.GeneralUtils.constX;

import japply.dsl.script.Comparisons;
import java.util.Set;
import org.codehaus.groovy.ast.MethodNode;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.BooleanExpression;
import org.codehaus.groovy.ast.expr.ConstantExpression;
import org.codehaus.groovy.ast.expr.DeclarationExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.MethodCallExpression;
import org.codehaus.groovy.ast.expr.PropertyExpression;
import org.codehaus.groovy.ast.expr.RangeExpression;
import org.codehaus.groovy.ast.expr.VariableExpression;
import org.codehaus.groovy.control.SourceUnit;
import org.jspecify.annotations.Nullable;

/** Hands the comparisons of a manifest or a template, and the values that stand as conditions, to {@link Comparisons}. */
final class ConditionWeaver extends Weaver {
    private static final Set<String> SIGNS = Set.of("==", "!=", "<", ">", "<=", ">=", "<=>", "in", "!in");

    ConditionWeaver(SourceUnit unit) {
        super(unit);
    }

    /** A static method cannot reach the script, and one that is compiled statically needs the operators as they are. */
    @Override
    public void visitMethod(MethodNode method) {
        if (!method.isStatic()
                && method.getAnnotations().stream()
                        .noneMatch(it -> it.getClassNode().getName().matches(".*(CompileStatic|TypeChecked)"))) {
            super.visitMethod(method);
        }
    }

    @Override
    public @Nullable Expression transform(@Nullable Expression expression) {
        if (expression instanceof DeclarationExpression field
                && !field.getAnnotations().isEmpty()) {
            return field;
        } else if (expression instanceof BooleanExpression
                || (expression instanceof BinaryExpression logic
                        && logic.getOperation().getText().matches("&&|\\|\\|"))) {
            return expression.transformExpression(this::condition);
        }
        Expression result = super.transform(expression);
        if (result instanceof RangeExpression range
                && !range.isExclusiveRight()
                && range.getFrom() instanceof ConstantExpression first
                && first.getValue() instanceof Integer from
                && !(range.getTo() instanceof ConstantExpression)) {
            Expression to = Rewriter.direct(
                    Comparisons.class,
                    "rangeEnd",
                    range,
                    constX(range.getLineNumber(), true),
                    constX(from, true),
                    range.getTo());
            result = new RangeExpression(first, to, range.isExclusiveLeft(), false);
            result.setSourcePosition(range);
        }
        return result instanceof BinaryExpression pair
                        && SIGNS.contains(pair.getOperation().getText())
                        && !isNull(pair.getRightExpression())
                ? Rewriter.direct(
                        Comparisons.class,
                        "compare",
                        pair,
                        constX(pair.getLineNumber(), true),
                        pair.getLeftExpression(),
                        constX(pair.getOperation().getText()),
                        pair.getRightExpression())
                : result;
    }

    private static boolean isNull(Expression expression) {
        return expression instanceof ConstantExpression constant && constant.getValue() == null;
    }

    private Expression condition(Expression test) {
        Expression value = requireNonNull(transform(test));
        String name = nameOf(test);
        return name == null
                ? value
                : Rewriter.direct(
                        Comparisons.class, "truth", test, constX(test.getLineNumber(), true), value, constX(name));
    }

    /** What a message calls a value that is only looked up; null for one that is worked out. */
    private static @Nullable String nameOf(Expression test) {
        if (test instanceof MethodCallExpression call) {
            return String.valueOf(call.getMethodAsString()).matches("param|get|getenv") ? "this value" : null;
        }
        return test instanceof VariableExpression
                        || test instanceof PropertyExpression
                        || (test instanceof BinaryExpression index
                                && index.getOperation().getText().equals("["))
                ? test.getText()
                : null;
    }
}
