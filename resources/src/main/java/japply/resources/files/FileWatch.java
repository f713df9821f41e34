package japply.resources.files;

import japply.catalog.Words;
import japply.catalog.files.Entry;
import japply.catalog.files.FileView;
import japply.catalog.files.Mode;
import japply.catalog.plan.Need;
import japply.catalog.plan.Plan;
import japply.catalog.plan.Resource;
import japply.catalog.plan.View;
import japply.catalog.posix.PathBytes;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.ResourceType;
import japply.catalog.schema.Values;
import japply.catalog.text.Text;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reports files that differ from the last run's record of them. */
public final class FileWatch implements Resource {
    private enum Hash {
        MD5,
        SHA1,
        SHA224,
        SHA256,
        SHA384,
        SHA512,
        BEST;

        String algorithm() {
            return this == BEST ? "SHA-512" : name().replace("SHA", "SHA-");
        }
    }

    private enum Report {
        CONTENT,
        ALL
    }

    /** One line of the record; a change of its fields needs a new state format. */
    private record Seen(Path path, String content, String status, String copy) {
        static Seen parse(String line) {
            String[] fields = line.split("\t", -1);
            return new Seen(PathBytes.unescaped(fields[0]), fields[1], fields[2], fields[3]);
        }

        String line() {
            return String.join("\t", PathBytes.escaped(path), content, status, copy) + "\n";
        }

        @Nullable
        Text text() {
            return copy.isEmpty() ? null : Text.decode(Base64.getDecoder().decode(copy.substring(1)), null);
        }
    }

    private static final long LARGEST_COPY = 1 << 20;
    private static final Attribute<Hash> HASH = Attribute.of(
                    "hash", Kinds.choice(Hash.values()), "How content is compared.")
            .orElse(Hash.SHA256);
    private static final Attribute<Report> REPORT = Attribute.of(
                    "report", Kinds.choice(Report.values()), "`all` also counts owner, mode and modification time.")
            .orElse(Report.CONTENT);
    private static final Attribute<Boolean> UPDATE = Attribute.flag(
            "update", true, "`false` keeps the first record, so a change is reported until it is reverted.");
    private static final Attribute<Boolean> DIFF =
            Attribute.flag("diff", false, "Keeps a copy of files up to 1 MB, to show what changed.");

    public static final ResourceType TYPE = ResourceType.of(
            "file_watch",
            "Counts as changed when files differ from the last run's record. The first run only records them.",
            "file_watch 'hosts', diff: true",
            FileWatch::new,
            List.of(Selector.PATH, HASH, REPORT, UPDATE, DIFF),
            Selector.ATTRIBUTES);

    private final Values values;
    private final Selector selector;

    private FileWatch(Values values) {
        this.values = values;
        this.selector = new Selector(values);
    }

    @Override
    public Plan plan(View view) {
        view.restsOnCommands();
        FileView files = view.files();
        Map<Path, Seen> now = new TreeMap<>();
        for (Entry root : selector.roots(files)) {
            selector.select(files.follow(root.path()), files).forEach(entry -> now.put(entry.path(), see(entry, view)));
        }
        String header = values.get(HASH).algorithm() + "\n";
        String record = header + now.values().stream().map(Seen::line).collect(Collectors.joining());
        if (view.remembered().filter(text -> !isWhole(text)).isPresent()) {
            throw view.damagedMemory();
        }
        // A record made with another hash says nothing about these.
        Optional<String> earlier = view.remembered().filter(text -> text.startsWith(header));
        Plan plan = new Plan();
        if (earlier.isEmpty()) {
            return plan.summarise("recorded " + Words.count(now.size(), "item")).remember(record);
        }
        earlier.get().lines().skip(1).map(Seen::parse).forEach(old -> compare(old, now.remove(old.path), plan));
        now.keySet().forEach(path -> plan.observe(new Plan.Observation(path, "is new", null, null)));
        return values.get(UPDATE) && !record.equals(earlier.get()) ? plan.remember(record) : plan;
    }

    private static boolean isWhole(String record) {
        try {
            record.lines().skip(1).map(Seen::parse).forEach(Seen::text);
        } catch (IllegalArgumentException | IndexOutOfBoundsException unreadable) {
            return false;
        }
        return record.endsWith("\n")
                && Arrays.stream(Hash.values()).anyMatch(hash -> record.startsWith(hash.algorithm() + "\n"));
    }

    private Seen see(Entry entry, View view) {
        String content = entry.isFile()
                ? entry.content().digest(values.get(HASH).algorithm())
                : entry.type() + (entry.target() == null ? "" : PathBytes.escaped(entry.target()));
        String time = entry.isFile() ? " " + entry.modified() : "";
        boolean copied = values.get(DIFF)
                && entry.isFile()
                && entry.content().size() <= LARGEST_COPY
                && !view.isSensitive(entry.path());
        return new Seen(
                entry.path(),
                content,
                Mode.octal(entry.mode()) + " " + entry.uid() + ":" + entry.gid() + time,
                copied
                        ? "="
                                + Base64.getEncoder()
                                        .encodeToString(entry.content().bytes())
                        : "");
    }

    private void compare(Seen old, @Nullable Seen now, Plan plan) {
        if (now == null) {
            plan.observe(new Plan.Observation(old.path, "is gone", null, null));
        } else if (!now.content.equals(old.content)) {
            plan.observe(new Plan.Observation(old.path, "has other content", old.text(), now.text()));
        } else if (values.get(REPORT) == Report.ALL && !now.status.equals(old.status)) {
            plan.observe(new Plan.Observation(old.path, "went from " + old.status + " to " + now.status, null, null));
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
