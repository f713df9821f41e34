package japply.resources.cron;

import japply.catalog.BadValue;
import japply.catalog.Failure;
import japply.catalog.Manifest;
import japply.catalog.files.Change;
import japply.catalog.files.Content;
import japply.catalog.files.Entry;
import japply.catalog.plan.Need;
import japply.catalog.plan.Plan;
import japply.catalog.plan.Resource;
import japply.catalog.plan.View;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Kind;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.ResourceType;
import japply.catalog.schema.Values;
import japply.catalog.text.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An entry in a file of {@code /etc/cron.d}, where each job names its user. */
public final class CronFile implements Resource {
    private static final Path FOLDER = Path.of("/etc/cron.d");
    private static final int OTHERS_WRITE = 0022;

    private static final Attribute<Path> FILE = Attribute.of(
                    "file",
                    new Kind<Path>("name or path", CronFile::locate),
                    "A name in `/etc/cron.d`, or a full path such as `/etc/crontab`.")
            .orTitle()
            .alias("path");
    private static final Attribute<String> USER = Attribute.of(
            "user", Kinds.NAME, "Who runs the job. Left out, it stays as it is, or is `root` in a new entry.");

    public static final ResourceType TYPE = ResourceType.of(
            "cron_file",
            "Keeps an entry in a file of `/etc/cron.d`. It works for users whom `cron.allow` shuts out.",
            "cron_file 'backup', command: '/usr/local/bin/backup', user: 'backup', hour: 2, minute: 30",
            CronFile::new,
            Job.attributesWith(FILE, USER));

    private final Path path;
    private final @Nullable String user;
    private final Job job;

    private CronFile(Values values) {
        path = values.get(FILE);
        user = values.find(USER);
        job = new Job(values, user);
        if (user != null && !user.matches("\\S*[^\\s\\d]\\S*")) {
            throw new BadValue("cron needs the user's name, in one word, but got '" + user + "'");
        } else if (job.isPresent()
                && FOLDER.equals(path.getParent())
                && !String.valueOf(path.getFileName()).matches("[\\w-]+")) {
            throw new BadValue(
                    "cron would pass over " + path + " because of its name",
                    "give file: a name of letters, digits, - and _");
        }
    }

    private static Path locate(Object value, Manifest manifest) {
        String name = Kinds.NAME.coerce(value, manifest);
        if (!name.startsWith("/") && name.contains("/")) {
            throw Kinds.expected("a name in " + FOLDER + " or a full path", name);
        }
        return Kinds.PATH.coerce(name.startsWith("/") ? name : FOLDER + "/" + name, manifest);
    }

    @Override
    public Plan plan(View view) {
        Plan plan = new Plan();
        Entry before = view.files().follow(path);
        if (!before.exists() && !job.isPresent()) {
            return plan;
        }
        Entry file = before.exists() ? before.requireFile() : create(before, view);
        if (job.isPresent()) {
            requireUsable(file, view);
        }
        Text old = before.content().text(null);
        Text fresh = new CrontabEdit(job, view, plan).apply(old);
        fresh = job.isPresent() ? CrontabEdit.terminated(fresh) : fresh;
        boolean same = fresh.joined().equals(old.joined());
        return plan.add(new Change.Become(before, same ? file : file.withContent(Content.of(fresh, null))));
    }

    private static Entry create(Entry missing, View view) {
        if (!view.files().follow(missing.folder()).isFolder()) {
            throw Failure.missing(missing.folder() + " does not exist; is cron or cronie installed?");
        }
        return view.files().create(missing.path(), Entry.Type.FILE).withMode(0644);
    }

    /** Cron would pass over the file without telling anyone but its log. */
    private void requireUsable(Entry file, View view) {
        if (user != null) {
            view.accounts().uid(user);
        }
        boolean readByCron = FOLDER.equals(path.getParent()) || path.equals(Path.of("/etc/crontab"));
        if (readByCron && (file.uid() != 0 || (file.mode() & OTHERS_WRITE) != 0)) {
            throw new Failure("cron reads " + path + " only if root owns it and nobody else may write to it");
        }
    }

    @Override
    public String sharedMemory() {
        return "cron_file " + path + "\n" + job.title();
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
        needs.addAll(Need.accounts(user, null));
        return needs;
    }
}
