package japply.catalog.schema;

import java.util.Collections;
import java.util.List;

/**
 * A string with values in it, kept apart so that a command can quote them.
 *
 * @param literals the text before each value, and perhaps after the last
 * @param text all of it as one string
 */
public record Interpolated(List<String> literals, List<Object> values, String text) {
    /** Whether, as a path, its last part is only empty values, so that it stands for the folder above. */
    boolean endsInEmptyPart() {
        return withEmptyValuesMarked().matches("(?s)(.*/)?\0+(/[.*]?)*");
    }

    public boolean hasEmptyValue() {
        return withEmptyValuesMarked().indexOf('\0') >= 0;
    }

    /**
     * The same path with nested strings flattened. A string that is extended in a loop would otherwise nest ever
     * deeper.
     */
    public Interpolated withOnlyEmptyValues() {
        List<String> around = List.of(withEmptyValuesMarked().split("\0+", -1));
        return new Interpolated(around, Collections.nCopies(around.size() - 1, ""), text);
    }

    /** The text with NUL, which no path has, for each empty value. */
    private String withEmptyValuesMarked() {
        StringBuilder marked = new StringBuilder();
        for (int i = 0; i < Math.max(literals.size(), values.size()); i++) {
            marked.append(i < literals.size() ? literals.get(i) : "");
            if (i < values.size()) {
                String value = values.get(i) instanceof Interpolated inner
                        ? inner.withEmptyValuesMarked()
                        : values.get(i).toString();
                marked.append(value.isEmpty() ? "\0" : value);
            }
        }
        return marked.toString();
    }

    @Override
    public String toString() {
        return text;
    }
}
