package japply.resources.edit;

import static java.nio.charset.StandardCharsets.US_ASCII;

import japply.catalog.Failure;
import japply.catalog.files.Change;
import japply.catalog.files.Content;
import japply.catalog.files.Entry;
import japply.catalog.plan.Folders;
import japply.catalog.plan.Guard;
import japply.catalog.plan.Need;
import japply.catalog.plan.Plan;
import japply.catalog.plan.Resource;
import japply.catalog.plan.View;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Common;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.ResourceType;
import japply.catalog.schema.Values;
import japply.catalog.text.Text;
import japply.resources.metadata.Permissions;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/** The resource behind every editing type: a text edit, applied to one file under the shared attributes. */
public final class FileEdit implements Resource {
    public static final Attribute<Path> PATH =
            Attribute.of("path", Kinds.PATH, "The file to edit.").required();

    /** What becomes of a missing file when {@code create} is not given. */
    public enum IfMissing {
        FAIL,
        CREATE,
        /** The edit only takes away, so it has nothing to do, whatever {@code create} says. */
        PASS
    }

    private final Path path;
    private final Values values;
    private final IfMissing ifMissing;
    private final TextEdit edit;
    private final Predicate<Guard> ownGuards;

    public FileEdit(Path path, Values values, IfMissing ifMissing, TextEdit edit) {
        this(path, values, ifMissing, edit, guard -> false);
    }

    public FileEdit(Path path, Values values, IfMissing ifMissing, TextEdit edit, Predicate<Guard> ownGuards) {
        this.path = path;
        this.values = values;
        this.ifMissing = ifMissing;
        this.edit = edit;
        this.ownGuards = ownGuards;
    }

    public static ResourceType type(
            String name, String summary, String example, Function<Values, Resource> factory, Attribute<?>... own) {
        return ResourceType.of(name, summary, example, factory, List.of(own), Writing.ATTRIBUTES);
    }

    @Override
    public Plan plan(View view) {
        Plan plan = new Plan();
        Entry before = view.files().follow(path);
        boolean asked = values.has(Writing.CREATE) && values.get(Writing.CREATE);
        boolean create = values.has(Writing.CREATE) ? asked : ifMissing == IfMissing.CREATE;
        if (!before.exists()) {
            view.restsOnCommands(path);
        }
        if (!before.exists() && ifMissing == IfMissing.PASS) {
            return plan;
        } else if (!before.exists() && !create) {
            throw Failure.missing(path + " does not exist (create: true would make it)");
        }
        Charset charset = values.find(Writing.ENCODING);
        Text old = (before.exists() ? before.requireFile() : before).content().text(charset);
        if (old.hasUnknownEncoding() && looksForNonAscii()) {
            throw Text.needsEncoding();
        }
        Text fresh = edit.apply(old, new Editing(path, view, plan, values.get(Writing.STRICT)));
        Entry after = before;
        if (!before.exists()) {
            if (fresh.size() == 0 && !asked) {
                return plan;
            }
            if (!asked) {
                plan.createsUnasked();
            }
            Folders.addMissing(before.folder(), asked, view.files(), plan);
            after = view.files().create(before.path(), Entry.Type.FILE);
        }
        if (!before.exists() || (fresh != old && !fresh.sameAs(old))) {
            after = after.withContent(Content.of(fresh, charset));
        }
        after = new Permissions(values).applyTo(after, view);
        return plan.add(new Change.Become(before, after, Writing.rules(values)));
    }

    /**
     * Whether an attribute has text that is not ASCII. In a file of unknown encoding, a search for that text could miss
     * without any error.
     */
    private boolean looksForNonAscii() {
        return values.given().stream()
                .filter(attribute -> !Common.ALL.contains(attribute) && !Writing.ATTRIBUTES.contains(attribute))
                .filter(attribute -> attribute.presence() != Attribute.Presence.FROM_TITLE)
                .map(values::find)
                .anyMatch(value ->
                        !(value instanceof Path) && !US_ASCII.newEncoder().canEncode(String.valueOf(value)));
    }

    @Override
    public Path path() {
        return path;
    }

    @Override
    public boolean managesContent() {
        return true;
    }

    @Override
    public List<Need> needs() {
        List<Need> needs = new ArrayList<>(List.of(Need.file(path), Need.folderOf(path)));
        needs.addAll(new Permissions(values).needs());
        return needs;
    }

    @Override
    public boolean answers(Guard guard) {
        return ownGuards.test(guard);
    }
}
