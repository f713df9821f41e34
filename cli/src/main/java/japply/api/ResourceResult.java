package japply.api;

import java.util.List;

/**
 * What became of one resource, or in a preview would.
 *
 * @param id its {@link LoadedCatalog.Member#id()}
 * @param source where it is declared, such as {@code site.groovy:3}
 * @param doubt why a preview cannot be sure of it, or empty
 * @param steps one line for each of several changes
 * @param output what its command printed, if that is to be shown
 * @param files what its commands changed, in a rehearsal
 * @param calls if it failed, the calls of defined types that led to it, the innermost first
 */
public record ResourceResult(
        int id,
        String type,
        String title,
        String source,
        Status status,
        Remark remark,
        String message,
        String doubt,
        List<String> steps,
        String diff,
        String output,
        List<Note> notes,
        long millis,
        List<CommandFile> files,
        List<Call> calls) {
    public ResourceResult(
            int id,
            String type,
            String title,
            String source,
            Status status,
            Remark remark,
            String message,
            String doubt,
            List<String> steps,
            String diff,
            String output,
            List<Note> notes,
            long millis,
            List<CommandFile> files) {
        this(
                id, type, title, source, status, remark, message, doubt, steps, diff, output, notes, millis, files,
                List.of());
    }

    public ResourceResult(
            int id,
            String type,
            String title,
            String source,
            Status status,
            Remark remark,
            String message,
            String doubt,
            List<String> steps,
            String diff,
            String output,
            List<Note> notes,
            long millis) {
        this(id, type, title, source, status, remark, message, doubt, steps, diff, output, notes, millis, List.of());
    }

    public enum Status {
        CHANGED,
        UNCHANGED,
        FAILED,
        SKIPPED
    }

    /** How a result differs from others of its status. */
    public enum Remark {
        NONE,
        /** Unchanged, but only because it has {@code noop: true}. */
        WOULD_CHANGE,
        /** Failed, with {@code ignore_failure}. */
        IGNORED,
        /** Skipped for its tags. */
        FILTERED
    }

    public enum Level {
        DEBUG,
        NOTICE,
        WARNING
    }

    /** A message from the resource, such as the text of a {@code notice}. */
    public record Note(Level level, String text) {}

    /** A call of a defined type, such as {@code vhost 'shop'}, and its line. */
    public record Call(String type, String title, String source) {}

    public boolean isUncertain() {
        return !doubt.isEmpty();
    }

    public String label() {
        return type + "[" + title + "]";
    }
}
