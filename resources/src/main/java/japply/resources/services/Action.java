package japply.resources.services;

import java.util.Locale;

/** What is done to a service, named by the word in the report. */
enum Action {
    STARTED,
    STOPPED,
    RESTARTED,
    RELOADED;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
