package japply.dsl.compile;

import japply.dsl.compiled.Compiled;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.codehaus.groovy.ast.expr.BitwiseNegationExpression;
import org.codehaus.groovy.ast.expr.ConstantExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.ListExpression;
import org.codehaus.groovy.ast.expr.MapEntryExpression;
import org.codehaus.groovy.ast.expr.MapExpression;
import org.codehaus.groovy.ast.expr.VariableExpression;
import org.jspecify.annotations.Nullable;

/** Reads the value of an expression off the syntax tree, where the tree proves that it depends on nothing. */
final class Literals {
    /** Stands for an expression that has to be run. */
    static final Object NOT_LITERAL = new Object();

    private final Set<String> bareWords;

    /** @param bareWords those that no variable of the manifest is named after */
    Literals(Set<String> bareWords) {
        this.bareWords = bareWords;
    }

    @Nullable
    Object valueOf(Expression expression) {
        if (expression instanceof ConstantExpression constant) {
            Object value = constant.getValue();
            boolean text = value instanceof String string
                    && string.codePoints().noneMatch(c -> Character.getType(c) == Character.SURROGATE);
            return value == null || text || value instanceof Integer || value instanceof Boolean ? value : NOT_LITERAL;
        } else if (expression instanceof BitwiseNegationExpression tilde
                && valueOf(tilde.getExpression()) instanceof String source) {
            return new Compiled.PatternLiteral(source);
        } else if (expression instanceof ListExpression list) {
            return listOf(list.getExpressions());
        } else if (expression instanceof MapExpression map) {
            return mapOf(map);
        }
        return NOT_LITERAL;
    }

    Object listOf(List<Expression> expressions) {
        List<@Nullable Object> values = new ArrayList<>();
        for (Expression expression : expressions) {
            values.add(valueOf(expression));
        }
        return values.contains(NOT_LITERAL) ? NOT_LITERAL : values;
    }

    private Object mapOf(MapExpression map) {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        for (MapEntryExpression entry : map.getMapEntryExpressions()) {
            if (!(valueOf(entry.getKeyExpression()) instanceof String key)) {
                return NOT_LITERAL;
            }
            values.put(key, valueOf(withQuotedWord(entry).getValueExpression()));
        }
        return values.containsValue(NOT_LITERAL) ? NOT_LITERAL : values;
    }

    /** {@code ensure: absent} as {@code ensure: 'absent'}; any other entry as it is. */
    MapEntryExpression withQuotedWord(MapEntryExpression entry) {
        boolean takesWords = valueOf(entry.getKeyExpression()) instanceof String key
                && (key.equals("ensure") || key.equals("state"));
        return takesWords
                        && entry.getValueExpression() instanceof VariableExpression word
                        && bareWords.contains(word.getName())
                ? new MapEntryExpression(entry.getKeyExpression(), new ConstantExpression(word.getName()))
                : entry;
    }
}
