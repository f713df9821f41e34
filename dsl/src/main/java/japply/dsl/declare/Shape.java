package japply.dsl.declare;

import japply.catalog.BadValue;
import japply.catalog.schema.Attribute;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A declaration's arguments, taken apart. */
record Shape(
        Map<?, ?> attributes, List<?> positional, @Nullable Block block) {
    /** A map may come first, as Groovy gathers named arguments, or be passed after the title. */
    static Shape of(List<?> arguments, @Nullable Block block) {
        int last = arguments.size() - 1;
        if (last >= 0 && arguments.get(0) instanceof Map<?, ?> named) {
            return new Shape(named, arguments.subList(1, last + 1), block);
        } else if (last >= 0 && arguments.get(last) instanceof Map<?, ?> passed) {
            return new Shape(passed, arguments.subList(0, last), block);
        }
        return new Shape(Map.of(), arguments, block);
    }

    /** The same call with its block as the value of an attribute, if there is one that takes it. */
    Shape withBlockAs(@Nullable Attribute<?> attribute) {
        if (block == null || attribute == null || attributes.containsKey(attribute.name())) {
            return this;
        }
        Map<Object, @Nullable Object> all = new LinkedHashMap<>(attributes);
        all.put(attribute.name(), block);
        return new Shape(all, positional, null);
    }

    /** The title for an error message. Call it only then, as Groovy is slow to format its first interpolated string. */
    String titleOr(String otherwise) {
        return positional.isEmpty() ? otherwise : String.valueOf(positional.get(0));
    }

    /** @param example a right call, or nothing */
    void check(String name, boolean takesBlock, String example) {
        if (block != null && !takesBlock) {
            throw new BadValue(
                    name + " takes no block: attributes are named arguments",
                    "write " + name + " '" + titleOr("title") + "', name: value, name: value"
                            + (example.isEmpty() ? "" : ", as in: " + example));
        } else if (block == null && takesBlock) {
            throw new BadValue(name + " needs a block", "write " + name + "('" + titleOr("title") + "') { ... }");
        } else if (positional.size() > 1) {
            throw new BadValue(
                    name + " takes one title, and then named arguments",
                    "write " + name + " '" + titleOr("title")
                            + "', name: value with a colon, not =; several titles go in a list: " + name
                            + "(['a', 'b']); the last attribute has no comma after it");
        } else if (positional.isEmpty()) {
            throw new BadValue(name + " needs a title", "write " + name + " '" + titleOr("title") + "', name: value");
        }
    }
}
