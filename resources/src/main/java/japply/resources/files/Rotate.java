package japply.resources.files;

import japply.catalog.files.Change;
import japply.catalog.files.Entry;
import japply.catalog.files.FileView;
import japply.catalog.plan.Need;
import japply.catalog.plan.Plan;
import japply.catalog.plan.Resource;
import japply.catalog.plan.View;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.ResourceType;
import japply.catalog.schema.Values;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Copies logs to numbered files and empties them where they are, so that a running writer goes on. */
public final class Rotate implements Resource {
    private static final Pattern COMPRESSED = Pattern.compile("(?s).*\\.(gz|bz2|xz|zst)");
    private static final Pattern NUMBERED = Pattern.compile("(?s)(.+)[.-]\\d+");
    private static final Attribute<Integer> KEEP = Attribute.of(
                    "keep", Kinds.NUMBER, "How many copies to keep, as `NAME.1` and so on.")
            .orElse(5);

    public static final ResourceType TYPE = ResourceType.of(
            "rotate",
            "Rotates logs that are not empty. The log keeps its inode, owner and mode.",
            "rotate 'shop.log', size: '10M', keep: 4",
            Rotate::new,
            List.of(Selector.PATH, KEEP),
            Selector.ATTRIBUTES);

    private final Selector selector;
    private final int keep;

    private Rotate(Values values) {
        this.selector = new Selector(values);
        this.keep = values.get(KEEP);
        Selector.checkRemovalRoot(selector.path());
    }

    @Override
    public Plan plan(View view) {
        FileView files = view.files();
        Plan plan = new Plan();
        // A log with two names is emptied under both at once.
        Set<Object> rotated = new HashSet<>();
        Entry named = files.entry(selector.path());
        for (Entry root : named.isLink() ? List.of(files.follow(selector.path())) : selector.roots(files)) {
            for (Entry log : selector.select(root, files)) {
                boolean isCopy = (root.isFolder() || !named.exists()) && isOldCopy(log, files);
                if (log.isFile() && log.content().size() > 0 && !isCopy && rotated.add(files.identity(log.path()))) {
                    rotate(log, files, plan);
                }
            }
        }
        return plan;
    }

    /**
     * A name that ends in a number is only an old copy if the file without the number exists: host-10.0.0.1 is a log.
     */
    private static boolean isOldCopy(Entry file, FileView files) {
        Matcher numbered = NUMBERED.matcher(file.name());
        return COMPRESSED.matcher(file.name()).matches()
                || (numbered.matches()
                        && files.entry(file.path().resolveSibling(numbered.group(1)))
                                .isFile());
    }

    private void rotate(Entry log, FileView files, Plan plan) {
        List<Entry> copies = new ArrayList<>();
        while (copies.size() < keep
                && files.entry(numbered(log, copies.size() + 1)).exists()) {
            copies.add(files.entry(numbered(log, copies.size() + 1)));
        }
        for (int number = copies.size(); number >= 1; number--) {
            Entry copy = copies.get(number - 1);
            plan.add(number == keep ? Change.Become.removed(copy) : new Change.Move(copy, numbered(log, number + 1)));
        }
        plan.add(new Change.Drain(log, keep == 0 ? null : numbered(log, 1)));
    }

    private static Path numbered(Entry log, int number) {
        return log.path().resolveSibling(log.name() + "." + number);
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
