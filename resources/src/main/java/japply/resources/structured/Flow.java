package japply.resources.structured;

import japply.catalog.Failure;
import org.jspecify.annotations.Nullable;

/** Adds and removes members between brackets, where all three formats part them with commas. */
final class Flow {
    private Flow() {}

    /** Adds a member after the last one: on a line of its own if the last one has that, else after this comma. */
    static Splice add(Source source, Node map, String comma, String member) {
        if (map.children.isEmpty()) {
            return new Splice(map.start + 1, map.start + 1, "", member, "");
        }
        Node last = map.last();
        while (last.style == Node.Style.DOTTED) {
            last = last.last();
        }
        if (!source.startsLine(last.head)) {
            return new Splice(last.end, last.end, comma, member, "");
        }
        int next = source.skipGap(last.end);
        boolean trailing = source.has(next, ",");
        int rest = trailing ? next + 1 : last.end;
        int to = source.endsLine(rest) ? source.lineEnd(rest) : rest;
        String before = (trailing ? "" : ",") + source.part(last.end, to) + "\n" + source.indent(last.head);
        return new Splice(last.end, to, before, member, trailing ? "," : "");
    }

    static Splice remove(Source source, Node member, @Nullable String mark) {
        int next = source.skipGap(member.end);
        boolean comma = source.has(next, ",");
        boolean adjoins = comma && next == source.skipBlanks(member.end);
        int end = adjoins ? next + 1 : member.end;
        int previous = comma ? -1 : commaBefore(source, member);
        Splice cut;
        if (source.startsLine(member.head) && source.endsLine(end)) {
            cut = source.without(member.head, end, mark);
        } else if (mark != null) {
            throw sharesItsLine(source, member);
        } else if (previous >= 0 && source.skipBlanks(previous + 1) == member.head) {
            cut = Splice.of(previous + 1, end, "");
        } else {
            cut = Splice.of(member.head, adjoins ? source.skipBlanks(end) : end, "");
        }
        if (previous >= 0) {
            return Splice.of(previous, cut.to(), source.part(previous + 1, cut.from()) + cut.text());
        }
        return comma && !adjoins ? Splice.of(cut.from(), next + 1, cut.text() + source.part(cut.to(), next)) : cut;
    }

    static Failure sharesItsLine(Source source, Node member) {
        return new Failure("line " + source.line(member.head) + " holds more than " + member.key
                + ", so it cannot become a comment");
    }

    private static int commaBefore(Source source, Node member) {
        Node outer = member.parent();
        while (outer.style == Node.Style.DOTTED) {
            outer = outer.parent();
        }
        int end = outer.all(node -> node.end <= member.head).stream()
                .mapToInt(node -> node.end)
                .max()
                .orElse(-1);
        return end < 0 ? -1 : source.skipGap(end);
    }
}
