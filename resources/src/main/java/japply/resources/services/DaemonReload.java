package japply.resources.services;

import japply.catalog.files.Entry;
import japply.catalog.files.FileView;
import japply.catalog.files.Stamp;
import japply.catalog.plan.Execution;
import japply.catalog.plan.Plan;
import japply.catalog.plan.View;
import japply.catalog.posix.Self;
import japply.catalog.process.Command;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Has systemd read its units again when their files are newer than its last reading. Its own {@code NeedDaemonReload}
 * is not enough: it misses a new drop-in, a new init script, and a new file that overrides the old one.
 */
public final class DaemonReload {
    private static final List<Path> GENERATOR_INPUTS =
            List.of(Path.of("/etc/init.d"), Path.of("/etc/fstab"), Path.of("/etc/containers/systemd"));
    private static final int DROP_IN_DEPTH = 2;
    private static final Pattern TIME = Pattern.compile("(\\d{4}-\\d\\d-\\d\\d) ([\\d:.]+) UTC");

    private DaemonReload() {}

    /**
     * The plan to return in place of one's own if a reload is due. One reload serves all changes made so far.
     *
     * @param askedFor whether systemd itself says that a unit needs it
     */
    public static Optional<Plan> ifDue(View view, boolean askedFor) {
        if (!Systemd.isBooted(view)) {
            return Optional.empty();
        }
        List<Instant> times = new ArrayList<>(List.of(Instant.MIN));
        Stream.concat(UnitFiles.FOLDERS.stream(), GENERATOR_INPUTS.stream())
                .forEach(path -> addTimes(view.files().follow(path), DROP_IN_DEPTH, view.files(), times));
        // Each further change of a file gives another name, and so allows another reload.
        String name = "systemd's units " + times.hashCode();
        return view.isPrepared(name) || !(askedFor || Collections.max(times).isAfter(lastReload(view)))
                ? Optional.empty()
                : Optional.of(new Plan().prepare(name, Execution.of(Command.tool("systemctl", "daemon-reload"))));
    }

    /** Has the reload made at the end of the run, unless a service has asked for it by then. */
    static Plan afterwards(Plan plan) {
        return afterwards(plan, false);
    }

    /** For files that come back with their old times, which do not show that a reload is due. */
    static void afterwardsInAnyCase(Plan plan) {
        afterwards(plan, true);
    }

    private static Plan afterwards(Plan plan, boolean inAnyCase) {
        return plan.followWith(new Plan.FollowUp(
                "daemon-reload",
                view -> Self.isRoot() ? ifDue(view, inAnyCase).map(Plan::preparation) : Optional.empty()));
    }

    /** A folder's own time tells of removed files, and of those that were moved in with an old time. */
    private static void addTimes(Entry entry, int depth, FileView files, List<Instant> times) {
        if (entry.exists()) {
            Stamp stamp = entry.stamp();
            times.add(stamp == null ? Instant.MAX : stamp.modified().toInstant());
        }
        if (entry.isFolder() && depth > 0) {
            files.list(entry).forEach(child -> addTimes(child, depth - 1, files, times));
        }
    }

    /** An older systemd does not tell the time, and so is reloaded to be sure. */
    private static Instant lastReload(View view) {
        Command show = Command.tool("systemctl", "show", "--timestamp=us+utc", "--property=UnitsLoadTimestamp");
        Matcher time = TIME.matcher(view.outside().ask(show).text());
        return time.find() ? Instant.parse(time.group(1) + "T" + time.group(2) + "Z") : Instant.MIN;
    }
}
