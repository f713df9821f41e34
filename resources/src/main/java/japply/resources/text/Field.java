package japply.resources.text;

import japply.catalog.regex.Regex;
import japply.catalog.regex.Search;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.regex.Pattern;

/**
 * An edit of one column of a line. Separators, and the other columns, keep their bytes.
 *
 * @param number counted from 1
 * @param extend whether a line with too few columns gets more
 */
public record Field(
        Regex separator, int number, Operation operation, String value, String valueSeparator, boolean extend) {
    public enum Operation {
        SET,
        APPEND,
        PREPEND,
        DELETE,
        ALPHANUM
    }

    public String applyTo(String line) {
        return applyTo(line, "");
    }

    /** As {@link #applyTo(String)}, but a column whose last value is deleted gets {@code ifEmptied}. */
    public String applyTo(String line, String ifEmptied) {
        Search search = separator.search(line);
        String lastSeparator = separator.plainExample();
        int column = 1;
        int start = 0;
        int end = line.length();
        while (search.find()) {
            if (search.end() > search.start() && column == number) {
                end = search.start();
                break;
            } else if (search.end() > search.start()) {
                lastSeparator = line.substring(search.start(), search.end());
                start = search.end();
                column++;
            }
        }
        if (column < number) {
            return extend && operation != Operation.DELETE
                    ? line + lastSeparator.repeat(number - column) + edit("")
                    : line;
        }
        String edited = edit(line.substring(start, end));
        return line.substring(0, start) + (edited.isEmpty() && end > start ? ifEmptied : edited) + line.substring(end);
    }

    private String edit(String field) {
        List<String> items = split(field);
        List<String> missing = new ArrayList<>(new LinkedHashSet<>(split(value)));
        missing.removeIf(item -> item.isEmpty() || items.contains(item));
        switch (operation) {
            case SET -> {
                return value;
            }
            case DELETE -> items.removeAll(split(value));
            case PREPEND -> items.addAll(0, missing);
            case APPEND, ALPHANUM -> items.addAll(missing);
        }
        if (operation == Operation.ALPHANUM && !missing.isEmpty()) {
            items.removeIf(String::isEmpty);
            Collections.sort(items);
        }
        return String.join(valueSeparator, items);
    }

    private List<String> split(String field) {
        return new ArrayList<>(field.isEmpty() ? List.of() : List.of(field.split(Pattern.quote(valueSeparator), -1)));
    }
}
