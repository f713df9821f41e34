package japply.resources.files;

import japply.catalog.BadValue;
import japply.catalog.Failure;
import japply.catalog.files.Change;
import japply.catalog.files.Entry;
import japply.catalog.files.FileView;
import japply.catalog.plan.Folders;
import japply.catalog.plan.Need;
import japply.catalog.plan.Plan;
import japply.catalog.plan.Resource;
import japply.catalog.plan.View;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.ResourceType;
import japply.catalog.schema.Values;
import java.nio.file.Path;
import java.util.List;

/** Gives a file or folder another name, if it is there. */
public final class Rename implements Resource {
    private static final String DISABLED = ".disabled";
    private static final Attribute<Path> PATH = Attribute.of(
                    "path", Kinds.PATH, "What to rename. If it is missing, there is nothing to do.")
            .orTitle();
    private static final Attribute<Path> TO = Attribute.of("to", Kinds.PATH, "The new path, on the same file system.");
    private static final Attribute<Boolean> DISABLE =
            Attribute.flag("disable", false, "Adds `.disabled` to the name, and gives a file mode 0600.");
    private static final Attribute<Boolean> FORCE =
            Attribute.flag("force", false, "Replaces what already has the new name.");

    public static final ResourceType TYPE = ResourceType.of(
            "rename",
            "Renames or disables a file or folder.",
            "rename 'hosts.equiv', disable: true",
            Rename::new,
            List.of(PATH, TO, DISABLE, FORCE));

    private final Values values;
    private final Path to;

    private Rename(Values values) {
        if (values.has(TO) == values.get(DISABLE)) {
            throw new BadValue("it needs either to, or disable: true");
        }
        this.values = values;
        this.to = values.has(TO) ? values.get(TO) : Path.of(path() + DISABLED);
        if (to.startsWith(path()) || path().startsWith(to)) {
            throw new BadValue(path() + " and " + to + " are inside one another");
        }
    }

    @Override
    public Plan plan(View view) {
        FileView files = view.files();
        Plan plan = new Plan();
        Entry entry = files.entry(path());
        Entry taken = files.entry(to);
        if (!entry.exists() || entry.path().equals(taken.path())) {
            return plan;
        }
        if (entry.isLink() && taken.exists() && files.follow(path()).path().startsWith(taken.path())) {
            throw new Failure("the link " + path() + " would replace its own target " + to);
        }
        Folders.addMissing(taken.folder(), false, files, plan);
        // With disable, an earlier disabled copy is replaced without force. Undo can still bring it back.
        if (taken.exists() && !values.get(FORCE) && !(values.get(DISABLE) && taken.isFile())) {
            throw new Failure(to + " exists; replacing it needs force: true");
        } else if (taken.isFolder()) {
            Folders.addEmptying(taken, files, plan);
        }
        plan.add(Change.Become.removed(taken));
        Entry moved = values.get(DISABLE) && entry.isFile() ? entry.withMode(0600) : entry;
        return plan.add(new Change.Become(entry, moved)).add(new Change.Move(moved, taken.path()));
    }

    @Override
    public Path path() {
        return values.get(PATH);
    }

    @Override
    public List<Need> needs() {
        return List.of(Need.folderOf(to));
    }
}
