package japply.catalog.schema;

import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** An attribute, declared once: coercion, error messages, {@code describe} and the reference all come from here. */
public final class Attribute<T> {
    private final String name;
    private final Kind<T> kind;
    private final String help;
    private final List<String> aliases;
    private final @Nullable T fallback;
    private final Presence presence;
    private final @Nullable Predicate<Values> limits;
    private final @Nullable Predicate<Values> removed;
    private final @Nullable Object standIn;

    public enum Presence {
        OPTIONAL,
        REQUIRED,
        /** The title is used when the attribute is not given. */
        FROM_TITLE
    }

    private Attribute(
            String name,
            Kind<T> kind,
            String help,
            List<String> aliases,
            @Nullable T fallback,
            Presence presence,
            @Nullable Predicate<Values> limits,
            @Nullable Predicate<Values> removed,
            @Nullable Object standIn) {
        this.standIn = standIn;
        this.limits = limits;
        this.removed = removed;
        this.name = name;
        this.kind = kind;
        this.help = help;
        this.aliases = aliases;
        this.fallback = fallback;
        this.presence = presence;
    }

    public static <T> Attribute<T> of(String name, Kind<T> kind, String help) {
        return new Attribute<>(name, kind, help, List.of(), null, Presence.OPTIONAL, null, null, null);
    }

    public static Attribute<Boolean> flag(String name, boolean fallback, String help) {
        return of(name, Kinds.BOOLEAN, help).orElse(fallback);
    }

    public Attribute<T> orElse(T value) {
        return new Attribute<>(name, kind, help, aliases, value, presence, limits, removed, standIn);
    }

    public Attribute<T> required() {
        return new Attribute<>(name, kind, help, aliases, fallback, Presence.REQUIRED, limits, removed, standIn);
    }

    public Attribute<T> orTitle() {
        return new Attribute<>(name, kind, help, aliases, fallback, Presence.FROM_TITLE, limits, removed, standIn);
    }

    public Attribute<T> alias(String... otherNames) {
        return new Attribute<>(name, kind, help, List.of(otherNames), fallback, presence, limits, removed, standIn);
    }

    /**
     * Marks an attribute that limits what is removed or run. A parameter that was not given is refused as its value,
     * because treating it as unset would silently lift the limit.
     */
    public Attribute<T> limiting() {
        return limitingWhen(values -> true);
    }

    /** As {@link #limiting}, in the declarations that pass the test. */
    public Attribute<T> limitingWhen(Predicate<Values> test) {
        return new Attribute<>(name, kind, help, aliases, fallback, presence, test, removed, standIn);
    }

    /**
     * Marks the path that is removed by the declarations that pass the test. It is {@link #limiting}, and its last part
     * may not be an empty value, which would name the folder above.
     */
    public Attribute<T> removedWhen(Predicate<Values> test) {
        return new Attribute<>(name, kind, help, aliases, fallback, presence, test, test, standIn);
    }

    /** Lets a manifest give a closure, which is worked out at the resource's turn. For an attribute that takes text. */
    public Attribute<T> late() {
        return late("late");
    }

    /**
     * As {@link #late()}. Until its turn the resource is made with {@code harmless} for the value, so its path and its
     * needs must not depend on this attribute.
     */
    public Attribute<T> late(Object harmless) {
        return new Attribute<>(name, kind, help, aliases, fallback, presence, limits, removed, harmless);
    }

    public boolean mayBeLate() {
        return standIn != null;
    }

    @Nullable
    Object standIn() {
        return standIn;
    }

    boolean isLimiting(Values values) {
        return limits != null && limits.test(values);
    }

    boolean isRemoved(Values values) {
        return removed != null && removed.test(values);
    }

    public String name() {
        return name;
    }

    public Kind<T> kind() {
        return kind;
    }

    public String help() {
        return help;
    }

    public List<String> aliases() {
        return aliases;
    }

    public @Nullable T fallback() {
        return fallback;
    }

    public Presence presence() {
        return presence;
    }
}
