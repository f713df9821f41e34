package japply.resources;

import japply.catalog.BadValue;
import japply.catalog.schema.Kind;
import japply.catalog.schema.Kinds;

/** Names that are handed to system tools, which must never take one for an option. */
public final class SystemName {
    public static final Kind<String> KIND = Kinds.NAME.map("name", SystemName::check);

    private SystemName() {}

    private static String check(String name) {
        if (!name.matches("[\\p{L}\\d_][\\p{L}\\d_.:@+~$\\\\-]*")) {
            throw new BadValue(
                    "'" + name + "' is not a valid name",
                    name.contains(",")
                            ? "write several names as a list: ['a', 'b']"
                            : "if the title is only a description, give name: as well");
        }
        return name;
    }
}
