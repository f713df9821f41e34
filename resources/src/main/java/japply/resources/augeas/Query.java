package japply.resources.augeas;

import japply.catalog.BadValue;
import japply.catalog.Failure;
import japply.catalog.Spelling;
import japply.catalog.plan.Guard;
import japply.catalog.regex.Regex;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** An {@code onlyif} in Puppet's words: {@code get PATH == value}, {@code match PATH size > 0} and the like. */
final class Query {
    private static final Pattern START = Pattern.compile("(?s)\\s*(get|match|values)\\s.*");
    private static final List<String> COMPARISONS = List.of("==", "!=", "<", "<=", ">", ">=", "=~");

    private final String verb;
    private final String path;
    private final Predicate<List<String>> test;

    Query(String text) {
        Tokens tokens = new Tokens(text);
        verb = tokens.value();
        path = tokens.path();
        String word = tokens.value();
        if (verb.equals("get")) {
            Predicate<String> comparison = comparison(word, tokens.hasMore() ? unquoted(tokens.rest()) : "");
            test = found -> comparison.test(found.isEmpty() ? "" : found.get(0));
        } else if (word.equals("size")) {
            Predicate<String> comparison = comparison(tokens.value(), tokens.rest());
            test = found -> comparison.test(Integer.toString(found.size()));
        } else if (word.equals("include") || word.equals("not_include")) {
            String item = unquoted(tokens.rest());
            test = found -> found.contains(item) == word.equals("include");
        } else if (word.equals("==") || word.equals("!=")) {
            List<String> items = tokens.list();
            test = found -> found.equals(items) == word.equals("==");
        } else {
            throw new BadValue(
                    "'" + word + "' cannot follow the path in `" + text + "`",
                    "use size, include, not_include, == or !=");
        }
    }

    static Optional<String> textOf(Guard guard) {
        return Optional.ofNullable(
                        guard instanceof Guard.Shell shell ? shell.line().script() : null)
                .filter(START.asMatchPredicate());
    }

    private static String unquoted(String text) {
        return text.replaceFirst("(?s)^(['\"])(.*)\\1$", "$2");
    }

    private static Predicate<String> comparison(String operator, String wanted) {
        if (!COMPARISONS.contains(operator)) {
            throw new BadValue("'" + operator + "' is not a comparison", Spelling.hintOrList(operator, COMPARISONS));
        } else if (operator.equals("=~")) {
            return Regex.of(wanted)::isFoundIn;
        }
        return actual -> {
            boolean numbers = (actual + " " + wanted).matches("-?\\d+(\\.\\d+)? -?\\d+(\\.\\d+)?");
            int order = numbers ? new BigDecimal(actual).compareTo(new BigDecimal(wanted)) : actual.compareTo(wanted);
            return switch (operator) {
                case "==" -> actual.equals(wanted);
                case "!=" -> !actual.equals(wanted);
                case "<" -> order < 0;
                case "<=" -> order <= 0;
                case ">" -> order > 0;
                default -> order >= 0;
            };
        };
    }

    String command() {
        return "match " + path;
    }

    /** @param lines what {@code augtool} printed for {@link #command}: a line of "path = value" for each node */
    boolean holds(List<String> lines) {
        List<String> found = lines.stream()
                .filter(line -> line.startsWith("/"))
                .map(line -> line.split(" = ", 2))
                .map(node ->
                        verb.equals("match") ? node[0] : node.length < 2 || node[1].equals("(none)") ? "" : node[1])
                .toList();
        if (verb.equals("get") && found.size() > 1) {
            throw new Failure("onlyif: get " + path + " finds " + found.size() + " nodes, not one");
        }
        return test.test(found);
    }
}
