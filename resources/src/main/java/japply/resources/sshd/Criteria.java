package japply.resources.sshd;

import japply.catalog.BadValue;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The condition of a {@code Match} line. Two spellings of the same condition are equal. */
record Criteria(Set<Criterion> all) {
    /** @param patterns their order does not matter to sshd, as a negated one always wins */
    record Criterion(String attribute, Set<String> patterns) {
        /** Whether no connection can meet both. A user has many groups, and networks are not compared. */
        boolean excludes(Criterion other) {
            return attribute.equals(other.attribute)
                    && !attribute.equals("group")
                    && !patterns.isEmpty()
                    && patterns.stream().allMatch(name -> name.matches("[^*?!/:']+") && other.rejects(name));
        }

        private boolean rejects(String name) {
            return patterns.contains("!" + name)
                    || patterns.stream().noneMatch(pattern -> !pattern.startsWith("!") && mayMatch(pattern, name));
        }

        private static boolean mayMatch(String pattern, String name) {
            String[] literals = pattern.split("[*?]", -1);
            return pattern.matches(".*[/'].*")
                    || (literals.length == 1
                            ? pattern.equals(name)
                            : name.startsWith(literals[0]) && name.endsWith(literals[literals.length - 1]));
        }
    }

    /** The condition of what stands before any block, and of {@code Match all}. */
    static final Criteria ALWAYS = new Criteria(Set.of());

    private static final Pattern WORD = Pattern.compile("(?:\"[^\"]*+\"|[^\\s=\"]++)++");
    private static final Set<String> WITHOUT_PATTERN = Set.of("all", "invalid-user");
    private static final List<String> ATTRIBUTES = List.of(
            "User", "Group", "Host", "Address", "LocalAddress", "LocalPort", "RDomain", "Version", "Invalid-User");

    static Criteria of(String condition) {
        Iterator<String> words = WORD.matcher(condition)
                .results()
                .map(word -> word.group())
                .takeWhile(word -> !word.startsWith("#"))
                .map(word -> word.replace("\"", ""))
                .iterator();
        Set<Criterion> all = new HashSet<>();
        while (words.hasNext()) {
            String attribute = words.next().toLowerCase(Locale.ROOT);
            String list = words.hasNext() && !WITHOUT_PATTERN.contains(attribute) ? words.next() : "";
            String compared = attribute.equals("host") ? list.toLowerCase(Locale.ROOT) : list;
            all.add(new Criterion(attribute, list.isEmpty() ? Set.of() : Set.copyOf(List.of(compared.split(",", -1)))));
        }
        return all.equals(Set.of(new Criterion("all", Set.of()))) ? ALWAYS : new Criteria(all);
    }

    /** Refuses a condition that would keep sshd from starting. */
    static void check(String condition) {
        if (!Arguments.split(condition).closesQuotes()) {
            throw new BadValue("the condition '" + condition + "' has a quote that is not closed");
        }
        for (Criterion criterion : of(condition).all) {
            if (ATTRIBUTES.stream().noneMatch(criterion.attribute::equalsIgnoreCase)) {
                throw new BadValue(
                        "sshd cannot match on '" + criterion.attribute + "' in the condition '" + condition + "'",
                        "it knows " + String.join(", ", ATTRIBUTES)
                                + "; part several names with commas, as in 'User ann,bob'");
            } else if (criterion.patterns.isEmpty() && !WITHOUT_PATTERN.contains(criterion.attribute)) {
                throw new BadValue("the condition '" + condition + "' gives no value for " + criterion.attribute);
            }
        }
    }

    boolean isAlways() {
        return all.isEmpty();
    }

    Criteria and(Criteria other) {
        return new Criteria(Stream.concat(all.stream(), other.all.stream()).collect(Collectors.toSet()));
    }

    /** Whether every connection that meets the other condition is sure to meet this one. */
    boolean covers(Criteria other) {
        return other.all.containsAll(all);
    }

    boolean mayOverlap(Criteria other) {
        return all.stream()
                .noneMatch(one -> other.all.stream().anyMatch(two -> one.excludes(two) || two.excludes(one)));
    }
}
