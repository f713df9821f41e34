package japply.catalog.outcome;

import japply.catalog.Secrets;

/**
 * What a command did to one path, as a rehearsal saw it.
 *
 * @param words the change in a few words, such as "added 1 line"
 * @param diff empty unless it is a text that may be shown
 */
public record ChangedFile(String path, Action action, Kind kind, String words, String diff) {
    public enum Action {
        CREATED,
        CHANGED,
        REMOVED
    }

    /** All but the first come in such numbers that a report only counts them. */
    public enum Kind {
        OTHER,
        PACKAGE,
        CACHE,
        LOG
    }

    public ChangedFile asSensitive() {
        return diff.isEmpty() ? this : new ChangedFile(path, action, kind, words + " (sensitive, not shown)", "");
    }

    public ChangedFile without(Secrets secrets) {
        return new ChangedFile(secrets.redact(path), action, kind, secrets.redact(words), secrets.redactContent(diff));
    }
}
