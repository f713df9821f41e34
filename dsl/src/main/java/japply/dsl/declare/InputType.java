package japply.dsl.declare;

import japply.catalog.BadValue;
import japply.catalog.Spelling;
import japply.catalog.schema.Kind;
import japply.catalog.schema.Kinds;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/**
 * What {@code type:} may say of a parameter or of a defined type's attribute. A manifest gets plain values, which it can
 * interpolate or hand to any built-in type: a path is text, a duration is seconds and a size is bytes.
 */
enum InputType {
    TEXT(Kinds.TEXT),
    NUMBER(Numbers.ANY),
    INTEGER(Numbers.WHOLE),
    BOOLEAN(Kinds.BOOLEAN),
    PATH(Kinds.PATH.map("path", Path::toString)),
    DURATION(Kinds.DURATION.map("duration", InputType::seconds)),
    SIZE(Kinds.SIZE),
    LIST(new Kind<>("list", (value, manifest) -> list(value))),
    MAP(Kinds.MAP);

    @SuppressWarnings("ImmutableEnumChecker")
    final Kind<?> kind;

    InputType(Kind<?> kind) {
        this.kind = kind;
    }

    private static Number seconds(Duration duration) {
        if (duration.toMillisPart() == 0) {
            return duration.toSeconds();
        }
        return BigDecimal.valueOf(duration.toMillis(), 3).stripTrailingZeros();
    }

    private static List<?> list(Object value) {
        return value instanceof List<?> list ? list : List.of(value);
    }

    boolean isNumber() {
        return this == NUMBER || this == INTEGER;
    }

    /** A kind of this type, narrowed to these choices if there are any. Each item of a list must be one of them. */
    Kind<Object> among(Kind<?> kind, List<Object> choices) {
        List<String> words = choices.stream().map(Kinds::text).toList();
        String name = words.isEmpty() ? kind.name() : (this == LIST ? "list of " : "") + String.join(", ", words);
        return new Kind<>(name, (value, manifest) -> {
            Object coerced = kind.coerce(value, manifest);
            for (Object item : words.isEmpty() ? List.of() : list(coerced)) {
                String word = Kinds.text(item);
                if (!words.contains(word)
                        && !(isNumber() && choices.stream().anyMatch(it -> Numbers.compare(it, item) == 0))) {
                    throw new BadValue(
                            "'" + word + "' is not one of " + String.join(", ", words), Spelling.hint(word, words));
                }
            }
            return coerced;
        });
    }
}
