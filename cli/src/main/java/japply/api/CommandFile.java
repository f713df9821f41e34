package japply.api;

/**
 * What a resource's command did to one path in a rehearsal.
 *
 * @param message the change in a few words
 * @param diff empty unless the file is of the kind {@code OTHER}, is text, and may be shown
 */
public record CommandFile(String path, Change change, Kind kind, String message, String diff) {
    public enum Change {
        CREATED,
        CHANGED,
        REMOVED
    }

    /** A package's own files, caches and logs are told from the rest, as there are many of them. */
    public enum Kind {
        OTHER,
        PACKAGE,
        CACHE,
        LOG
    }
}
