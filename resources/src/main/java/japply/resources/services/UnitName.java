package japply.resources.services;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The full name of a systemd unit, such as {@code getty@tty1.service}. */
public record UnitName(String stem, String type) {
    private static final Set<String> TYPES = Set.of(
            "service", "socket", "target", "device", "mount", "automount", "swap", "timer", "path", "slice", "scope");

    /** As for systemctl, a name without a known suffix is that of a service. */
    public static UnitName of(String name) {
        int dot = name.lastIndexOf('.');
        return dot > 0 && TYPES.contains(name.substring(dot + 1))
                ? new UnitName(name.substring(0, dot), name.substring(dot + 1))
                : new UnitName(name, "service");
    }

    boolean isTemplate() {
        return stem.endsWith("@");
    }

    /** What follows the {@code @}; empty if there is none. */
    String instance() {
        return stem.contains("@") ? stem.substring(stem.indexOf('@') + 1) : "";
    }

    /** The names that the unit's file may have: its own, and then its template's. */
    List<String> fileNames() {
        return instance().isEmpty()
                ? List.of(toString())
                : List.of(toString(), stem.substring(0, stem.indexOf('@') + 1) + "." + type);
    }

    /** The folders whose drop-ins apply. For {@code a-b.service} they include {@code a-.service.d} and {@code service.d}. */
    List<String> dropInFolders() {
        List<String> names = new ArrayList<>(fileNames());
        for (int dash = stem.indexOf('-'); dash >= 0; dash = stem.indexOf('-', dash + 1)) {
            names.add(stem.substring(0, dash + 1) + "." + type);
        }
        names.add(type);
        return names.stream().map(name -> name + ".d").toList();
    }

    /** The service that a timer, socket or path starts unless it names another. */
    Optional<UnitName> triggered() {
        return Set.of("timer", "socket", "path").contains(type)
                ? Optional.of(new UnitName(stem, "service"))
                : Optional.empty();
    }

    @Override
    public String toString() {
        return stem + "." + type;
    }
}
