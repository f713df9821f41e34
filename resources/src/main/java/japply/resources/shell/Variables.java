package japply.resources.shell;

import japply.resources.shell.ShellParser.Statement;
import japply.resources.shell.ShellParser.Word;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The values that a script's top-level statements give its variables, as far as they can be told without running it. */
final class Variables {
    private static final Pattern ASSIGNMENT = Pattern.compile("(?s)([A-Za-z_]\\w*)(\\+?)=(.*)");
    private static final Pattern NAME_IN_USE = Pattern.compile("\\$\\{?(\\w+)");
    private static final Pattern REFERENCE =
            Pattern.compile("(?s)\\$(?:(\\w+)|\\{(\\w+)(\\[[@*]])?(?:(:?)([-+=?])(.*))?})");

    /** A value that doubles on every line would fill the memory, so a longer one is left as its reference. */
    private static final int LONGEST_VALUE = 20_000;

    private static final int DEEPEST_DEFAULT = 8;

    private record Value(List<ShellValue> items, boolean isArray) {}

    private static final Value EMPTY = new Value(List.of(), false);

    private final Map<String, Value> values = new HashMap<>();
    private final Predicate<String> follows;

    /** @param follows the variables whose references are replaced by their values */
    Variables(List<Statement> statements, Predicate<String> follows) {
        this.follows = follows;
        for (Statement statement : statements) {
            for (Word word : statement.words()) {
                Matcher assignment = ASSIGNMENT.matcher(word.text());
                if (assignment.matches() && follows.test(assignment.group(1)) && ShellFile.assigns(statement)) {
                    assign(assignment.group(1), !assignment.group(2).isEmpty(), assignment.group(3));
                } else if (ShellFile.unsets(statement)) {
                    values.remove(word.text());
                }
            }
        }
    }

    /** The names that the assignments of these variables may refer to. */
    static Set<String> usedBy(Set<String> names, List<Statement> statements) {
        Set<String> used = new HashSet<>();
        for (Statement statement : statements) {
            for (Word word : statement.words()) {
                Matcher assignment = ASSIGNMENT.matcher(word.text());
                if (assignment.matches() && names.contains(assignment.group(1))) {
                    NAME_IN_USE.matcher(assignment.group(3)).results().forEach(use -> used.add(use.group(1)));
                }
            }
        }
        return used;
    }

    /** The meanings of the variable's words, or of its elements if it is an array. */
    List<String> words(String name) {
        Value value = values.getOrDefault(name, EMPTY);
        return (value.isArray ? value.items : ShellValue.join(value.items).words())
                .stream().map(ShellValue::meaning).toList();
    }

    private void assign(String name, boolean adds, String written) {
        Value old = adds ? values.getOrDefault(name, EMPTY) : EMPTY;
        List<ShellValue> items = new ArrayList<>(old.items);
        boolean isArray = ValueWriter.isArray(written);
        if (isArray) {
            ValueWriter.elements(written).forEach(element -> items.addAll(expandElement(element.text())));
        } else if (items.isEmpty()) {
            items.add(expand(ShellValue.read(written), 0));
        } else {
            items.set(0, items.get(0).plus(expand(ShellValue.read(written), 0)));
        }
        values.put(name, new Value(items, isArray || old.isArray));
    }

    private List<ShellValue> expandElement(String element) {
        Matcher reference = REFERENCE.matcher(element.replace("\"", ""));
        if (reference.matches() && !element.contains("'")) {
            if (!element.startsWith("\"")) {
                return expand(ShellValue.read(element), 0).words();
            } else if ("[@]".equals(reference.group(3)) && isKnown(reference.group(2))) {
                return values.getOrDefault(reference.group(2), EMPTY).items;
            }
        }
        return List.of(expand(ShellValue.read(element), 0));
    }

    private boolean isKnown(String name) {
        return follows.test(name)
                && values.getOrDefault(name, EMPTY).items.stream()
                                .mapToInt(item -> item.length() + 1)
                                .sum()
                        < LONGEST_VALUE;
    }

    private ShellValue expand(ShellValue value, int depth) {
        return value.expand(code -> valueOf(code, depth));
    }

    /** Null for an expansion that only the running shell can work out. */
    private @Nullable ShellValue valueOf(String code, int depth) {
        Matcher reference = REFERENCE.matcher(code);
        if (!reference.matches() || depth > DEEPEST_DEFAULT) {
            return null;
        }
        String name = Objects.requireNonNullElse(reference.group(1), reference.group(2));
        if (!isKnown(name)) {
            return null;
        }
        List<ShellValue> items = values.getOrDefault(name, EMPTY).items;
        ShellValue value =
                ShellValue.join(reference.group(3) == null && !items.isEmpty() ? items.subList(0, 1) : items);
        String operator = reference.group(5);
        if (operator == null || operator.equals("?")) {
            return value;
        }
        boolean isSet = reference.group(4).isEmpty() ? values.containsKey(name) : value.length() > 0;
        return isSet == operator.equals("+") ? expand(ShellValue.read(reference.group(6)), depth + 1) : value;
    }
}
