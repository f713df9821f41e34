package japply.catalog.schema;

/** What {@code secret(text)} returns. It reads as its text, so that joining it to a string writes the right bytes. */
public final class Secret implements CharSequence {
    private final String text;

    public Secret(String text) {
        this.text = text;
    }

    @Override
    public int length() {
        return text.length();
    }

    @Override
    public char charAt(int index) {
        return text.charAt(index);
    }

    @Override
    public CharSequence subSequence(int start, int end) {
        return text.subSequence(start, end);
    }

    @Override
    public String toString() {
        return text;
    }
}
