package japply.resources.alternatives;

import japply.catalog.BadValue;
import japply.catalog.Failure;
import japply.catalog.files.Entry;
import japply.catalog.files.FileView;
import japply.catalog.plan.Execution;
import japply.catalog.plan.Need;
import japply.catalog.plan.Plan;
import japply.catalog.plan.Resource;
import japply.catalog.plan.View;
import japply.catalog.process.Command;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Kind;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.ResourceType;
import japply.catalog.schema.Values;
import japply.resources.Root;
import japply.resources.SystemName;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The {@code alternative} type: which program a name such as {@code editor} leads to. */
public final class Alternative implements Resource {
    private enum Ensure {
        SELECTED,
        PRESENT,
        AUTO,
        ABSENT
    }

    private static final int USUAL_PRIORITY = 50;
    private static final Kind<Path> ABSOLUTE = Kinds.NAME.map("absolute path", Alternative::absolute);

    private static final Attribute<String> NAME = Attribute.of(
                    "name", SystemName.KIND, "The name of the choice, such as `editor`.")
            .orTitle();
    private static final Attribute<Path> PATH =
            Attribute.of("path", ABSOLUTE, "The program that the name is to lead to.");
    private static final Attribute<Path> LINK =
            Attribute.of("link", ABSOLUTE, "The link that users call. Only a new name needs it.");
    private static final Attribute<Integer> PRIORITY = Attribute.of(
            "priority",
            Kinds.TEXT.map("number", Alternative::priority),
            "With `auto`, the highest priority wins. By default a known path keeps its priority and a new path gets 50.");
    private static final Attribute<Ensure> ENSURE = Attribute.of(
                    "ensure",
                    Kinds.choice(Ensure.values(), Map.of("manual", Ensure.SELECTED)),
                    "`present` only registers the path, `auto` lets the highest priority win, and `absent` withdraws the path.")
            .alias("state", "mode")
            .orElse(Ensure.SELECTED);

    public static final ResourceType TYPE = ResourceType.of(
            "alternative",
            "Chooses between programs of one purpose, as `update-alternatives` does.",
            "alternative 'editor', path: '/usr/bin/vim.basic'",
            Alternative::new,
            List.of(NAME, PATH, LINK, PRIORITY, ENSURE));

    private final Values values;
    private final String name;
    private final Ensure ensure;
    private final @Nullable Path path;

    private Alternative(Values values) {
        this.values = values;
        name = values.get(NAME);
        ensure = values.get(ENSURE);
        path = ensure == Ensure.AUTO && !values.has(LINK) && !values.has(PRIORITY)
                ? values.find(PATH)
                : values.get(PATH);
        if (path != null && path.equals(values.find(LINK))) {
            throw new BadValue("link and path are the same");
        }
    }

    private static Path absolute(String text) {
        if (!text.startsWith("/")) {
            throw Kinds.expected("an absolute path", text);
        }
        return Path.of(text);
    }

    private static int priority(String text) {
        if (!text.matches("-?\\d{1,9}")) {
            throw Kinds.expected("a whole number", text);
        }
        return Integer.parseInt(text);
    }

    @Override
    public Plan plan(View view) {
        Plan plan = new Plan();
        for (List<String> arguments : calls(view)) {
            List<String> words = new ArrayList<>(List.of(LinkGroup.tool(view)));
            words.addAll(arguments);
            Command command = Command.tool(words);
            if (!view.canRun(command)) {
                throw Failure.missing("neither update-alternatives nor alternatives is installed");
            }
            plan.execute(Execution.of(command));
        }
        // A package may bring another candidate.
        view.restsOnPackages(Path.of("/etc/alternatives", name));
        return Root.require("alternative", plan).confirm(later -> {
            if (!calls(later).isEmpty()) {
                throw new Failure(LinkGroup.tool(later) + " succeeded, but " + name + " is not as declared");
            }
        });
    }

    /** The arguments of each call that is due. */
    private List<List<String>> calls(View view) {
        LinkGroup group = LinkGroup.read(name, view);
        FileView files = view.files();
        if (ensure == Ensure.ABSENT) {
            return group.find(path).isPresent() ? List.of(List.of("--remove", name, String.valueOf(path))) : List.of();
        }
        Path link = values.has(LINK) ? values.get(LINK) : group.link();
        if (link == null) {
            throw Failure.missing("there is no alternative " + name + "; link and path would make it");
        } else if (path != null && !files.follow(path).exists()) {
            throw Failure.missing(path + " does not exist");
        }
        Entry atLink = files.entry(link);
        if (atLink.exists() && !atLink.isLink()) {
            throw new Failure(link + " is " + atLink.type().words() + ", which japply does not replace with a link");
        }
        List<List<String>> calls = new ArrayList<>();
        boolean linked = group.isLinked(name, files);
        if (path != null) {
            Optional<LinkGroup.Candidate> known = group.find(path);
            int old = known.map(LinkGroup.Candidate::priority).orElse(USUAL_PRIORITY);
            int priority = Objects.requireNonNullElse(values.find(PRIORITY), old);
            if (known.isEmpty() || priority != old || !link.equals(group.link()) || !linked) {
                List<String> install = new ArrayList<>(
                        List.of("--install", link.toString(), name, path.toString(), String.valueOf(priority)));
                // Registering a path again would drop its followers, such as its manual page.
                known.ifPresent(candidate -> install.addAll(candidate.options()));
                calls.add(install);
            }
        }
        if (ensure == Ensure.SELECTED && !(group.manual() && Objects.equals(path, group.current()))) {
            calls.add(List.of("--set", name, String.valueOf(path)));
        } else if (ensure == Ensure.AUTO && (group.manual() || !linked || !group.leadsToTheBest(files))) {
            calls.add(List.of("--auto", name));
        }
        return calls;
    }

    @Override
    public List<Need> needs() {
        List<Need> needs = new ArrayList<>();
        if (path != null && ensure != Ensure.ABSENT) {
            needs.add(Need.file(path));
            needs.add(Need.folderOf(path));
        }
        if (values.has(LINK)) {
            needs.add(Need.folderOf(values.get(LINK)));
        }
        return needs;
    }
}
