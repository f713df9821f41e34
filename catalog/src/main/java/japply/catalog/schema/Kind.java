package japply.catalog.schema;

import japply.catalog.BadValue;
import japply.catalog.Manifest;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A kind of value: its name in the reference, and how what a manifest wrote becomes one.
 *
 * @param words the choices, if it is a choice among words
 * @param isCommand whether a shell runs it, so that the values in its text must be kept apart from the code
 */
public record Kind<T>(String name, Coercion<T> coercion, List<String> words, boolean isCommand) {
    public interface Coercion<T> {
        /** Throws {@link BadValue} for a value that is not of this kind. */
        T apply(Object value, Manifest manifest);
    }

    public Kind(String name, Coercion<T> coercion) {
        this(name, coercion, List.of());
    }

    public Kind(String name, Coercion<T> coercion, List<String> words) {
        this(name, coercion, words, false);
    }

    public static <T> Kind<T> command(String name, Coercion<T> coercion) {
        return new Kind<>(name, coercion, List.of(), true);
    }

    public T coerce(Object value, Manifest manifest) {
        return coercion.apply(value, manifest);
    }

    /** Another kind that is made from this one. */
    public <R> Kind<R> map(String otherName, Function<T, R> convert) {
        return new Kind<>(otherName, (value, manifest) -> convert.apply(coerce(value, manifest)), List.of(), isCommand);
    }

    /** A list of this kind. A single value counts as a list of one, and nested lists are flattened. */
    public Kind<List<T>> list() {
        return new Kind<>(
                name + ", or a list",
                (value, manifest) -> {
                    List<T> items = new ArrayList<>();
                    addTo(items, value, manifest);
                    return items;
                },
                List.of(),
                isCommand);
    }

    private void addTo(List<T> items, @Nullable Object value, Manifest manifest) {
        if (value instanceof List<?> list) {
            for (Object item : list) {
                addTo(items, item, manifest);
            }
        } else if (value == null) {
            throw new BadValue("the list has null in it");
        } else {
            items.add(coerce(value, manifest));
        }
    }
}
