package japply.api;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Where and how {@link Japply#loadSettings} sets keys. These are the attributes of {@code setting} with the same names. */
public final class SettingOptions {
    final Map<String, Object> attributes = new HashMap<>();

    /** The file's format, in place of the one that its name or content shows. */
    public SettingOptions format(String name) {
        attributes.put("format", name);
        return this;
    }

    /** The keys' section, or the names of nested blocks from the outermost. */
    public SettingOptions section(List<String> names) {
        attributes.put("section", List.copyOf(names));
        return this;
    }

    /** Whether all of a key's lines are set, even if they differ or stand in several sections. */
    public SettingOptions multiple(boolean all) {
        attributes.put("multiple", all);
        return this;
    }
}
