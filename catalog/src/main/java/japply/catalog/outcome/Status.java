package japply.catalog.outcome;

import java.util.Locale;

/** How a resource's turn ended. */
public enum Status {
    CHANGED,
    UNCHANGED,
    FAILED,
    SKIPPED;

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
