package japply.resources.structured;

/**
 * New text for a stretch of a file.
 *
 * @param member the one whole member that is written, where it can be parsed apart from the rest; else empty
 */
record Splice(int from, int to, String before, String member, String after) {
    static Splice of(int from, int to, String text) {
        return new Splice(from, to, text, "", "");
    }

    /** Replaces the end of a member, from a place in it. */
    static Splice within(Source source, Node member, int from, int to, String text) {
        return new Splice(member.head, to, "", source.part(member.head, from) + text, "");
    }

    /** Adds a member on new lines, below the line that holds a place. */
    static Splice below(Source source, int place, String indent, String member) {
        int end = source.lineEnd(place);
        return new Splice(
                end, end, (source.length() == 0 ? "" : "\n") + indent, member, end == source.length() ? "\n" : "");
    }

    String text() {
        return before + member + after;
    }

    Source applyTo(Source source) {
        return new Source(source.part(0, from) + text() + source.text().substring(to));
    }
}
