package japply.catalog.text;

/** A line and the ending that it has in its file; only a file's last line can be without one. */
record Line(String text, String ending) {
    boolean isTerminated() {
        return !ending.isEmpty();
    }

    @SuppressWarnings("ReferenceEquality")
    boolean sameAs(Line other) {
        return this == other || (text.equals(other.text) && ending.equals(other.ending));
    }
}
