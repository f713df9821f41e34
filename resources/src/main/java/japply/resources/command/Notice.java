package japply.resources.command;

import japply.catalog.plan.Level;
import japply.catalog.plan.Plan;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.ResourceType;
import java.util.List;
import java.util.Map;

/** Prints a message at its turn. */
public final class Notice {
    private enum Loudness {
        DEBUG,
        INFO,
        NOTICE,
        WARNING,
        ERROR
    }

    private static final Attribute<String> MESSAGE =
            Attribute.of("message", Kinds.TEXT, "What to print.").orTitle();
    private static final Attribute<Loudness> LEVEL = Attribute.of(
                    "level",
                    Kinds.choice(
                            Loudness.values(),
                            Map.of("verbose", Loudness.DEBUG, "warn", Loudness.WARNING, "err", Loudness.ERROR)),
                    "`debug` shows only with `-v`; `warning` and `error` show even with `-q`.")
            .orElse(Loudness.NOTICE);

    public static final ResourceType TYPE = ResourceType.of(
            "notice",
            "Prints a message when the run reaches it. It counts as unchanged.",
            "notice 'reboot to load the new kernel', level: 'warning'",
            values -> view -> new Plan().say(level(values.get(LEVEL)), values.get(MESSAGE)),
            List.of(MESSAGE, LEVEL));

    private Notice() {}

    private static Level level(Loudness loudness) {
        return switch (loudness) {
            case DEBUG -> Level.DEBUG;
            case INFO, NOTICE -> Level.NOTICE;
            case WARNING, ERROR -> Level.WARNING;
        };
    }
}
