package japply.resources.files;

import static japply.resources.files.FileAttributes.CHECKSUM;
import static japply.resources.files.FileAttributes.ENSURE;
import static japply.resources.files.FileAttributes.LINK_CHILDREN;
import static japply.resources.files.FileAttributes.PARENTS;
import static japply.resources.files.FileAttributes.PATH;
import static japply.resources.files.FileAttributes.REPLACE;
import static japply.resources.files.FileAttributes.SOURCE;
import static japply.resources.files.FileAttributes.TARGET;
import static japply.resources.files.FileAttributes.TIMEOUT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import japply.catalog.BadValue;
import japply.catalog.Failure;
import japply.catalog.files.Content;
import japply.catalog.files.Entry;
import japply.catalog.files.FileView;
import japply.catalog.plan.Folders;
import japply.catalog.plan.Need;
import japply.catalog.plan.Plan;
import japply.catalog.plan.Resource;
import japply.catalog.plan.View;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.ResourceType;
import japply.catalog.schema.Values;
import japply.catalog.schema.Whole;
import japply.resources.Glob;
import japply.resources.content.GivenText;
import japply.resources.edit.Writing;
import japply.resources.files.FileAttributes.Ensure;
import japply.resources.metadata.AclRules;
import japply.resources.metadata.Permissions;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The {@code file} type: decides what is to be at its path, and leaves the steps to {@link Placing}. */
public final class ManagedFile implements Whole {
    public static final ResourceType TYPE = ResourceType.of(
            "file",
            "Manages a whole file, a folder, a tree or a link.",
            "file 'motd', content: 'Authorised use only\\n', mode: '0644'",
            ManagedFile::new,
            FileAttributes.ALL,
            Writing.ATTRIBUTES);

    private final Values values;
    private final Path path;
    private final GivenText given;
    private final @Nullable Ensure ensure;
    private @Nullable Assembly assembly;

    private ManagedFile(Values values) {
        FileAttributes.check(values);
        this.values = values;
        this.path = values.get(PATH);
        this.given = new GivenText(values);
        Ensure asked = values.find(ENSURE);
        this.ensure = values.has(TARGET) && (asked == null || asked == Ensure.PRESENT) ? Ensure.LINK : asked;
    }

    @Override
    public void checkTakesParts() {
        if (hasContent()) {
            throw new BadValue("it has content of its own", "make that content a fragment too");
        } else if (!managesContent()) {
            throw new BadValue("it is not declared as a regular file");
        } else if (values.has(Writing.ENCODING)) {
            throw new BadValue("it has an encoding", "fragments are written as UTF-8, and a source is copied as it is");
        }
    }

    @Override
    public Resource madeOf(List<Piece> pieces) {
        ManagedFile whole = new ManagedFile(values);
        if (pieces.stream().anyMatch(piece -> piece.fate() == Fate.GIVEN)) {
            whole.assembly = new Assembly(pieces);
        }
        return whole;
    }

    private boolean hasContent() {
        return given.isGiven() || values.has(SOURCE) || assembly != null;
    }

    private boolean isLink() {
        return (ensure == Ensure.LINK || ensure == Ensure.HARDLINK) && !values.get(LINK_CHILDREN);
    }

    @Override
    public Plan plan(View view) {
        Plan plan = new Plan();
        Glob.warnIfMeant("file", path, view.files(), plan);
        Placing placing = new Placing(values, view, plan);
        Entry now = isLink() || ensure == Ensure.ABSENT
                ? view.files().entry(path)
                : view.files().follow(path);
        if (!now.exists() && !(hasContent() && values.get(REPLACE)) && ensure != Ensure.DIRECTORY && !isLink()) {
            view.restsOnPackages(path);
        }
        if (ensure == Ensure.ABSENT) {
            placing.remove(now);
        } else if (now.exists() || ensure != null || hasContent()) {
            if (!now.exists()) {
                prepare(now, view, plan);
            }
            place(now, placing, view, plan);
            placing.finish();
        }
        return plan;
    }

    private void prepare(Entry missing, View view, Plan plan) {
        if (Boolean.FALSE.equals(values.find(Writing.CREATE))) {
            throw Failure.missing(path + " does not exist, and create is false");
        }
        try {
            Folders.addMissing(missing.folder(), values.get(PARENTS) || values.has(Writing.CREATE), view.files(), plan);
        } catch (Failure e) {
            throw e.isAboutSomethingMissing() ? Failure.missing(e.getMessage() + " (parents: true would make it)") : e;
        }
    }

    private void place(Entry now, Placing placing, View view, Plan plan) {
        if (values.get(LINK_CHILDREN)) {
            new TreePlacing(values, view, placing)
                    .linkChildren(now, view.files().follow(targetPath()));
        } else if (ensure == Ensure.LINK) {
            placing.link(now, linkTarget());
        } else if (ensure == Ensure.HARDLINK) {
            placing.hardLink(now, view.files().follow(targetPath()).requireFile());
        } else if (values.has(SOURCE)) {
            copy(now, placing, view);
        } else if (hasContent()) {
            placing.file(now, () -> content(now, view, plan), null);
        } else if (ensure == Ensure.DIRECTORY || (ensure != Ensure.FILE && now.isFolder())) {
            new TreePlacing(values, view, placing).tree(now, null);
        } else if (now.isFile() || (ensure != Ensure.FILE && now.exists())) {
            placing.permissions(now);
        } else {
            placing.file(now, Content::empty, null);
        }
    }

    private Path linkTarget() {
        return values.get(TARGET).startsWith("~") ? targetPath() : Path.of(values.get(TARGET));
    }

    /** The target, if this resource makes a symbolic link. */
    Optional<Path> declaredTarget() {
        return ensure == Ensure.LINK && isLink() ? Optional.of(linkTarget()) : Optional.empty();
    }

    private Path targetPath() {
        try {
            return Kinds.PATH.coerce(values.get(TARGET), values.source().manifest());
        } catch (BadValue e) {
            throw Failure.missing("target: " + e.getMessage());
        }
    }

    private void copy(Entry now, Placing placing, View view) {
        Checksum checksum = values.find(CHECKSUM);
        boolean remote = !(values.get(SOURCE) instanceof Origin.Local);
        if (now.isFile() && remote && (!values.get(REPLACE) || (checksum != null && checksum.fits(now.content())))) {
            placing.permissions(now);
            return;
        }
        if (values.get(SOURCE) instanceof Origin.Local local) {
            checkSource(local.path(), view.files());
        }
        Entry source = Origin.of(values, SOURCE)
                .fetch(view, FileAttributes.depth(values) > 0 || ensure == Ensure.DIRECTORY, values.get(TIMEOUT));
        if (ensure == (source.isFolder() ? Ensure.FILE : Ensure.DIRECTORY)) {
            throw new Failure("the source is " + source.type().words() + ", which ensure contradicts");
        } else if (source.isFolder()) {
            new TreePlacing(values, view, placing).tree(now, source);
            return;
        } else if (checksum != null) {
            checksum.verify(source.content());
        }
        placing.file(now, source::content, source);
    }

    private void checkSource(Path input, FileView files) {
        if (input.startsWith(values.source().manifest().folder())
                && !files.follow(input).exists()) {
            throw Failure.missingInput("the source " + input + " does not exist");
        }
    }

    @Override
    public Plan checkTemplates(FileView files) {
        return ensure == Ensure.ABSENT ? new Plan() : given.checkTemplate(files);
    }

    private Content content(Entry now, View view, Plan plan) {
        if (assembly != null) {
            return assembly.content(now, view, plan);
        }
        Charset charset = values.find(Writing.ENCODING);
        String text = given.text(view.files(), plan);
        if (charset != null && !charset.newEncoder().canEncode(text)) {
            throw new Failure("the content of " + now.path() + " has characters that " + charset + " lacks");
        }
        return Content.of(text.getBytes(requireNonNullElse(charset, UTF_8)));
    }

    @Override
    public Path path() {
        return path;
    }

    @Override
    public boolean managesContent() {
        return (ensure == null || ensure == Ensure.FILE || ensure == Ensure.PRESENT)
                && FileAttributes.depth(values) == 0
                && !values.get(LINK_CHILDREN);
    }

    @Override
    public List<Need> provides() {
        return List.of(
                Need.file(path),
                ensure == Ensure.ABSENT ? Need.clearance(Need.folderOf(path).name()) : Need.folder(path));
    }

    @Override
    public List<Need> needs() {
        if (ensure == Ensure.ABSENT) {
            return List.of(Need.clearance(path));
        }
        List<Need> needs = new ArrayList<>(new Permissions(values).needs());
        needs.addAll(AclRules.needs(values));
        needs.add(Need.folderOf(path));
        needs.addAll(given.needs());
        if (values.find(SOURCE) instanceof Origin.Local local) {
            needs.add(Need.file(local.path()));
        } else if ((ensure == Ensure.HARDLINK || values.get(LINK_CHILDREN))
                && !values.get(TARGET).startsWith("~")) {
            needs.add(Need.file(targetPath()));
        }
        return needs;
    }
}
