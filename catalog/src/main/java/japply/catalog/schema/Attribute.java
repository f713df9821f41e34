package japply.catalog.schema;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An attribute, declared once: coercion, error messages, {@code describe} and the reference all come from here. */
public final class Attribute<T> {
    private final String name;
    private final Kind<T> kind;
    private final String help;
    private final List<String> aliases;
    private final @Nullable T fallback;
    private final Presence presence;

    public enum Presence {
        OPTIONAL,
        REQUIRED,
        /** The title is used when the attribute is not given. */
        FROM_TITLE
    }

    private Attribute(
            String name, Kind<T> kind, String help, List<String> aliases, @Nullable T fallback, Presence presence) {
        this.name = name;
        this.kind = kind;
        this.help = help;
        this.aliases = aliases;
        this.fallback = fallback;
        this.presence = presence;
    }

    public static <T> Attribute<T> of(String name, Kind<T> kind, String help) {
        return new Attribute<>(name, kind, help, List.of(), null, Presence.OPTIONAL);
    }

    public static Attribute<Boolean> flag(String name, boolean fallback, String help) {
        return of(name, Kinds.BOOLEAN, help).orElse(fallback);
    }

    public Attribute<T> orElse(T value) {
        return new Attribute<>(name, kind, help, aliases, value, presence);
    }

    public Attribute<T> required() {
        return new Attribute<>(name, kind, help, aliases, fallback, Presence.REQUIRED);
    }

    public Attribute<T> orTitle() {
        return new Attribute<>(name, kind, help, aliases, fallback, Presence.FROM_TITLE);
    }

    public Attribute<T> alias(String... otherNames) {
        return new Attribute<>(name, kind, help, List.of(otherNames), fallback, presence);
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
