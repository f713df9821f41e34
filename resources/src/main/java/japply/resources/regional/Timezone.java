package japply.resources.regional;

import japply.catalog.BadValue;
import japply.catalog.Failure;
import japply.catalog.files.Change;
import japply.catalog.files.Entry;
import japply.catalog.files.FileView;
import japply.catalog.plan.Level;
import japply.catalog.plan.Need;
import japply.catalog.plan.Plan;
import japply.catalog.plan.Resource;
import japply.catalog.plan.View;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.ResourceType;
import japply.catalog.schema.Values;
import japply.catalog.text.Text;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;

/** The {@code timezone} type: the link /etc/localtime, and the files in which a system repeats the zone's name. */
public final class Timezone implements Resource {
    private static final Path ZONES = Path.of("/usr/share/zoneinfo");
    private static final Path LOCALTIME = Path.of("/etc/localtime");
    private static final Path DEBIAN_NAME = Path.of("/etc/timezone");
    private static final Path RED_HAT_CLOCK = Path.of("/etc/sysconfig/clock");

    private static final Attribute<String> NAME = Attribute.of(
                    "name", Kinds.NAME.map("name", Timezone::checkName), "The zone, such as `Europe/Oslo` or `UTC`.")
            .alias("timezone")
            .orTitle();

    public static final ResourceType TYPE = ResourceType.of(
            "timezone", "Sets the machine's time zone.", "timezone 'Europe/Oslo'", Timezone::new, List.of(NAME));

    private final String zone;

    private Timezone(Values values) {
        zone = values.get(NAME);
    }

    private static String checkName(String name) {
        // The folder of zones has a link called localtime, which leads back to /etc/localtime.
        if (!name.matches("[\\w+-]+(/[\\w+-]+)*") || name.equals("localtime")) {
            throw new BadValue("'" + name + "' is not the name of a time zone", "write it as 'Europe/Oslo' or 'UTC'");
        }
        return name;
    }

    @Override
    public Plan plan(View view) {
        FileView files = view.files();
        Path data = ZONES.resolve(zone);
        requireZone(files.follow(data), files);
        Plan plan = new Plan();
        Entry now = files.entry(LOCALTIME);
        Path target = now.target();
        if (target == null || !now.folder().resolve(target).normalize().equals(data)) {
            if (now.exists() && !now.isLink()) {
                now.requireFile();
            }
            Entry link = now.isLink() ? now : files.create(now.path(), Entry.Type.LINK);
            plan.add(new Change.Become(now, link.withTarget(data)));
        }
        if (files.follow(DEBIAN_NAME).exists()) {
            SmallFile.edit(DEBIAN_NAME, this::withName, files, plan);
        }
        if (files.follow(RED_HAT_CLOCK).exists()) {
            SmallFile.edit(RED_HAT_CLOCK, this::withVariable, files, plan);
        }
        if (plan.acts()
                && view.resources().stream().anyMatch(other -> other instanceof Timezone it && !it.zone.equals(zone))) {
            plan.say(
                    Level.WARNING, "another timezone names a different zone; if both apply, each run changes it twice");
        }
        return plan;
    }

    private void requireZone(Entry data, FileView files) {
        if (!files.follow(ZONES).isFolder()) {
            throw Failure.missing("there is no " + ZONES + "; the package tzdata brings it");
        } else if (!data.isFile()
                || !new String(data.content().bytes(), StandardCharsets.ISO_8859_1).startsWith("TZif")) {
            throw Failure.missing("there is no time zone " + zone + " in " + ZONES);
        }
    }

    private Text withName(Text text) {
        List<Integer> names =
                text.where(line -> !line.isBlank() && !line.strip().startsWith("#"));
        return names.isEmpty()
                ? text.append(List.of(zone))
                : text.rewrite(names.subList(0, 1), line -> line.replaceFirst("[^\\s#]+", zone));
    }

    private Text withVariable(Text text) {
        return text.where(line -> line.strip().startsWith("ZONE=")).isEmpty()
                ? text
                : SmallFile.assign(text, "ZONE", zone);
    }

    @Override
    public List<Need> needs() {
        return List.of(Need.file(ZONES.resolve(zone)));
    }
}
