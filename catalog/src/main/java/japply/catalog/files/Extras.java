package japply.catalog.files;

import japply.catalog.posix.Handle;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What a file has besides content, owner and mode.
 *
 * @param attributes its extended attributes, one character for each byte; ACLs and the SELinux label among them
 * @param flags what {@code chattr} sets
 */
public record Extras(Map<String, String> attributes, int flags) {
    public static final Extras NONE = new Extras(Map.of(), 0);
    public static final int IMMUTABLE = 0x10;
    public static final int APPEND_ONLY = 0x20;
    public static final String CAPABILITIES = "security.capability";

    /** The letters of {@code chattr}, each at the place of its bit; a dash marks one that only the kernel sets. */
    public static final String FLAG_LETTERS = "sucSiadA--m---jtDT-----C-x---P";

    public static Extras read(Handle file) throws IOException {
        Map<String, String> attributes = file.extendedAttributes();
        // These two are the kernel's checksums of the old content.
        attributes.keySet().removeAll(List.of("security.ima", "security.evm"));
        return new Extras(attributes, file.flags() & flagsOf(FLAG_LETTERS));
    }

    public static int flagsOf(String letters) {
        int flags = 0;
        for (char letter : letters.replace("-", "").toCharArray()) {
            flags |= 1 << FLAG_LETTERS.indexOf(letter);
        }
        return flags;
    }

    /** With the attribute set, or without it for null. */
    public Extras with(String name, @Nullable String value) {
        Map<String, String> changed = new TreeMap<>(attributes);
        changed.compute(name, (key, old) -> value);
        return new Extras(changed, flags);
    }

    public Extras withFlags(int newFlags) {
        return new Extras(attributes, newFlags);
    }

    /** The kernel takes a file's capabilities away when its owner or group changes. */
    public boolean hasCapabilities() {
        return attributes.containsKey(CAPABILITIES);
    }

    public boolean isLocked() {
        return (flags & (IMMUTABLE | APPEND_ONLY)) != 0;
    }

    public boolean sameAs(Extras other) {
        return flags == other.flags && attributes.equals(other.attributes);
    }
}
