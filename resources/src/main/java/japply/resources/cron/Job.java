package japply.resources.cron;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import japply.catalog.BadValue;
import japply.catalog.Failure;
import japply.catalog.Manifest;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Kind;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.Values;
import japply.resources.Presence;
import japply.resources.command.Variables;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The job that a declaration asks for. What it leaves out stays as the crontab has it. */
final class Job {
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
    private static final int LONGEST_VARIABLE = 998;

    private static final Attribute<String> COMMAND = Attribute.of(
            "command",
            Kind.command(
                    "command",
                    (value, manifest) -> Kinds.NAME
                            .coerce(Kinds.COMMAND.coerce(value, manifest).toString(), manifest)
                            .strip()),
            "What to run. A `%` in it stays text. Left out, an existing entry keeps its command.");
    private static final List<Attribute<String>> FIELDS =
            Stream.of(CronField.values()).map(CronField::attribute).toList();
    private static final Attribute<Special> SPECIAL =
            Attribute.of("special", Kinds.choice(Special.values()), "A schedule in place of the time fields.");
    private static final Attribute<Map<String, String>> ENVIRONMENT = Attribute.of(
            "environment",
            new Kind<>(Variables.KIND.name(), Job::readVariables),
            "Variables set above the entry; `absent` removes them. Cron keeps them for later entries too.");
    private static final Attribute<Presence> ENSURE = Presence.attribute("ensure", "Whether the entry is to be there.");

    private final Values values;
    private final @Nullable Special special;
    private final @Nullable String command;
    private final @Nullable String user;

    /** @param user for the column of a system crontab: null keeps the old one, and a user's crontab has "" */
    Job(Values values, @Nullable String user) {
        this.values = values;
        this.user = user;
        this.special = values.find(SPECIAL);
        // To cron, a bare % ends the command.
        this.command = values.has(COMMAND) ? values.get(COMMAND).replaceAll("(?<!\\\\)%", "\\\\%") : null;
        Kinds.NAME.coerce(
                values.title() + requireNonNullElse(values.find(ENVIRONMENT), ""),
                values.source().manifest());
        if (isPresent() && command != null && command.getBytes(UTF_8).length > LONGEST_COMMAND) {
            throw new BadValue(
                    "the command is longer than the " + LONGEST_COMMAND + " bytes that cron takes",
                    "put it in a script");
        } else if (variables().stream().anyMatch(line -> line.getBytes(UTF_8).length > LONGEST_VARIABLE)) {
            throw new BadValue("a variable is longer than the " + LONGEST_VARIABLE + " bytes that cron takes");
        }
        if (special != null && special != Special.ABSENT) {
            FIELDS.forEach(field -> values.atMostOne(SPECIAL, field));
        }
    }

    static List<Attribute<?>> attributesWith(Attribute<?>... own) {
        return Stream.of(List.of(COMMAND), List.of(own), FIELDS, List.of(SPECIAL, ENVIRONMENT, ENSURE))
                .<Attribute<?>>flatMap(List::stream)
                .toList();
    }

    /** Also takes Puppet's {@code absent} and {@code 'NAME = value'}. */
    private static Map<String, String> readVariables(Object value, Manifest manifest) {
        if (value instanceof Map<?, ?>) {
            return Variables.KIND.coerce(value, manifest);
        }
        List<String> settings = Kinds.TEXT.list().coerce(value, manifest).stream()
                .filter(setting -> !setting.equals("absent"))
                .map(setting -> setting.replaceFirst("^[ \\t]*([^=\\s]+)[ \\t]*=[ \\t]*", "$1="))
                .toList();
        return Variables.KIND.coerce(settings, manifest);
    }

    String title() {
        return values.title();
    }

    boolean isPresent() {
        return values.get(ENSURE) == Presence.PRESENT;
    }

    boolean hasUserColumn() {
        return !"".equals(user);
    }

    @Nullable
    String command() {
        return command;
    }

    boolean setsVariables() {
        return values.has(ENVIRONMENT);
    }

    List<String> variables() {
        Map<String, String> variables = requireNonNullElse(values.find(ENVIRONMENT), Map.of());
        return variables.entrySet().stream()
                .map(it -> it.getKey() + "=" + quoted(it.getValue()))
                .toList();
    }

    /**
     * Cron drops the blanks around a value that has no quotes. It knows no escapes, and refuses the whole crontab if a
     * value goes on after its closing quote.
     */
    private static String quoted(String value) {
        if (value.matches("\"[^\"]*\"|'[^']*'") || (value.matches("(?s)[^\"'].*") && value.equals(value.strip()))) {
            return value;
        } else if (value.contains("\"") && value.contains("'")) {
            throw new BadValue(
                    "cron cannot quote a value that has both kinds of quotes",
                    "set the variable in the command instead");
        }
        return value.contains("\"") ? "'" + value + "'" : '"' + value + '"';
    }

    boolean hasSchedule() {
        return (special != null && special != Special.ABSENT) || FIELDS.stream().anyMatch(values::has);
    }

    /** Whether the line runs at the times that are declared. A field that is left out fits any value. */
    boolean fitsSchedule(JobLine line) {
        return !replacesReboot(line.schedule()) && JobLine.sameSchedule(line.schedule(), schedule(line.schedule()));
    }

    boolean is(JobLine line) {
        return command != null
                && line.runs(command)
                && fitsSchedule(line)
                && (user == null || user.equals(line.user()));
    }

    /** The line to write in place of the old one, if any. It is that very line when nothing has to change. */
    JobLine over(@Nullable JobLine old) {
        if (old == null) {
            if (command == null) {
                throw Failure.missing("there is no entry '" + title() + "' yet, so it needs a command");
            }
            return new JobLine("", schedule("* * * * *"), requireNonNullElse(user, "root"), "", command);
        } else if (replacesReboot(old.schedule()) && !(values.has(FIELDS.get(0)) && values.has(FIELDS.get(1)))) {
            throw new Failure("the entry runs at " + old.schedule() + " now, so a schedule needs both minute and hour");
        }
        String wanted = command == null || old.runs(command) ? old.command() : command;
        JobLine line = new JobLine(
                old.quiet(),
                fitsSchedule(old) ? old.schedule() : schedule(old.schedule()),
                requireNonNullElse(user, old.user()),
                wanted.startsWith("-n ") ? "" : old.option(),
                wanted);
        return line.equals(old) ? old : line;
    }

    private boolean replacesReboot(String old) {
        return JobLine.fieldsOf(old).isEmpty() && (special == null ? hasSchedule() : special == Special.ABSENT);
    }

    private String schedule(String old) {
        if (special != null && special != Special.ABSENT) {
            return "@" + special.name().toLowerCase(Locale.ROOT);
        } else if (special == null && !hasSchedule()) {
            return old;
        }
        List<String> fields = new ArrayList<>(JobLine.fieldsOf(replacesReboot(old) ? "* * * * *" : old));
        for (int i = 0; i < fields.size(); i++) {
            fields.set(i, requireNonNullElse(values.find(FIELDS.get(i)), fields.get(i)));
        }
        return String.join(" ", fields);
    }
}
