package japply.resources;

import japply.catalog.schema.Attribute;
import japply.catalog.schema.Kinds;

/** Whether something is to be there. */
public enum Presence {
    PRESENT,
    ABSENT;

    public static Attribute<Presence> attribute(String name, String help) {
        return Attribute.of(name, Kinds.choice(values()), help).orElse(PRESENT);
    }
}
