package japply.catalog.schema;

/** What {@code raw(text)} returns: shell code that is interpolated into a command as it is. */
public record Raw(Object code) {
    @Override
    public String toString() {
        return code.toString();
    }
}
