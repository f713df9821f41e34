package japply.catalog;

import java.util.List;

/** A value that a manifest may not use. Whoever catches it knows the line and makes it a {@link Mistake}. */
public final class BadValue extends RuntimeException {
    private final String hint;

    public BadValue(String message) {
        this(message, "");
    }

    public BadValue(String message, String hint) {
        super(message);
        this.hint = hint;
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }

    public String hint() {
        return hint;
    }

    public BadValue prefixed(String prefix) {
        return new BadValue(prefix + getMessage(), hint);
    }

    public Mistake at(Source source) {
        return new Mistake(source, getMessage(), hint, List.of());
    }
}
