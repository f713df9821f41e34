package japply.catalog.schema;

import japply.catalog.BadValue;
import japply.catalog.Manifest;
import japply.catalog.plan.Guard;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The attributes of every resource and bundle. */
public final class Common {
    private static final Kind<List<Reference>> REFERENCES =
            new Kind<>("reference", (value, manifest) -> reference(value)).list();
    private static final Kind<List<Guard>> GUARDS = Kind.command("guard, or a list", Common::guards);

    public static final Attribute<List<Reference>> REQUIRE =
            Attribute.of("require", REFERENCES, "Resources that come first. If one fails, this one is skipped.");
    public static final Attribute<List<Reference>> BEFORE =
            Attribute.of("before", REFERENCES, "Resources that come after this one.");
    public static final Attribute<List<Reference>> NOTIFY = Attribute.of(
            "notify",
            REFERENCES,
            "Resources that come after, and are refreshed if this one changes: a service restarts, an `exec` runs.");
    public static final Attribute<List<Reference>> SUBSCRIBE =
            Attribute.of("subscribe", REFERENCES, "Resources that come first, and refresh this one if they change.");
    public static final Attribute<List<Guard>> ONLYIF = Attribute.of(
                    "onlyif", GUARDS, "Commands or closures that must all succeed for the resource to apply.")
            .limiting();
    public static final Attribute<List<Guard>> UNLESS = Attribute.of(
                    "unless", GUARDS, "Commands or closures that must all fail for the resource to apply.")
            .limiting();
    public static final Attribute<List<When>> WHEN = Attribute.of(
                    "when",
                    new Kind<>("outcome", (value, manifest) -> when(value)).list(),
                    "Applies only on one of these outcomes, such as `ref.changed` or `ref.failed`.")
            .limiting();
    public static final Attribute<Boolean> IGNORE_FAILURE = Attribute.flag(
            "ignore_failure",
            false,
            "A failure is reported, but dependent resources still run and the exit code is not affected.");
    public static final Attribute<Boolean> NOOP =
            Attribute.flag("noop", false, "Only reports what the resource would do, even in a real run.");
    public static final Attribute<Duration> EVERY =
            Attribute.of("every", Kinds.DURATION, "Applies at most once in this time.");
    public static final Attribute<List<String>> TAG =
            Attribute.of("tag", Kinds.NAME.list(), "Names for `--tags` and `--skip-tags`.");
    public static final Attribute<Boolean> SENSITIVE =
            Attribute.flag("sensitive", false, "Hides the resource's diffs, commands and their output.");
    public static final Attribute<Path> LOG =
            Attribute.of("log", Kinds.PATH, "A file that gets a dated line whenever the resource changes.");

    public static final List<Attribute<?>> ALL = List.of(
            REQUIRE, BEFORE, NOTIFY, SUBSCRIBE, ONLYIF, UNLESS, WHEN, IGNORE_FAILURE, NOOP, EVERY, TAG, SENSITIVE, LOG);

    private Common() {}

    public static Reference reference(@Nullable Object value) {
        if (value instanceof Reference reference) {
            return reference;
        } else if (value instanceof CharSequence || value instanceof Interpolated) {
            return new Reference(-1, value.toString());
        }
        throw Kinds.expected("a reference, such as 'exec[reload]' or what a declaration returns", value);
    }

    private static When when(Object value) {
        if (value instanceof When when) {
            return when;
        }
        throw new BadValue(
                Kinds.expected("an outcome, such as ref.changed", value).getMessage(),
                "for a plain condition use `if`, or a guard: onlyif: { ... }");
    }

    private static List<Guard> guards(Object value, Manifest manifest) {
        List<Guard> guards = new ArrayList<>();
        for (Object guard : value instanceof List<?> list ? list : List.of(value)) {
            if (guard instanceof BooleanSupplier test) {
                guards.add(new Guard.Code(test));
            } else if (guard instanceof Boolean answer) {
                guards.add(new Guard.Code(() -> answer));
            } else if (guard == null) {
                throw new BadValue("the list has null in it");
            } else {
                guards.add(new Guard.Shell(Kinds.COMMAND.coerce(guard, manifest)));
            }
        }
        return guards;
    }
}
