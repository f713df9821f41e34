package japply.resources.shell;

import static java.util.Objects.requireNonNullElse;

import japply.catalog.Failure;
import japply.resources.shell.ShellParser.Word;
import japply.resources.text.Lines;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Works out the text after a variable's equals sign, keeping the old text where it already means what is wanted. */
record ValueWriter(List<ShellValue> wanted, boolean isList, Quotes quotes, Shape shape) {
    enum Quotes {
        AUTO,
        DOUBLE,
        SINGLE,
        NONE
    }

    enum Shape {
        AUTO,
        STRING,
        ARRAY
    }

    private static final String ENDS_A_VALUE = "|&;()<>'\"\\`$";
    private static final String SPECIAL_IN_VALUE = ENDS_A_VALUE + "~{";
    private static final String SPECIAL_IN_ARRAY = SPECIAL_IN_VALUE + "*?[#";

    /** @param old null for a new variable */
    String set(@Nullable String old) {
        if (old != null && isSame(old)) {
            return old;
        }
        return write(wanted, requireNonNullElse(old, ""));
    }

    private boolean isSame(String old) {
        List<ShellValue> items = items(old);
        if (isList && (isArray(old) || wanted.size() > 1)) {
            return meanings(isArray(old) ? items : ShellValue.read(old).words())
                    .equals(meanings(
                            isArray(old) ? wanted : ShellValue.join(wanted).words()));
        }
        return ShellValue.join(isArray(old) ? items : List.of(ShellValue.read(old)))
                .meaning()
                .equals(ShellValue.join(wanted).meaning());
    }

    /** @param inForce the words that the variable ends up with, some of which other assignments may give it */
    String append(String old, List<String> inForce) {
        Set<String> there = new HashSet<>(meanings(items(old)));
        there.addAll(inForce);
        List<ShellValue> missing = itemsWantedIn(old).stream()
                .filter(item -> there.add(item.meaning()))
                .toList();
        if (missing.isEmpty()) {
            return old;
        } else if (isArray(old) && shape != Shape.STRING) {
            return appendToArray(old, missing);
        }
        List<ShellValue> all = new ArrayList<>(
                isArray(old) || shape == Shape.ARRAY || items(old).isEmpty()
                        ? items(old)
                        : List.of(ShellValue.read(old)));
        all.addAll(missing);
        return write(all, old);
    }

    /** In an array of one element a line, new ones get lines too. */
    private String appendToArray(String old, List<ShellValue> missing) {
        List<Word> elements = elements(old);
        if (elements.isEmpty()) {
            return "(" + asElements(missing, " ") + old.substring(1);
        }
        Word last = Lines.last(elements);
        String lead = old.substring(old.lastIndexOf('\n', last.start()) + 1, last.start());
        int lineEnd = old.indexOf('\n', last.end());
        String separator = lead.isBlank() && lineEnd > 0 ? "\n" + lead : " ";
        int at = separator.equals(" ") ? last.end() : lineEnd;
        return old.substring(0, at) + separator + asElements(missing, separator) + old.substring(at);
    }

    /** @param adds whether the text follows {@code +=}, where its first blank parts it from the earlier value */
    String remove(String old, boolean adds) {
        Set<String> unwanted = new HashSet<>(wantedIn(old));
        if (Collections.disjoint(unwanted, meanings(items(old)))) {
            return old;
        } else if (!isArray(old)) {
            return quote(ShellValue.read(old).without(unwanted, adds), old, SPECIAL_IN_VALUE);
        }
        String rest = old;
        List<Word> elements = elements(old);
        for (int i = elements.size() - 1; i >= 0; i--) {
            Word element = elements.get(i);
            if (unwanted.contains(ShellValue.read(element.text()).meaning())) {
                String before = rest.substring(0, element.start());
                String after = rest.substring(element.end());
                boolean endsLine = after.startsWith("\n") || after.equals(")");
                rest = endsLine
                        ? before.replaceFirst(after.equals(")") ? "[ \\t]*\\z" : "\\n?[ \\t]*\\z", "") + after
                        : before + after.replaceFirst("^[ \\t]+", "");
            }
        }
        return rest;
    }

    List<String> wantedIn(String old) {
        return meanings(itemsWantedIn(old));
    }

    static boolean hasItems(String old) {
        return isArray(old) || !items(old).isEmpty();
    }

    private List<ShellValue> itemsWantedIn(String old) {
        return isArray(old) || shape == Shape.ARRAY
                ? wanted
                : ShellValue.join(wanted).words();
    }

    private String write(List<ShellValue> items, String old) {
        return shape == Shape.ARRAY || (shape == Shape.AUTO && isArray(old))
                ? "(" + asElements(items, " ") + ")"
                : quote(ShellValue.join(items), old, SPECIAL_IN_VALUE);
    }

    private String asElements(List<ShellValue> items, String separator) {
        return items.stream()
                .map(item -> quote(item, item.meaning().isEmpty() ? "\"" : "", SPECIAL_IN_ARRAY))
                .collect(Collectors.joining(separator));
    }

    private String quote(ShellValue value, String old, String special) {
        if (quotes == Quotes.NONE) {
            if (!value.canStandBare(ENDS_A_VALUE)) {
                throw new Failure(
                        "the value has a blank or a character that is special to the shell, so it needs quotes, but quoted is 'none'");
            }
            return value.bare();
        } else if (value.isAllText() && (quotes == Quotes.SINGLE || (quotes == Quotes.AUTO && old.startsWith("'")))) {
            return value.singleQuoted();
        }
        boolean hadQuotes = old.startsWith("'") || old.startsWith("\"");
        return quotes == Quotes.AUTO && !hadQuotes && value.canStandBare(special) ? value.bare() : value.doubleQuoted();
    }

    static boolean isArray(String old) {
        return old.startsWith("(") && old.endsWith(")");
    }

    private static List<ShellValue> items(String old) {
        return isArray(old)
                ? elements(old).stream()
                        .map(element -> ShellValue.read(element.text()))
                        .toList()
                : ShellValue.read(old).words();
    }

    static List<Word> elements(String array) {
        List<Word> elements = new ArrayList<>();
        for (int at = 1; at >= 0 && at < array.length() - 1; ) {
            char c = array.charAt(at);
            if (c == '#') {
                at = ShellText.endOfLine(array, at);
            } else if (ShellText.endsWord(c) || array.startsWith("\\\n", at)) {
                at++;
            } else {
                int start = at;
                at = ShellText.endOfWord(array, at);
                if (at > 0) {
                    elements.add(new Word(start, at, array.substring(start, at)));
                }
            }
        }
        return elements;
    }

    private static List<String> meanings(List<ShellValue> values) {
        return values.stream().map(ShellValue::meaning).toList();
    }
}
