package japply.catalog.schema;

import java.util.List;

/**
 * A string with values in it, kept apart so that a command can quote them.
 *
 * @param literals the text before each value, and perhaps after the last
 * @param text all of it as one string
 */
public record Interpolated(List<String> literals, List<Object> values, String text) {
    @Override
    public String toString() {
        return text;
    }
}
