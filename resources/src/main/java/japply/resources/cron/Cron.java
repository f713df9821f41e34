package japply.resources.cron;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import japply.catalog.BadValue;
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
import japply.catalog.schema.Kind;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.ResourceType;
import japply.catalog.schema.Values;
import japply.catalog.text.Text;
import japply.resources.Presence;
import japply.resources.command.Variables;
import japply.resources.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An entry in a user's crontab, known by a comment with its title. All other lines keep their bytes. */
public final class Cron implements Resource {
    private enum Special {
        REBOOT,
        YEARLY,
        ANNUALLY,
        MONTHLY,
        WEEKLY,
        DAILY,
        MIDNIGHT,
        HOURLY,
        ABSENT
    }

    private static final int LONGEST_COMMAND = 998;
    private static final List<String> HEADINGS = List.of("# japply: ", "# Puppet Name: ", "#Ansible: ");
    private static final Pattern VARIABLE = Pattern.compile("\\s*[A-Za-z_]\\w*\\s*=.*");
    private static final Pattern JOB = Pattern.compile("\\s*(@\\w+|[\\d*]\\S*(?:\\s+\\S+){4})\\s+(\\S.*)");

    private static final Attribute<String> COMMAND = Attribute.of(
            "command",
            Kind.command(
                    "command",
                    (value, manifest) -> Kinds.NAME
                            .coerce(Kinds.COMMAND.coerce(value, manifest).toString(), manifest)
                            .strip()),
            "What to run. A `%` in it stays text.");
    private static final Attribute<String> USER =
            Attribute.of("user", Kinds.NAME, "Whose crontab; the default is the running user's.");
    private static final List<Attribute<String>> FIELDS = List.of(
            CronField.of("minute", 0, 59, ""),
            CronField.of("hour", 0, 23, ""),
            CronField.of("monthday", 1, 31, ""),
            CronField.of(
                    "month",
                    1,
                    12,
                    "january february march april may june july august september october november december"),
            CronField.of("weekday", 0, 7, "sunday monday tuesday wednesday thursday friday saturday"));
    private static final Attribute<Special> SPECIAL =
            Attribute.of("special", Kinds.choice(Special.values()), "A schedule in place of the time fields.");
    private static final Attribute<Map<String, String>> ENVIRONMENT = Attribute.of(
            "environment", Variables.KIND, "Variables set above the entry. Cron keeps them for later entries too.");
    private static final Attribute<Presence> ENSURE = Presence.attribute("ensure", "Whether the entry is to be there.");

    public static final ResourceType TYPE = ResourceType.of(
            "cron",
            "Keeps an entry in a user's crontab, through `crontab`. It takes over Puppet's and Ansible's entries of the same name.",
            "cron 'nightly backup', command: 'tar czf /backup/etc-$(date +%F).tgz /etc', hour: 2, minute: 30",
            Cron::new,
            Stream.of(List.of(COMMAND, USER), FIELDS, List.of(SPECIAL, ENVIRONMENT, ENSURE))
                    .<Attribute<?>>flatMap(List::stream)
                    .toList());

    private final Values values;
    private final boolean present;
    private final @Nullable Special special;

    private Cron(Values values) {
        this.values = values;
        this.present = values.get(ENSURE) == Presence.PRESENT;
        this.special = values.find(SPECIAL);
        Kinds.NAME.coerce(
                values.title() + requireNonNullElse(values.find(ENVIRONMENT), ""),
                values.source().manifest());
        if (present && escapedCommand().getBytes(UTF_8).length > LONGEST_COMMAND) {
            throw new BadValue(
                    "the command is longer than the " + LONGEST_COMMAND + " bytes that cron takes",
                    "put it in a script");
        }
        if (special != null && special != Special.ABSENT) {
            FIELDS.forEach(field -> values.atMostOne(SPECIAL, field));
        }
    }

    @Override
    public Plan plan(View view) {
        String name = requireNonNullElse(values.find(USER), Integer.toUnsignedString(Self.UID));
        if (!present && (view.accounts().findUser(name).isEmpty() || !view.canRun(Command.tool("crontab")))) {
            return new Plan();
        } else if (!view.canRun(Command.tool("crontab"))) {
            throw Failure.missing("cron needs crontab; install cron (Debian, Ubuntu) or cronie (Fedora, RHEL)");
        }
        Document crontab = crontabOf(view.accounts().user(name));
        Content before = view.read(crontab);
        return new Plan().store(crontab, before, Content.of(edit(before.text(null)), null));
    }

    private static Document crontabOf(Accounts.User user) {
        List<String> call =
                Self.isRoot() || user.uid() != Self.UID ? List.of("crontab", "-u", user.name()) : List.of("crontab");
        return new Document("crontab of " + user.name(), with(call, "-l"), "no crontab for", with(call, "-"));
    }

    private static List<String> with(List<String> words, String last) {
        return Stream.concat(words.stream(), Stream.of(last)).toList();
    }

    private Text edit(Text text) {
        List<Integer> headings =
                text.where(line -> HEADINGS.stream().anyMatch(start -> line.equals(start + values.title())));
        if (headings.isEmpty()) {
            return present ? add(text) : text;
        }
        int heading = headings.get(0);
        int job = heading + 1;
        while (job < text.size() && VARIABLE.matcher(text.line(job)).matches()) {
            job++;
        }
        Matcher old = JOB.matcher(job < text.size() ? text.line(job) : "");
        boolean hasJob = old.matches();
        if (!present) {
            return edit(text.replace(heading, hasJob ? job + 1 : heading + 1, List.of()));
        }
        List<String> lines = new ArrayList<>(values.has(ENVIRONMENT) ? variables() : text.lines(heading + 1, job));
        String wanted = job(hasJob ? old.group(1) : "");
        lines.add(
                hasJob && wanted.equals(old.group(1).replaceAll("\\s+", " ") + " " + old.group(2))
                        ? text.line(job)
                        : wanted);
        return text.replace(heading + 1, hasJob ? job + 1 : job, lines);
    }

    /** An identical line that has no title comment yet gets this title, so that the job is not scheduled twice. */
    private Text add(Text text) {
        List<String> lines = new ArrayList<>(List.of(HEADINGS.get(0) + values.title()));
        lines.addAll(variables());
        for (int index : text.runsOf(List.of(job("")))) {
            int above = new Span(0, index)
                            .afterLast(text, line -> !VARIABLE.matcher(line).matches())
                    - 1;
            if (above < 0 || HEADINGS.stream().noneMatch(text.line(above)::startsWith)) {
                return text.insert(index, lines);
            }
        }
        lines.add(job(""));
        return text.append(lines);
    }

    private List<String> variables() {
        Map<String, String> variables = requireNonNullElse(values.find(ENVIRONMENT), Map.of());
        return variables.entrySet().stream()
                .map(it -> it.getKey() + "=" + (it.getValue().isEmpty() ? "\"\"" : it.getValue()))
                .toList();
    }

    private String job(String oldSchedule) {
        return schedule(oldSchedule) + " " + escapedCommand();
    }

    /** To cron, a bare % ends the command. */
    private String escapedCommand() {
        return values.get(COMMAND).replaceAll("(?<!\\\\)%", "\\\\%");
    }

    private String schedule(String old) {
        if (special != null && special != Special.ABSENT) {
            return "@" + special.name().toLowerCase(Locale.ROOT);
        } else if (old.startsWith("@") && special == null && FIELDS.stream().noneMatch(values::has)) {
            return old;
        }
        String[] fields = (old.isEmpty() || old.startsWith("@") ? "* * * * *" : old).split("\\s+", -1);
        for (int i = 0; i < fields.length; i++) {
            fields[i] = requireNonNullElse(values.find(FIELDS.get(i)), fields[i]);
        }
        return String.join(" ", fields);
    }

    @Override
    public List<Need> needs() {
        return Need.accounts(values.find(USER), null);
    }
}
