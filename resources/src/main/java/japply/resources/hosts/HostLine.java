package japply.resources.hosts;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A line of /etc/hosts. The parts keep their blanks, so that joining them gives the line again.
 *
 * @param aliases each with the blanks before it
 * @param tail the blanks after the last name, and the comment
 */
record HostLine(String indent, Address address, String gap, String name, List<String> aliases, String tail) {
    private static final Pattern LINE =
            Pattern.compile("(?s)(\\s*+)([^\\s#]++)(\\s++)([^\\s#]++)((?:\\s++[^\\s#]++)*+)(.*)");
    private static final Pattern ALIAS = Pattern.compile("\\s+\\S+");

    static HostLine of(Address address, String name) {
        return new HostLine("", address, "\t", name, List.of(), "");
    }

    /** Nothing for a line that the resolver passes over. */
    static Optional<HostLine> parse(String line) {
        Matcher parts = LINE.matcher(line);
        if (!parts.matches()) {
            return Optional.empty();
        }
        List<String> aliases =
                ALIAS.matcher(parts.group(5)).results().map(MatchResult::group).toList();
        return Address.parse(parts.group(2))
                .map(address ->
                        new HostLine(parts.group(1), address, parts.group(3), parts.group(4), aliases, parts.group(6)));
    }

    boolean answersFor(String host) {
        return name.equalsIgnoreCase(host)
                || aliases.stream().anyMatch(alias -> alias.strip().equalsIgnoreCase(host));
    }

    HostLine withAddress(Address other) {
        return address.isSameAs(other) ? this : new HostLine(indent, other, gap, name, aliases, tail);
    }

    /** The aliases that stay keep their place and spelling, since the resolver minds neither. */
    HostLine withAliases(List<String> wanted) {
        List<String> result = new ArrayList<>(aliases);
        result.removeIf(alias -> wanted.stream().noneMatch(alias.strip()::equalsIgnoreCase));
        for (String alias : wanted) {
            if (result.stream().map(String::strip).noneMatch(alias::equalsIgnoreCase)) {
                result.add(" " + alias);
            }
        }
        return new HostLine(indent, address, gap, name, result, tail);
    }

    HostLine withComment(String comment) {
        int mark = tail.indexOf('#');
        String old = tail.substring(mark + 1);
        if (old.strip().equals(comment)) {
            return this;
        }
        String lead = mark < 0
                ? " # "
                : tail.substring(0, tail.length() - old.stripLeading().length());
        return new HostLine(indent, address, gap, name, aliases, comment.isEmpty() ? "" : lead + comment);
    }

    String line() {
        return indent + address + gap + name + String.join("", aliases) + tail;
    }
}
