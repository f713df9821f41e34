package japply.catalog.schema;

import japply.catalog.BadValue;
import japply.catalog.Source;
import japply.catalog.Spelling;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** The attributes that a type or a verb takes, and the check of what a manifest gave against them. */
public final class Schema {
    /** Stands for a value whose mistake is already reported. */
    public static final Object UNKNOWN = new Object();

    private final List<Attribute<?>> attributes = new ArrayList<>();
    private final Map<String, Attribute<?>> byName = new LinkedHashMap<>();
    private final List<Attribute<?>> needed = new ArrayList<>();

    @SafeVarargs
    public Schema(List<Attribute<?>>... groups) {
        for (List<Attribute<?>> group : groups) {
            attributes.addAll(group);
        }
        for (Attribute<?> attribute : attributes) {
            byName.put(attribute.name(), attribute);
            for (String alias : attribute.aliases()) {
                byName.put(alias, attribute);
            }
            if (attribute.presence() != Attribute.Presence.OPTIONAL) {
                needed.add(attribute);
            }
        }
    }

    public List<Attribute<?>> attributes() {
        return attributes;
    }

    public boolean has(String name) {
        return byName.containsKey(name);
    }

    /** The values that could be read, and whether that is all of them. */
    public record Reading(Values values, boolean complete) {}

    /** Coerces what was written, and hands over every problem. */
    public Reading read(
            Object title, Map<String, ?> written, Source source, List<String> secrets, Consumer<BadValue> problems) {
        Values values = new Values(title.toString(), source, secrets);
        boolean complete = true;
        Set<String> attempted = new HashSet<>();
        for (Map.Entry<String, ?> entry : written.entrySet()) {
            Attribute<?> attribute = byName.get(entry.getKey());
            Object value = entry.getValue();
            if (attribute == null) {
                String hint = Spelling.hintOrList(entry.getKey(), byName.keySet());
                problems.accept(new BadValue("there is no attribute '" + entry.getKey() + "'", hint));
                // Naming the attribute that was meant as missing too would only add noise.
                needed.stream()
                        .filter(it -> hint.contains("'" + it.name() + "'"))
                        .forEach(it -> attempted.add(it.name()));
                complete = false;
            } else if (value != null && !attempted.add(attribute.name())) {
                problems.accept(new BadValue(attribute.name() + " is given twice, under two of its names"));
                complete = false;
            } else if (value != null) {
                complete &= put(attribute, value, values, problems);
            }
        }
        for (Attribute<?> attribute : needed) {
            if (!attempted.contains(attribute.name())) {
                boolean fromTitle = attribute.presence() == Attribute.Presence.FROM_TITLE;
                if (!fromTitle) {
                    problems.accept(
                            new BadValue(attribute.name() + " is missing", attribute.name() + ": " + attribute.help()));
                }
                complete &= fromTitle && put(attribute, title, values, problems);
            }
        }
        return new Reading(values, complete);
    }

    private static boolean put(Attribute<?> attribute, Object value, Values values, Consumer<BadValue> problems) {
        if (value == UNKNOWN) {
            return false;
        }
        try {
            values.put(attribute, attribute.kind().coerce(value, values.source().manifest()));
            return true;
        } catch (BadValue e) {
            problems.accept(e.prefixed(attribute.name() + ": "));
            return false;
        }
    }
}
