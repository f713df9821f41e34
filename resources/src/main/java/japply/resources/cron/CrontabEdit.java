package japply.resources.cron;

import japply.catalog.Digests;
import japply.catalog.Failure;
import japply.catalog.plan.Level;
import japply.catalog.plan.Plan;
import japply.catalog.plan.View;
import japply.catalog.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts one job into the text of a crontab, or takes it out. All other lines keep their bytes. */
final class CrontabEdit {
    private static final String OWN = "# japply: ";
    private static final String ANSIBLE = "#Ansible: ";
    private static final List<String> HEADINGS = List.of(OWN, "# Puppet Name: ", ANSIBLE);
    private static final Pattern VARIABLE = Pattern.compile("(?s)\\s*[^\\s=#]+\\s*=.*");
    private static final int REMEMBERED_COMMANDS = 20;

    private final Job job;
    private final Plan plan;

    /** Digests of the commands that the entry has had, the latest first. An undo may bring back an earlier one. */
    private final List<String> known;

    CrontabEdit(Job job, View view, Plan plan) {
        this.job = job;
        this.plan = plan;
        this.known = new ArrayList<>(view.remembered().orElse("").lines().toList());
    }

    Text apply(Text text) {
        return job.isPresent() ? put(text) : remove(text);
    }

    private List<Integer> headings(Text text) {
        return text.where(line -> HEADINGS.stream()
                .anyMatch(
                        start -> line.stripTrailing().equals(start + job.title().stripTrailing())));
    }

    private Text remove(Text text) {
        List<Integer> gone = new ArrayList<>(withoutHeading(text));
        for (int heading : headings(text)) {
            int at = belowVariables(text, heading);
            int last = jobOf(text, heading) == null ? heading : at;
            IntStream.rangeClosed(heading, last).forEach(gone::add);
        }
        return gone.isEmpty()
                ? text
                : text.remove(gone.stream().distinct().sorted().toList());
    }

    private Text put(Text text) {
        List<Integer> headings = headings(text);
        for (int heading : headings) {
            JobLine old = jobOf(text, heading);
            if (old != null) {
                int at = belowVariables(text, heading);
                List<String> lines =
                        new ArrayList<>(job.setsVariables() ? job.variables() : text.lines(heading + 1, at));
                JobLine fresh = write(old);
                lines.add(fresh.equals(old) && jobAt(text, at) != null ? text.line(at) : fresh.toString());
                return text.replace(heading + 1, at + 1, lines);
            }
        }
        List<Integer> alike = withoutHeading(text);
        if (!alike.isEmpty()) {
            int at = alike.get(0);
            write(jobAt(text, at));
            Text headed = text.insert(at, headingAndVariables());
            return headed.remove(headings.stream()
                    .map(heading -> heading < at ? heading : heading + headed.size() - text.size())
                    .toList());
        }
        List<String> lines = headingAndVariables();
        lines.add(write(null).toString());
        return headings.isEmpty() ? text.append(lines) : refill(text, headings.get(0), lines.subList(1, lines.size()));
    }

    /** Writes the variables and the job under a heading that has lost its job. */
    private Text refill(Text text, int heading, List<String> lines) {
        int at = belowVariables(text, heading);
        if (evenCommented(text, at) != null && !job.hasSchedule()) {
            throw new Failure("line " + (at + 1) + " stands under the heading but has another command;"
                    + " give the entry a schedule, or remove the heading");
        }
        List<String> left = text.lines(heading + 1, at);
        boolean ownVariables = job.setsVariables() ? left.equals(job.variables()) : jobAt(text, at) == null;
        return ownVariables
                ? text.insert(at, lines.subList(lines.size() - 1, lines.size()))
                : text.insert(heading + 1, lines);
    }

    private List<String> headingAndVariables() {
        List<String> lines = new ArrayList<>(List.of(OWN + job.title()));
        lines.addAll(job.variables());
        return lines;
    }

    private JobLine write(@Nullable JobLine old) {
        JobLine fresh = job.over(old);
        Stream<String> commands = Stream.of(fresh, old == null ? fresh : old).map(CrontabEdit::digest);
        plan.remember(Stream.concat(commands, known.stream())
                .distinct()
                .limit(REMEMBERED_COMMANDS)
                .collect(Collectors.joining("\n")));
        return fresh;
    }

    private static String digest(JobLine line) {
        return Digests.of(JobLine.plain(line.command()));
    }

    /** The heading's job, even if it is commented out. Null if it was deleted, whatever job has moved up to its place. */
    private @Nullable JobLine jobOf(Text text, int heading) {
        int at = belowVariables(text, heading);
        JobLine line = evenCommented(text, at);
        if (line == null || isKnown(line)) {
            return line;
        }
        String place = "line " + (at + 1) + " stands under the heading but ";
        if (!resembles(line, text.line(heading), at > heading + 1)) {
            if (jobAt(text, at) != null) {
                plan.say(Level.WARNING, place + "is another job, so it stays");
            }
            return null;
        } else if (job.command() == null && known.isEmpty()) {
            return line;
        } else if (known.isEmpty() && !hasSameTimes(line) && text.line(heading).startsWith(OWN)) {
            throw new Failure(place + "has another command, and no earlier run tells whether it is this job;"
                    + " delete that line if it is, or else the heading");
        }
        plan.say(Level.WARNING, place + "has another command; it is taken to be this job");
        return line;
    }

    private boolean isKnown(JobLine line) {
        String command = job.command();
        return (command != null && line.runs(command)) || known.contains(digest(line));
    }

    /** Whether a line with an unknown command may still be the job, after an edit of the line or of the manifest. */
    private boolean resembles(JobLine line, String heading, boolean hasVariables) {
        String command = job.command();
        if (heading.startsWith(ANSIBLE) && hasVariables) {
            // Ansible writes a job right below its heading.
            return false;
        }
        boolean sameTimes = hasSameTimes(line);
        boolean sameProgram = command != null && program(command).equals(program(line.command()));
        if (!known.isEmpty()) {
            return sameTimes || (sameProgram && !job.hasSchedule());
        }
        // With no earlier run to go by, only the heading speaks for an entry that is taken over or has no command.
        return sameTimes || sameProgram || command == null || (job.isPresent() && !heading.startsWith(OWN));
    }

    private boolean hasSameTimes(JobLine line) {
        return job.hasSchedule() && job.fitsSchedule(line);
    }

    private static String program(String command) {
        return command.split("\\s", 2)[0];
    }

    /** The lines that mean this job, and that no heading owns. */
    private List<Integer> withoutHeading(Text text) {
        List<Integer> found = new ArrayList<>();
        boolean headed = false;
        for (int at = 0; at < text.size(); at++) {
            JobLine line = jobAt(text, at);
            if (line != null && !headed && job.is(line)) {
                found.add(at);
            }
            headed = HEADINGS.stream().anyMatch(text.line(at)::startsWith) || (headed && isVariable(text, at));
        }
        return found;
    }

    private @Nullable JobLine jobAt(Text text, int at) {
        return at < text.size() ? JobLine.read(text.line(at), job.hasUserColumn()) : null;
    }

    private @Nullable JobLine evenCommented(Text text, int at) {
        return at < text.size() ? JobLine.read(text.line(at).replaceFirst("^\\s*#+", ""), job.hasUserColumn()) : null;
    }

    private static boolean isVariable(Text text, int at) {
        return at < text.size() && VARIABLE.matcher(text.line(at)).matches();
    }

    private static int belowVariables(Text text, int heading) {
        int at = heading + 1;
        while (isVariable(text, at)) {
            at++;
        }
        return at;
    }

    /** Cron refuses a crontab whose last line has no ending. */
    static Text terminated(Text text) {
        return text.size() == 0 || text.joined().endsWith("\n") ? text : text.withJoined(text.joined() + "\n");
    }
}
