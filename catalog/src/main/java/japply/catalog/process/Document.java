package japply.catalog.process;

import java.util.List;

/**
 * A text that lives behind a pair of commands, such as a user's crontab.
 *
 * @param read prints the text
 * @param whenAbsent what {@code read} says when it fails only because there is no text yet
 * @param write takes the new text on its standard input
 */
public record Document(String name, List<String> read, String whenAbsent, List<String> write) {}
