package japply.dsl.compile;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.ConstantExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.GStringExpression;
import org.codehaus.groovy.ast.expr.MapEntryExpression;
import org.codehaus.groovy.ast.expr.MethodCallExpression;
import org.codehaus.groovy.runtime.StringGroovyMethods;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the values in a command apart from its code when literals are joined with {@code +} or stripped of their
 * indent. Groovy would make a plain string of them, whose values could no longer be quoted.
 */
final class CommandStrings {
    private static final Set<String> ATTRIBUTES = Set.of("command", "refresh", "onlyif", "unless", "validate");
    private static final String VALUE = "\uE000";

    /** Text with a placeholder for each value. */
    private record Shape(String text, List<Expression> values) {}

    private CommandStrings() {}

    static MapEntryExpression keepValues(MapEntryExpression entry) {
        return ATTRIBUTES.contains(entry.getKeyExpression().getText())
                ? new MapEntryExpression(entry.getKeyExpression(), keepValues(entry.getValueExpression()))
                : entry;
    }

    static Expression keepValues(Expression command) {
        Shape shape = command instanceof GStringExpression ? null : shapeOf(command);
        if (shape == null || shape.values.isEmpty()) {
            return command;
        }
        List<ConstantExpression> literals = Stream.of(shape.text.split(VALUE, -1))
                .map(ConstantExpression::new)
                .toList();
        Expression string = new GStringExpression(shape.text, new ArrayList<>(literals), shape.values);
        string.setSourcePosition(command);
        return string;
    }

    private static @Nullable Shape shapeOf(Expression expression) {
        if (expression instanceof ConstantExpression constant && constant.getValue() instanceof String text) {
            return text.contains(VALUE) ? null : new Shape(text, List.of());
        } else if (expression instanceof GStringExpression string) {
            List<String> literals = string.getStrings().stream()
                    .map(ConstantExpression::getText)
                    .toList();
            String text = String.join(VALUE, literals)
                    + (literals.size() == string.getValues().size() ? VALUE : "");
            return String.join("", literals).contains(VALUE) ? null : new Shape(text, string.getValues());
        } else if (expression instanceof BinaryExpression sum
                && sum.getOperation().getText().equals("+")) {
            Shape left = shapeOf(sum.getLeftExpression());
            Shape right = shapeOf(sum.getRightExpression());
            return left == null || right == null
                    ? null
                    : new Shape(
                            left.text + right.text,
                            Stream.concat(left.values.stream(), right.values.stream())
                                    .collect(Collectors.toList()));
        }
        return expression instanceof MethodCallExpression call
                        && call.getArguments().getText().equals("()")
                ? stripped(call)
                : null;
    }

    private static @Nullable Shape stripped(MethodCallExpression call) {
        Shape shape = shapeOf(call.getObjectExpression());
        if (shape == null) {
            return null;
        }
        return switch (String.valueOf(call.getMethodAsString())) {
            case "stripIndent" -> new Shape(StringGroovyMethods.stripIndent(shape.text), shape.values);
            case "stripMargin" -> new Shape(StringGroovyMethods.stripMargin(shape.text), shape.values);
            case "trim", "strip" -> new Shape(shape.text.strip(), shape.values);
            case "toString" -> shape;
            default -> null;
        };
    }
}
