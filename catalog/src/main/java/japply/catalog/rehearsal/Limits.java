package japply.catalog.rehearsal;

import japply.catalog.Failure;
import japply.catalog.plan.Reach;
import japply.catalog.process.Command;
import japply.catalog.process.Exit;
import japply.catalog.process.Sights;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Recognises the commands and failures that have run into the walls of a copy. */
public final class Limits implements Reach {
    /** The verbs that work on unit files alone, such as enable, are not here. */
    private static final Pattern ASKS_SYSTEMD = Pattern.compile(
            "\\bsystemctl\\b[^;&|\\n]*\\s'?(?:--now|start|stop|kill|status|show|isolate|reboot|poweroff|reset-failed"
                    + "|is-(?:active|failed|system-running)|list-(?:units|timers|sockets|jobs)|daemon-reexec"
                    + "|[a-z-]*(?:restart|reload))(?![\\w.@-])"
                    + "|\\b(?:hostnamectl|timedatectl|localectl|loginctl|networkctl|resolvectl|busctl|systemd-run)\\b");

    private static final Pattern MISSES_SYSTEMD = Pattern.compile(
            "not been booted with systemd|Failed to connect to (?:\\w+ scope )?bus|Running in chroot, ignoring");
    private static final Pattern SERVICE_COMMAND =
            Pattern.compile("\\b(?:service|invoke-rc\\.d) +\\S+ +[a-z]|/etc/init\\.d/\\S+ +(?:sta|sto|re)");
    private static final Pattern SETS_KERNEL = Pattern.compile(
            "\\bsysctl\\b[^;&|\\n]*(?:=|\\s(?:-[a-z]*[pw]|--system|--load))|(?:>|\\btee\\b[^;&|\\n]*\\s)\\s*['\"]?/(?:proc/)?sys/"
                    + "|(?:^|[\\s`;&|(/])(?:modprobe|insmod|rmmod|swapon|swapoff|hwclock)\\s");
    private static final Pattern KERNEL_REFUSES = Pattern.compile(
            "(?im)(?:(?<![\\w.-])/(?:proc/)?sys/|^sysctl: ).*(?:read-only|permission denied|not permitted|not writable)"
                    + "|(?:cannot set date|^mknod: |^mount: ).*(?:not permitted|permission denied)|special device /dev/\\S+ does not exist");
    private static final Pattern ASKS_PROCESSES = Pattern.compile("(?:^|[\\s`;&|(/])(?:pgrep|pkill|pidof|killall)\\s");
    private static final Pattern MISSES_SOCKET = Pattern.compile(
            "(?im)^(?=.*(?:connect|no such file)).*(?<![\\w.-])(?:/var)?/run/\\S*(?:sock|\\.s\\.|\\.pid)");
    private static final Pattern FINDS_NOTHING =
            Pattern.compile("(?i)\\A\\s*\\z|no such|cannot find|can't find|not found|does not exist|not permitted");
    private static final Pattern OFFLINE = Pattern.compile(
            "(?i)there is no host|network is unreachable|temporary failure (?:resolving|in name resolution)"
                    + "|(?:could not|couldn't|unable to|failed to) (?:resolve|connect to [\\w.-]+(?::| port| server))"
                    + "|name or service not known|connection refused|couldn't connect to server");

    private final Copy copy;

    public Limits(Copy copy) {
        this.copy = copy;
    }

    @Override
    public boolean lacks(Part part) {
        return switch (part) {
            case KERNEL, PROCESSES -> true;
            case SYSTEMD -> copy.systemdRuns();
            case NETWORK -> !copy.hasNetwork();
        };
    }

    @Override
    public Optional<String> doubtAbout(Command command, Exit exit) {
        return wallIn(command.toString(), exit.output())
                .or(() -> isOffline(exit.output()) ? Optional.of(Part.NETWORK.doubt()) : Optional.empty())
                .or(() -> otherSightOf(command.toString()));
    }

    private static Optional<String> otherSightOf(String command) {
        return Stream.of(Sights.values())
                .filter(sight -> sight.isSeenBy(command))
                .findFirst()
                .map(Limits::doubtAbout);
    }

    private static String doubtAbout(Sights sight) {
        return switch (sight) {
            case MOUNTS -> "a rehearsal has mounts of its own";
            case DISKS -> "a rehearsal has no disks or other devices";
            case PROCESSES -> Part.PROCESSES.doubt();
            case KERNEL -> Part.KERNEL.doubt();
        };
    }

    @Override
    public Path mountTable() {
        return Copy.MOUNTS_OF_MACHINE;
    }

    @Override
    public Optional<String> doubtAbout(Path path) {
        return path.startsWith("/run") || path.startsWith("/var/run")
                ? Optional.of("a rehearsal has none of the files in /run")
                : copy.with(Copy.Treatment.HIDDEN).stream()
                        .map(Copy.Mount::point)
                        .filter(path::startsWith)
                        .findFirst()
                        .map(point -> "a rehearsal leaves out the mount " + point);
    }

    @Override
    public Optional<String> excuseFor(Failure failure) {
        String message = failure.getMessage();
        int end = message.lastIndexOf('`');
        String command = end < 0 ? "" : message.substring(message.indexOf('`'), end);
        // A program that is missing is missing in a real run too.
        return message.contains("could not be run (exit")
                ? Optional.empty()
                : wallIn(command, message.substring(end + 1) + "\n" + failure.output())
                        // Any other complaint, such as one of syntax, would be made in a real run too.
                        .or(() -> otherSightOf(command)
                                .filter(doubt ->
                                        FINDS_NOTHING.matcher(failure.output()).find()));
    }

    private Optional<String> wallIn(String command, String output) {
        if (ASKS_SYSTEMD.matcher(command).find()
                || MISSES_SYSTEMD.matcher(output).find()) {
            return Optional.of(
                    copy.systemdRuns()
                            ? Part.SYSTEMD.doubt()
                            : "it needs a running systemd, which a rehearsal lacks and this machine has not booted either");
        } else if (SETS_KERNEL.matcher(command).find()
                || KERNEL_REFUSES.matcher(output).find()) {
            return Optional.of(Part.KERNEL.doubt());
        } else if (ASKS_PROCESSES.matcher(command).find()
                || MISSES_SOCKET.matcher(output).find()
                || SERVICE_COMMAND.matcher(command).find()) {
            return Optional.of(Part.PROCESSES.doubt());
        }
        return output.lines()
                .filter(line -> line.toLowerCase(Locale.ROOT).contains("read-only"))
                .flatMap(line -> copy.mounts().stream()
                        .filter(Copy.Mount::isLocked)
                        .map(Copy.Mount::point)
                        .filter(mount -> names(line, mount)))
                .findFirst()
                .map(mount -> mount + " is read-only in a rehearsal");
    }

    private static boolean names(String line, Path mount) {
        return Pattern.compile("(?<![\\w./-])" + Pattern.quote(mount.toString()) + "(?![\\w.-])")
                .matcher(line)
                .find();
    }

    @Override
    public String explain(Failure failure) {
        return failure.getMessage()
                + (isOffline(failure.getMessage() + "\n" + failure.output())
                        ? "; a rehearsal has no network unless --network is given"
                        : "");
    }

    private boolean isOffline(String output) {
        return !copy.hasNetwork() && OFFLINE.matcher(output).find();
    }
}
