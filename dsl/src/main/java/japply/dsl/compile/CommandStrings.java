package japply.dsl.compile;

import static org.codehaus.groovy.ast.tools.GeneralUtils.constX;

import japply.catalog.schema.Attribute;
import japply.catalog.schema.Common;
import japply.catalog.schema.Schema;
import japply.catalog.schema.Types;
import japply.dsl.declare.TypeNames;
import japply.dsl.script.CommandText;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.ConstantExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.GStringExpression;
import org.codehaus.groovy.ast.expr.ListExpression;
import org.codehaus.groovy.ast.expr.MapEntryExpression;
import org.codehaus.groovy.ast.expr.MethodCallExpression;
import org.codehaus.groovy.ast.expr.TernaryExpression;

/**
 * Finds the commands whose literals are joined with {@code +} or trimmed, and has {@link CommandText} build them. Groovy
 * would make a plain string of them, whose values could no longer be quoted. The types say which attributes are
 * commands, and are only asked, and so loaded, when there is such a string.
 */
final class CommandStrings {
    private static final Set<String> METHODS =
            Set.of("trim", "strip", "stripLeading", "stripTrailing", "stripIndent", "stripMargin", "toString");

    private final Types types;

    CommandStrings(Types types) {
        this.types = types;
    }

    Expression asTitle(String type, Expression title) {
        return keepValues(
                title,
                () -> schemaOf(type).attributes().stream()
                        .anyMatch(it -> it.presence() == Attribute.Presence.FROM_TITLE
                                && it.kind().isCommand()));
    }

    static Expression asCommand(Expression argument) {
        return keepValues(argument, () -> true);
    }

    /** A name that is not reserved may turn out to be a defined type, which can hand the value to any other. */
    MapEntryExpression inType(String type, MapEntryExpression entry) {
        return TypeNames.isReserved(type) ? keepValues(entry, List.of(type)) : inAnyType(entry);
    }

    /** Any other map may reach any type, through {@code *:} or a defined type. */
    MapEntryExpression inAnyType(MapEntryExpression entry) {
        return keepValues(entry, types.names());
    }

    private Schema schemaOf(String type) {
        return types.names().contains(type) ? types.named(type).schema() : new Schema(Common.ALL);
    }

    private MapEntryExpression keepValues(MapEntryExpression entry, List<String> candidates) {
        String name = entry.getKeyExpression().getText();
        Expression kept = keepValues(
                entry.getValueExpression(),
                () -> candidates.stream()
                        .map(type -> schemaOf(type).find(name))
                        .anyMatch(it -> it != null && it.kind().isCommand()));
        MapEntryExpression rewritten = new MapEntryExpression(entry.getKeyExpression(), kept);
        rewritten.setSourcePosition(entry);
        return rewritten;
    }

    private static Expression keepValues(Expression value, BooleanSupplier isCommand) {
        if (value instanceof ListExpression || value instanceof TernaryExpression) {
            return value.transformExpression(part -> keepValues(part, isCommand));
        }
        return !(value instanceof GStringExpression)
                        && isOfLiterals(value)
                        && hasValues(value)
                        && isCommand.getAsBoolean()
                ? Rewriter.direct(CommandText.class, "finish", value, steps(value))
                : value;
    }

    static boolean isOfLiterals(Expression expression) {
        if (expression instanceof BinaryExpression sum) {
            return sum.getOperation().getText().equals("+")
                    && isOfLiterals(sum.getLeftExpression())
                    && isOfLiterals(sum.getRightExpression());
        } else if (expression instanceof MethodCallExpression call) {
            return METHODS.contains(String.valueOf(call.getMethodAsString()))
                    && isOfLiterals(call.getObjectExpression());
        }
        return expression instanceof GStringExpression
                || (expression instanceof ConstantExpression constant && constant.getValue() instanceof String);
    }

    private static boolean hasValues(Expression literals) {
        if (literals instanceof BinaryExpression sum) {
            return hasValues(sum.getLeftExpression()) || hasValues(sum.getRightExpression());
        }
        return literals instanceof MethodCallExpression call
                ? hasValues(call.getObjectExpression())
                : literals instanceof GStringExpression;
    }

    private static Expression steps(Expression literals) {
        if (literals instanceof BinaryExpression sum) {
            return Rewriter.direct(
                    CommandText.class, "join", sum, steps(sum.getLeftExpression()), steps(sum.getRightExpression()));
        } else if (literals instanceof MethodCallExpression call) {
            return Rewriter.direct(
                    CommandText.class,
                    "cut",
                    call,
                    steps(call.getObjectExpression()),
                    constX(call.getMethodAsString()),
                    new ListExpression(Rewriter.argumentsOf(call)));
        }
        return literals;
    }
}
