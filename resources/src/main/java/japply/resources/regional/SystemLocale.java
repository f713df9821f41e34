package japply.resources.regional;

import japply.catalog.BadValue;
import japply.catalog.Failure;
import japply.catalog.files.Entry;
import japply.catalog.files.FileView;
import japply.catalog.plan.Execution;
import japply.catalog.plan.Level;
import japply.catalog.plan.Need;
import japply.catalog.plan.Plan;
import japply.catalog.plan.Resource;
import japply.catalog.plan.View;
import japply.catalog.process.Command;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.ResourceType;
import japply.catalog.schema.Values;
import japply.catalog.text.Text;
import japply.resources.Presence;
import japply.resources.Root;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The {@code locale} type: a compiled locale, its line in Debian's list, and the machine's {@code LANG}. */
public final class SystemLocale implements Resource {
    private static final Path LIST = Path.of("/etc/locale.gen");
    private static final Path SOURCES = Path.of("/usr/share/i18n");
    private static final Path OWN_DEFINITIONS = Path.of("/usr/local/share/i18n/locales");
    private static final Path COMPILED = Path.of("/usr/lib/locale");
    private static final Path DEBIAN_DEFAULT = Path.of("/etc/default/locale");
    private static final Path SYSTEMD_DEFAULT = Path.of("/etc/locale.conf");

    private static final Attribute<LocaleName> NAME = Attribute.of(
                    "name", Kinds.NAME.map("name", SystemLocale::parse), "The locale, such as `en_GB.UTF-8`.")
            .orTitle();
    private static final Attribute<Presence> ENSURE =
            Presence.attribute("ensure", "Whether programs can use the locale.").alias("state");
    private static final Attribute<Boolean> DEFAULT =
            Attribute.flag("default", false, "`true` also makes it the machine's `LANG`.");

    public static final ResourceType TYPE = ResourceType.of(
            "locale",
            "Makes a locale available, and the machine's default if asked.",
            "locale 'en_GB.UTF-8', default: true",
            SystemLocale::new,
            List.of(NAME, ENSURE, DEFAULT));

    private final LocaleName name;
    private final boolean present;
    private final boolean isDefault;

    private SystemLocale(Values values) {
        name = values.get(NAME);
        present = values.get(ENSURE) == Presence.PRESENT;
        isDefault = values.get(DEFAULT);
        if (isDefault && !present) {
            throw new BadValue("a locale that is absent cannot be the default");
        }
    }

    private static LocaleName parse(String text) {
        return LocaleName.parse(text)
                .orElseThrow(
                        () -> new BadValue("'" + text + "' is not the name of a locale", "write it as 'en_GB.UTF-8'"));
    }

    @Override
    public Plan plan(View view) {
        Plan plan = new Plan();
        if (present) {
            add(view, plan);
        } else {
            remove(view, plan);
        }
        if (isDefault) {
            makeDefault(view, plan);
        }
        return Root.require("locale", plan).confirm(later -> {
            if (isAvailable(later) != present) {
                throw new Failure(
                        "localedef succeeded, but `locale -a` " + (present ? "lacks " : "still lists ") + name);
            }
        });
    }

    private boolean isAvailable(View view) {
        return view.outside()
                .ask(Command.tool("locale", "-a"))
                .requireSuccess()
                .text()
                .lines()
                .anyMatch(name::starts);
    }

    private boolean isBuiltIn() {
        return name.language().equals("C") || name.language().equals("POSIX");
    }

    /** A locale with a folder of its own came with a package. All others are in one archive. */
    private boolean isPackaged(FileView files) {
        return files.follow(COMPILED.resolve(name.listed())).isFolder();
    }

    private void add(View view, Plan plan) {
        FileView files = view.files();
        boolean available = isAvailable(view);
        if (available && (isBuiltIn() || isPackaged(files))) {
            return;
        } else if (!available) {
            view.restsOnPackages(COMPILED.resolve(name.listed()));
            plan.execute(Execution.of(
                    Command.tool("localedef", "-i", definition(files), "-f", charset(files), name.toString())));
        }
        // An upgrade of Debian's package compiles the listed locales afresh, and drops all others.
        if (files.follow(LIST).exists()) {
            SmallFile.edit(LIST, text -> listed(text, files), files, plan);
        }
    }

    private Text listed(Text text, FileView files) {
        if (!text.where(name::starts).isEmpty()) {
            return text;
        }
        List<Integer> commented =
                text.where(line -> line.matches("\\s*#\\s*\\S+\\s+[A-Z][\\w-]+\\s*") && name.starts(uncommented(line)));
        return commented.isEmpty()
                ? text.append(List.of(name + " " + charset(files)))
                : text.rewrite(commented.subList(0, 1), SystemLocale::uncommented);
    }

    private static String uncommented(String line) {
        return line.replaceFirst("^\\s*#\\s*", "");
    }

    private String definition(FileView files) {
        Path own = OWN_DEFINITIONS.resolve(name.definition());
        Path folder = SOURCES.resolve("locales");
        if (files.follow(own).isFile()) {
            return own.toString();
        } else if (files.follow(folder.resolve(name.definition())).isFile()) {
            return name.definition();
        }
        throw Failure.missing("there is no definition of " + name + " in " + folder
                + "; Debian has them in the package locales, and Red Hat in glibc-locale-source");
    }

    /** The character map that the name asks for or, if it names none, that the system's list gives it. */
    private String charset(FileView files) {
        if (name.charset().isEmpty()) {
            return Stream.of(LIST, SOURCES.resolve("SUPPORTED"))
                    .flatMap(list -> files.follow(list).content().text(null).lines().stream())
                    .filter(line -> name.starts(line) && line.strip().matches("\\S+\\s+\\w\\S*"))
                    .map(line -> line.strip().split("\\s+", 2)[1])
                    .findFirst()
                    .orElseThrow(() -> Failure.missing("cannot tell the character set of " + name + "; name it, as in "
                            + new LocaleName(name.language(), "UTF-8", name.modifier())));
        }
        Entry maps = files.follow(SOURCES.resolve("charmaps"));
        return (maps.isFolder() ? files.list(maps) : List.<Entry>of())
                .stream()
                        .map(map -> map.name().replaceFirst("\\.gz$", ""))
                        .filter(map -> LocaleName.plainCharset(map).equals(LocaleName.plainCharset(name.charset())))
                        .findFirst()
                        .orElseThrow(() ->
                                Failure.missing("there is no character set " + name.charset() + " in " + maps.path()));
    }

    private void remove(View view, Plan plan) {
        FileView files = view.files();
        if (isAvailable(view)) {
            if (isBuiltIn() || isPackaged(files)) {
                throw Failure.missing("cannot remove " + name + ": it comes with the C library or a language package");
            }
            plan.execute(Execution.of(Command.tool("localedef", "--delete-from-archive", name.listed())));
        }
        SmallFile.edit(LIST, text -> text.rewrite(text.where(name::starts), line -> "# " + line), files, plan);
    }

    private void makeDefault(View view, Plan plan) {
        FileView files = view.files();
        Path usual = files.follow(Path.of("/etc/debian_version")).exists() ? DEBIAN_DEFAULT : SYSTEMD_DEFAULT;
        // Newer Debian systems link the one file to the other.
        List<Path> places = Stream.of(DEBIAN_DEFAULT, SYSTEMD_DEFAULT)
                .filter(path -> path.equals(usual) || files.follow(path).exists())
                .map(path -> files.follow(path).path())
                .distinct()
                .toList();
        for (Path path : places) {
            SmallFile.edit(path, text -> SmallFile.assign(text, "LANG", name.toString()), files, plan);
            for (String line : files.follow(path).content().text(null).lines()) {
                if (line.matches("\\s*(export\\s+)?LC_ALL=[\"']?\\w.*") && !line.contains(name.toString())) {
                    plan.say(Level.WARNING, path + " sets LC_ALL, which overrides LANG");
                }
            }
        }
        if (plan.acts()
                && view.resources().stream()
                        .anyMatch(other -> other instanceof SystemLocale it && it.isDefault && !it.name.equals(name))) {
            plan.say(Level.WARNING, "another locale is the default too; if both apply, each run changes LANG twice");
        }
    }

    @Override
    public List<Need> needs() {
        return List.of(Need.file(LIST), Need.file(OWN_DEFINITIONS.resolve(name.definition())));
    }
}
