package japply.resources.formats;

import japply.catalog.Failure;
import japply.catalog.schema.Kinds;
import japply.resources.text.Lines;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is wanted of one key.
 *
 * @param keys the key as it was written, or the steps of a key that was given as a list
 * @param value a String, Number, Boolean, List or Map; the empty text where none was given
 * @param section the names of nested blocks, outermost first; empty for the top level, and null if none was given
 */
public record Request(
        List<String> keys,
        boolean keyIsList,
        Object value,
        Ensure ensure,
        @Nullable List<String> section,
        boolean multiple,
        @Nullable String separator,
        @Nullable String commentPrefix) {
    public enum Ensure {
        PRESENT,
        ABSENT,
        COMMENTED
    }

    /** A value from the command line. Unlike a manifest, the command line has only text for a number. */
    public record Argument(String text) {
        @Override
        public String toString() {
            return text;
        }
    }

    public static Request toSet(String key, Object value) {
        return new Request(List.of(key), false, value, Ensure.PRESENT, null, false, null, null);
    }

    public Request withValue(Object other) {
        return new Request(keys, keyIsList, other, ensure, section, multiple, separator, commentPrefix);
    }

    public Request withKey(String key, List<String> inSection) {
        return new Request(List.of(key), false, value, ensure, inSection, multiple, separator, commentPrefix);
    }

    /** The key as it was written, or the last step of a list. */
    public String key() {
        return Lines.last(keys);
    }

    /** The value for a format that knows only text. */
    public String text() {
        if (value instanceof Argument argument) {
            return argument.text();
        } else if (!Kinds.isText(value)) {
            throw new Failure("a list or a map can only be the value in a JSON, YAML or TOML file");
        }
        return Kinds.text(value);
    }

    /** The blocks that a line format looks in: the section, and then the steps that lead to the key. */
    public @Nullable List<String> blocks() {
        if (keys.size() == 1) {
            return section;
        }
        List<String> names = new ArrayList<>(section == null ? List.of() : section);
        names.addAll(keys.subList(0, keys.size() - 1));
        return names;
    }
}
