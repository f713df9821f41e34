package japply.catalog.schema;

import static java.util.Objects.requireNonNull;

import japply.catalog.BadValue;
import japply.catalog.Source;
import japply.catalog.plan.Code;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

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

    /** The attribute that takes the block after the call, if the type has one. */
    public @Nullable Attribute<?> forBlock() {
        return !needed.isEmpty() && needed.get(needed.size() - 1).kind().equals(Kinds.CODE)
                ? needed.get(needed.size() - 1)
                : null;
    }

    /** The attribute with this name or alias. */
    public @Nullable Attribute<?> find(String name) {
        return byName.get(name);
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
            Object value = entry.getValue() instanceof NotGiven ? null : entry.getValue();
            if (attribute == null) {
                String hint = OtherTools.forAttribute(entry.getKey(), byName.keySet());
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
                    problems.accept(new BadValue(
                            attribute.name() + " is missing",
                            attribute.help().isEmpty() ? "" : attribute.name() + ": " + attribute.help()));
                }
                complete &= fromTitle && put(attribute, title, values, problems);
            }
        }
        return new Reading(values, complete && widensNothing(title, written, attempted, values, problems));
    }

    /** Reports each missing or empty parameter that would make the resource remove more than was meant. */
    private boolean widensNothing(
            Object title, Map<String, ?> written, Set<String> given, Values values, Consumer<BadValue> problems) {
        List<BadValue> slips = new ArrayList<>(0);
        for (Map.Entry<String, ?> entry : written.entrySet()) {
            Attribute<?> attribute = requireNonNull(byName.get(entry.getKey()));
            if (entry.getValue() instanceof NotGiven missing
                    && !given.contains(attribute.name())
                    && attribute.isLimiting(values)) {
                slips.add(new BadValue(
                        entry.getKey() + ": " + missing.parameter() + " was not given, and leaving " + entry.getKey()
                                + " out would remove more or drop a guard",
                        "is the name misspelt? -P name=value gives it; if it may be left out, write "
                                + missing.parameter() + " ?: null"));
            }
            checkLastPart(attribute, entry.getValue(), values, slips);
        }
        for (Attribute<?> attribute : needed) {
            if (!given.contains(attribute.name())) {
                checkLastPart(attribute, title, values, slips);
            }
        }
        for (BadValue slip : slips) {
            problems.accept(slip);
        }
        return slips.isEmpty();
    }

    private static void checkLastPart(
            Attribute<?> attribute, @Nullable Object value, Values values, List<BadValue> slips) {
        if (value instanceof Interpolated path && attribute.isRemoved(values) && path.endsInEmptyPart()) {
            slips.add(new BadValue(
                    attribute.name() + ": the last part of '" + path
                            + "' is an empty value, which would aim the removal at the folder above",
                    "is a parameter empty? If that folder is meant, write its path out"));
        }
    }

    private static boolean put(Attribute<?> attribute, Object value, Values values, Consumer<BadValue> problems) {
        if (value == UNKNOWN) {
            return false;
        }
        try {
            Object now = value;
            if (value instanceof Code code && attribute.mayBeLate()) {
                values.putLate(attribute, code);
                now = requireNonNull(attribute.standIn());
            }
            values.put(attribute, attribute.kind().coerce(now, values.source().manifest()));
            return true;
        } catch (BadValue e) {
            problems.accept(e.prefixed(attribute.name() + ": "));
            return false;
        }
    }
}
