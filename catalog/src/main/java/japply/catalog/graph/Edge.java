package japply.catalog.graph;

import japply.catalog.Source;

/** One node comes before another, because of a line in a manifest. */
public record Edge(Node from, Node to, Reason reason, Source source) {
    public enum Reason {
        ORDER("comes before"),
        REFRESH("notifies"),
        /** The later resource decides on the earlier one's outcome, so it is not skipped when the earlier one fails. */
        WHEN("decides on"),
        AUTOMATIC("is needed by"),
        PART("is a part of"),
        MEMBERSHIP("stands in");

        private final String words;

        Reason(String words) {
            this.words = words;
        }
    }

    void connect() {
        from.outgoing.add(this);
        to.incoming.add(this);
    }

    @Override
    public String toString() {
        String words = from.role() == Node.Role.BUNDLE_START ? "holds" : reason.words;
        return from.declaration() + " " + words + " " + to.declaration();
    }
}
