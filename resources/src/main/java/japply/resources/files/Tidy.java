package japply.resources.files;

import japply.catalog.Failure;
import japply.catalog.Words;
import japply.catalog.files.Change;
import japply.catalog.files.Entry;
import japply.catalog.plan.Need;
import japply.catalog.plan.Plan;
import japply.catalog.plan.Resource;
import japply.catalog.plan.View;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.ResourceType;
import japply.catalog.schema.Values;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Removes what the selectors pick. */
public final class Tidy implements Resource {
    private static final Attribute<Boolean> RMDIRS =
            Attribute.flag("rmdirs", false, "Also removes the selected folders that end up empty.");
    private static final Attribute<Boolean> INCLUDE_BASE =
            Attribute.flag("include_base", false, "With `rmdirs`, the folder at `path` may be removed too.");

    public static final ResourceType TYPE = ResourceType.of(
            "tidy",
            "Removes old or unwanted files, except those that another resource manages.",
            "tidy 'spool', matches: '*.tmp', age: '7d', recurse: true",
            Tidy::new,
            List.of(Selector.PATH, RMDIRS, INCLUDE_BASE),
            Selector.ATTRIBUTES);

    private final Values values;
    private final Selector selector;

    private Tidy(Values values) {
        this.values = values;
        this.selector = new Selector(values);
        Selector.checkRemovalRoot(selector.path());
    }

    @Override
    public Plan plan(View view) {
        Plan plan = new Plan();
        for (Entry root : selector.roots(view.files())) {
            if (root.path().getParent() == null) {
                throw new Failure(selector.path() + " leads to /, which is refused as the root of a removal");
            } else if (root.isLink() && view.files().follow(root.path()).isFolder()) {
                throw new Failure(
                        root.path() + " is a symbolic link, which tidy does not follow; name the folder itself");
            }
            tidy(root, view, plan);
        }
        return plan.acts()
                ? plan.summarise("removed " + Words.count(plan.changes().size(), "item"))
                : plan;
    }

    private void tidy(Entry root, View view, Plan plan) {
        List<Entry> picked = new ArrayList<>(selector.select(root, view.files()));
        if (root.isFolder() && values.get(INCLUDE_BASE) && selector.fits(root, Path.of(root.name()))) {
            picked.add(0, root);
        }
        Collections.reverse(picked);
        Managed managed = Managed.of(view);
        Set<Path> gone = new HashSet<>();
        for (Entry entry : picked) {
            boolean removable = !entry.isFolder()
                    || (values.get(RMDIRS)
                            && view.files().list(entry).stream().allMatch(child -> gone.contains(child.path())));
            if (removable && !managed.isAtOrAbove(entry.path())) {
                plan.add(Change.Become.removed(entry));
                gone.add(entry.path());
            }
        }
    }

    @Override
    public Path path() {
        return selector.path();
    }

    @Override
    public List<Need> needs() {
        return selector.needs();
    }
}
