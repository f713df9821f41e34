package japply.catalog.plan;

/** How loudly a message is said. */
public enum Level {
    /** Only with {@code -v}. */
    DEBUG,
    NOTICE,
    /** Even with {@code -q}. */
    WARNING
}
