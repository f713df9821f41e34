package japply.resources.cron;

import static java.util.Objects.requireNonNullElse;

import japply.catalog.Failure;
import japply.catalog.files.Content;
import japply.catalog.plan.Need;
import japply.catalog.plan.Plan;
import japply.catalog.plan.Resource;
import japply.catalog.plan.View;
import japply.catalog.posix.Accounts;
import japply.catalog.posix.Self;
import japply.catalog.process.Command;
import japply.catalog.process.Document;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.ResourceType;
import japply.catalog.schema.Values;
import japply.catalog.text.Text;
import java.util.List;
import java.util.stream.Stream;

/** An entry in a user's crontab, known by a comment with its title. All other lines keep their bytes. */
public final class Cron implements Resource {
    private static final Attribute<String> USER = Attribute.of(
                    "user", Kinds.NAME, "Whose crontab; the default is the running user's.")
            .alias("target");

    public static final ResourceType TYPE = ResourceType.of(
            "cron",
            "Keeps an entry in a user's crontab, through `crontab`. It takes over Puppet's and Ansible's entries of the same name.",
            "cron 'nightly backup', command: 'tar czf /backup/etc-$(date +%F).tgz /etc', hour: 2, minute: 30",
            Cron::new,
            Job.attributesWith(USER));

    private final Values values;
    private final Job job;

    private Cron(Values values) {
        this.values = values;
        this.job = new Job(values, "");
    }

    @Override
    public Plan plan(View view) {
        String name = requireNonNullElse(values.find(USER), Integer.toUnsignedString(Self.UID));
        if (!job.isPresent() && (view.accounts().findUser(name).isEmpty() || !view.canRun(Command.tool("crontab")))) {
            return new Plan();
        } else if (!view.canRun(Command.tool("crontab"))) {
            throw Failure.missing("cron needs crontab; install cron (Debian, Ubuntu) or cronie (Fedora, RHEL)");
        }
        // In a preview, the user may be one that a left-out command would make, and whose crontab is then empty.
        int uid = view.accounts().uid(name);
        boolean pending =
                !Accounts.isNumber(name) && view.accounts().findUser(name).isEmpty();
        Document crontab = crontabOf(pending ? name : view.accounts().user(name).name(), uid);
        Content before = pending ? Content.empty() : view.read(crontab);
        Plan plan = new Plan();
        Text old = before.text(null);
        Text fresh = new CrontabEdit(job, view, plan).apply(old);
        return plan.store(crontab, before, Content.of(fresh.sameAs(old) ? old : CrontabEdit.terminated(fresh), null));
    }

    private static Document crontabOf(String user, int uid) {
        List<String> call = Self.isRoot() || uid != Self.UID ? List.of("crontab", "-u", user) : List.of("crontab");
        return new Document("crontab of " + user, with(call, "-l"), "no crontab for", with(call, "-"));
    }

    private static List<String> with(List<String> words, String last) {
        return Stream.concat(words.stream(), Stream.of(last)).toList();
    }

    @Override
    public String sharedMemory() {
        return "cron " + requireNonNullElse(values.find(USER), "") + ":" + job.title();
    }

    @Override
    public List<Need> needs() {
        return Need.accounts(values.find(USER), null);
    }
}
