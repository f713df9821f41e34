package japply.resources.archive;

import japply.catalog.Failure;
import japply.catalog.files.Change;
import japply.catalog.files.Content;
import japply.catalog.files.Entry;
import japply.catalog.files.FileView;
import japply.catalog.plan.Folders;
import japply.catalog.plan.Need;
import japply.catalog.plan.Plan;
import japply.catalog.plan.Resource;
import japply.catalog.plan.View;
import japply.catalog.process.Context;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.ResourceType;
import japply.catalog.schema.Values;
import japply.resources.files.Checksum;
import japply.resources.files.ManagedFile;
import japply.resources.files.Origin;
import japply.resources.web.Headers;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The {@code archive} type: a folder that holds what a tar or zip archive has. */
public final class Archive implements Resource {
    private static final Attribute<Path> PATH = Attribute.of(
                    "path", Kinds.PATH, "The folder to unpack into. It is made if it is missing.")
            .orTitle()
            .alias("dest", "extract_path");
    private static final Attribute<Origin> SOURCE = Attribute.of(
                    "source",
                    Origin.KIND,
                    "A tar (plain, gzip, xz or bzip2) or zip archive: a file, an `https://` or `http://` address, or `ssh://host/path`.")
            .required()
            .alias("src");
    private static final Attribute<Checksum> CHECKSUM = Attribute.of(
            "checksum",
            Kinds.TEXT.map("checksum", Checksum::parse),
            "What the archive must hash to, as `'sha256:...'`.");
    private static final Attribute<Integer> STRIP = Attribute.of(
                    "strip_components", Kinds.NUMBER, "How many leading parts to take off each name, as for `tar`.")
            .orElse(0);
    private static final Attribute<String> OWNER = Attribute.of(
                    "owner", Kinds.NAME, "The owner of what is unpacked, by name or number.")
            .alias("user");
    private static final Attribute<String> GROUP =
            Attribute.of("group", Kinds.NAME, "The group of what is unpacked, by name or number.");
    private static final Attribute<Path> CREATES = Attribute.of(
                    "creates", Kinds.PATH, "While this path exists, nothing is fetched, compared or unpacked.")
            .limiting();
    private static final Attribute<Long> MAX_SIZE = Attribute.of(
                    "max_size", Kinds.SIZE, "An archive whose files add up to more bytes than this is refused.")
            .orElse(4L << 30);
    private static final Attribute<Duration> TIMEOUT = Attribute.of(
                    "timeout", Kinds.DURATION, "How long a download may take.")
            .orElse(Context.DEFAULT_TIMEOUT);

    public static final ResourceType TYPE = ResourceType.of(
            "archive",
            "Unpacks a tar or zip archive into a folder.",
            "archive '/opt/shop', source: 'shop-1.4.tar.gz', strip_components: 1",
            Archive::new,
            List.of(PATH, SOURCE, CHECKSUM, STRIP, OWNER, GROUP, CREATES, MAX_SIZE, Headers.ATTRIBUTE, TIMEOUT));

    private final Values values;
    private final Origin origin;

    private Archive(Values values) {
        this.values = values;
        this.origin = Origin.of(values, SOURCE);
    }

    @Override
    public Plan plan(View view) {
        FileView files = view.files();
        Plan plan = new Plan();
        Entry marker = values.has(CREATES) ? files.follow(values.get(CREATES)) : null;
        if (marker != null && marker.exists()) {
            return plan;
        }
        Entry root = files.follow(path());
        if (!root.exists()) {
            // The diff of a new folder would be the whole archive.
            plan.hideDiff();
            Folders.addMissing(root.folder(), true, files, plan);
            plan.add(new Change.Become(root, owned(files.create(root.path(), Entry.Type.FOLDER), view)));
        } else if (!root.isFolder()) {
            throw new Failure(root.path() + " is " + root.type().words() + ", not a folder");
        }
        Content archive =
                origin.fetch(view, false, values.get(TIMEOUT)).requireFile().content();
        if (values.has(CHECKSUM)) {
            values.get(CHECKSUM).verify(archive);
        }
        List<Member> members = Spool.membersOf(archive, values.get(MAX_SIZE), view.temp());
        Map<Path, Member> places = new LinkedHashMap<>(Layout.of(members, values.get(STRIP), root.path(), files));
        if (marker != null
                && places.containsKey(marker.path())
                && places.get(marker.path()).kind() != Member.Kind.FOLDER) {
            // It is written last, so that a run which breaks off does not look finished to the next.
            places.put(marker.path(), Objects.requireNonNull(places.remove(marker.path())));
        }
        // What the manifest removes would otherwise come and go on every run.
        for (Resource other : view.resources()) {
            if (other instanceof ManagedFile file && file.needs().contains(Need.clearance(file.path()))) {
                Path removed = files.entry(file.path()).path();
                places.keySet().removeIf(place -> place.startsWith(removed));
            }
        }
        String version = archive.digest();
        new Unpacking(view, entry -> owned(entry, view), plan)
                .add(places, !view.remembered().equals(Optional.of(version)));
        return plan.remember(version);
    }

    private Entry owned(Entry entry, View view) {
        return entry.withOwner(
                values.has(OWNER) ? view.accounts().uid(values.get(OWNER)) : entry.uid(),
                values.has(GROUP) ? view.accounts().gid(values.get(GROUP)) : entry.gid());
    }

    @Override
    public Path path() {
        return values.get(PATH);
    }

    @Override
    public List<Need> provides() {
        return List.of(Need.folder(path()));
    }

    @Override
    public List<Need> needs() {
        List<Need> needs = Need.accounts(values.find(OWNER), values.find(GROUP));
        needs.add(Need.folderOf(path()));
        needs.add(Need.file(path()));
        if (origin instanceof Origin.Local local) {
            needs.add(Need.file(local.path()));
        }
        return needs;
    }
}
