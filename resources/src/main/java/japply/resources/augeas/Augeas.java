package japply.resources.augeas;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import japply.catalog.BadValue;
import japply.catalog.Failure;
import japply.catalog.files.Content;
import japply.catalog.files.Entry;
import japply.catalog.plan.Answer;
import japply.catalog.plan.Folders;
import japply.catalog.plan.Plan;
import japply.catalog.plan.Resource;
import japply.catalog.plan.View;
import japply.catalog.process.Command;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Common;
import japply.catalog.schema.Kind;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.ResourceType;
import japply.catalog.schema.Values;
import japply.catalog.text.Text;
import japply.resources.edit.Editing;
import japply.resources.edit.FileEdit;
import japply.resources.edit.TextEdit;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Puppet's {@code augeas}, through the system's {@code augtool} on a copy of the text. */
public final class Augeas implements TextEdit {
    private static final String FILES = "/files";

    private static final Attribute<String> CONTEXT = Attribute.of(
            "context",
            Kinds.NAME,
            "What relative paths start from, such as `/files/etc/hosts`. Without `incl`, it names the file.");
    private static final Attribute<List<String>> CHANGES = Attribute.of(
                    "changes",
                    Kinds.TEXT.list().map("command, or a list", Changes::translate),
                    "`set`, `setm`, `rm`, `clear`, `clearm`, `touch`, `ins`, `mv`, `rename`, `defvar` and `defnode`.")
            .required();
    private static final Attribute<Path> INCL = Attribute.of("incl", Kinds.PATH, "The file to edit; it needs `lens`.");
    private static final Attribute<String> LENS =
            Attribute.of("lens", Kinds.NAME, "Such as `'Hosts.lns'`. Naming it is much quicker than having it found.");

    private static final Attribute<Path> ROOT = Attribute.of(
                    "root", Kinds.PATH, "A folder that stands for `/` in `incl`, `context` and the changes.")
            .orElse(Path.of("/"));
    private static final Attribute<List<List<Path>>> LOAD_PATH = Attribute.of(
            "load_path",
            new Kind<>(
                            "folder",
                            (value, manifest) -> Stream.of(Kinds.text(value).split(":", 0))
                                    .map(folder -> Kinds.PATH.coerce(folder, manifest))
                                    .toList())
                    .list(),
            "More folders of lenses, as a list or with colons between them.");
    private static final Attribute<Boolean> TYPE_CHECK =
            Attribute.flag("type_check", false, "Has Augeas check the lenses' types, which is slow.");
    private static final Attribute<Boolean> SHOW_DIFF =
            Attribute.flag("show_diff", true, "`false` keeps this resource's diff out of the report.");
    private static final Attribute<Boolean> FORCE =
            Attribute.flag("force", false, "Counts as changed, and so notifies, whenever `onlyif` holds.");

    public static final ResourceType TYPE = FileEdit.type(
            "augeas",
            "Edits one file's Augeas tree, as in Puppet. An `onlyif` that starts with `get`, `match` or `values` asks the tree.",
            "augeas 'printer', incl: 'hosts', lens: 'Hosts.lns', changes: \"set *[canonical='localhost']/alias[.='me'] me\"",
            Augeas::create,
            CONTEXT,
            CHANGES,
            INCL,
            LENS,
            ROOT,
            LOAD_PATH,
            TYPE_CHECK,
            SHOW_DIFF,
            FORCE);

    private final Values values;

    /** The file's path as Augeas sees it, below {@code root}. */
    private final Path path;

    private final List<Query> queries;

    private Augeas(Values values) {
        if (values.has(INCL) != values.has(LENS)) {
            throw new BadValue("incl and lens go together", "give both, or only a context under /files");
        }
        this.values = values;
        this.path = values.has(INCL) ? values.get(INCL) : fileNamedIn(values);
        this.queries = values.list(Common.ONLYIF).stream()
                .flatMap(guard -> Query.textOf(guard).stream())
                .map(Query::new)
                .toList();
    }

    private static Resource create(Values values) {
        Augeas edit = new Augeas(values);
        boolean onlyRemoves = values.get(CHANGES).stream().allMatch(change -> change.startsWith("rm "));
        return new FileEdit(
                belowRoot(edit.path, values),
                values,
                onlyRemoves ? FileEdit.IfMissing.PASS : FileEdit.IfMissing.FAIL,
                edit,
                guard -> Query.textOf(guard).isPresent());
    }

    private static Path belowRoot(Path path, Values values) {
        return Path.of(values.get(ROOT).toString(), path.toString());
    }

    /** Finds the file in an Augeas path: it is the first component that is not a folder on disk. */
    private static Path fileNamedIn(Values values) {
        String first = values.get(CHANGES).stream()
                .flatMap(change -> Stream.of(change.split(" ", -1)).skip(1))
                .filter(word -> !word.startsWith("\""))
                .findFirst()
                .orElse("");
        String tree = first.startsWith("/") ? first : requireNonNullElse(values.find(CONTEXT), FILES) + "/" + first;
        Path file = Path.of("/");
        for (String name :
                tree.startsWith(FILES + "/") ? tree.substring(FILES.length()).split("/", -1) : new String[0]) {
            file = file.resolve(name.replace("\\", ""));
            if (!Folders.existsAtLoad(belowRoot(file, values))) {
                return file.normalize();
            }
        }
        throw new BadValue(
                "nothing names the file to edit", "give incl and lens, or a context such as '/files/etc/hosts'");
    }

    @Override
    public Text apply(Text text, Editing editing) {
        View view = editing.view();
        if (!view.canRun(Command.tool("augtool"))) {
            throw Failure.missing(
                    "augeas needs augtool; install augeas-tools (Debian, Ubuntu) or augeas (Fedora, RHEL)");
        }
        String lines = text.lines().stream().map(line -> line + "\n").collect(Collectors.joining());
        Path root = view.temp().tree(path.normalize(), Content.of(Text.of(lines).bytes()));
        for (Query query : queries) {
            if (!query.holds(run(root, List.of(query.command()), editing))) {
                return text;
            }
        }
        List<String> commands = new ArrayList<>(values.get(CHANGES));
        Collections.addAll(commands, "save", "match /augeas/events/saved");
        for (String line : run(root, commands, editing)) {
            if (line.startsWith("/augeas/events/saved")
                    && !line.replace("\\", "").endsWith(" = " + FILES + path.normalize())) {
                throw new Failure("the changes reach " + line.replaceFirst(".* = /files", "")
                        + "; one augeas resource edits one file, here " + path);
            }
        }
        byte[] result =
                view.temp().read(Path.of(root + path.normalize().toString())).bytes();
        Text edited = text.withLines(Text.decode(result, UTF_8).lines());
        if (!values.get(SHOW_DIFF)) {
            editing.plan().hideDiff();
        }
        if (values.get(FORCE) && edited.sameAs(text)) {
            editing.plan()
                    .observe(new Plan.Observation(editing.path(), "is as declared, but force is set", null, null));
        }
        return edited;
    }

    /** The lenses are copied, since an earlier resource may have only staged them. */
    private List<String> lensOptions(View view) {
        List<String> options = new ArrayList<>(values.get(TYPE_CHECK) ? List.of("--typecheck") : List.of());
        for (Path folder : values.list(LOAD_PATH).stream().flatMap(List::stream).toList()) {
            Folders.addMissing(folder, false, view.files(), new Plan());
            for (Entry lens : view.files().list(view.files().follow(folder))) {
                if (lens.name().endsWith(".aug")) {
                    // Augeas reads neither a byte-order mark nor UTF-16.
                    Text text = view.files()
                            .follow(lens.path())
                            .requireFile()
                            .content()
                            .text(null);
                    Content source = Content.of(
                            text.joined().getBytes(text.hasUnknownEncoding() ? StandardCharsets.ISO_8859_1 : UTF_8));
                    options.add("--include=" + view.temp().tree(Path.of("/", lens.name()), source));
                }
            }
        }
        return options;
    }

    private List<String> run(Path root, List<String> commands, Editing editing) {
        String node = path.normalize().toString().replaceAll("[^\\w/.-]", "\\\\$0");
        String lensQuery = "/augeas/files" + node + "/lens";
        List<String> script = new ArrayList<>();
        if (values.has(LENS)) {
            script.add("set /augeas/load/Own/lens "
                    + Tokens.quoted(
                            values.get(LENS).matches("@.*|.*\\..*") ? values.get(LENS) : values.get(LENS) + ".lns"));
            Collections.addAll(
                    script,
                    "set /augeas/load/Own/incl "
                            + Tokens.quoted(path.normalize().toString().replaceAll("[*?\\[\\]]", "\\\\$0")),
                    "load");
        }
        // Saving clears the error of a file that did not load, so that is asked for first.
        Collections.addAll(script, "match " + Tokens.quoted(lensQuery), "print /augeas//error");
        script.add("set /augeas/context "
                + Tokens.quoted(requireNonNullElse(values.find(CONTEXT), values.has(INCL) ? FILES + node : FILES)));
        script.addAll(commands);
        script.add("print /augeas//error");
        List<String> call = new ArrayList<>(List.of("augtool", "--root", root.toString()));
        if (values.has(LENS)) {
            call.add("--noautoload");
        }
        call.addAll(lensOptions(editing.view()));
        Answer answer = editing.view()
                .temp()
                .ask(Command.tool(call).reading((String.join("\n", script) + "\n").getBytes(UTF_8)));
        List<String> lines = answer.text().lines().toList();
        String errors = lines.stream()
                .filter(line -> line.matches("/augeas/.*/error(/(line|message))? = .*"))
                .distinct()
                .collect(Collectors.joining("\n"));
        if (!errors.isEmpty() || !answer.succeeded()) {
            String why = errors.contains("parse_")
                    ? "the lens cannot parse " + path
                    : errors.contains("put_failed")
                            ? "the lens cannot write the changed tree of " + path
                            : "augtool failed on " + path;
            throw new Failure(why)
                    .withOutput(
                            editing.view().isSensitive(editing.path())
                                    ? ""
                                    : (answer.exit().output() + errors).strip());
        } else if (lines.isEmpty() || !lines.get(0).startsWith("/augeas/files/")) {
            throw new Failure("no lens covers " + path + "; name one with incl and lens");
        }
        return lines.subList(1, lines.size());
    }
}
