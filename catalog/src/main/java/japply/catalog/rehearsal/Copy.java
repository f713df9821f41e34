package japply.catalog.rehearsal;

import static java.nio.charset.StandardCharsets.UTF_8;

import japply.catalog.Failure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * The throw-away copy of the machine that a rehearsal runs in, as the script {@code lib/make-copy} describes it.
 *
 * @param hasNetwork whether the copy shares the machine's network; otherwise it has only its own loopback
 * @param systemdRuns whether the machine has booted systemd, which the copy's empty /run does not show
 * @param mounts parents first; without /proc, /sys, /dev and /run, which the copy has of its own
 */
public record Copy(boolean hasNetwork, boolean systemdRuns, List<Mount> mounts) {
    /** Holds the id of the one process that rehearses. A japply that it starts inherits this, and is an ordinary run. */
    private static final String VARIABLE = "JAPPLY_REHEARSAL";

    /** Only this process has a way to the layers, so that a command such as {@code find /} does not come upon them. */
    private static final Path LAYERS = Path.of("/proc/self/fd/19");

    /** The kernel's table of mounts as it was outside the copy. */
    static final Path MOUNTS_OF_MACHINE = Path.of("/dev/.mountinfo");

    /** What {@code japply facts} printed outside the copy. */
    public static final Path FACTS_OF_MACHINE = Path.of("/dev/.facts.json");

    public enum Treatment {
        /** Writes go to the upper layer. */
        OVERLAY,
        /** It is a bind mount of a folder that an overlay holds, and shares that overlay. */
        BOUND,
        /** It is read-only on the machine too, or the kernel allows no overlay on it. */
        READ_ONLY,
        /** It is left out, because it would lead out of the copy, as a socket or a second /dev does. */
        HIDDEN
    }

    /**
     * One of the machine's mounts. Where a single file is mounted, both layers are files, and the upper starts as a copy.
     *
     * @param upper what was written, in the format of overlayfs with {@code redirect_dir}; only for an overlay
     * @param lower the real mount, read-only and without the mounts below it; only for an overlay
     */
    public record Mount(Path point, Treatment treatment, Path upper, Path lower) {
        /** Whether it is read-only here, though a real run could write to it. */
        boolean isLocked() {
            return Files.exists(upper.resolveSibling("locked"));
        }
    }

    public List<Mount> with(Treatment treatment) {
        return mounts.stream().filter(mount -> mount.treatment == treatment).toList();
    }

    /** Empty unless this very process was started to rehearse, in a copy that is complete. */
    public static Optional<Copy> current(Map<String, String> environment) {
        String rehearser = environment.get(VARIABLE);
        Path table = LAYERS.resolve("mounts");
        if (rehearser == null
                || !rehearser.equals(Long.toString(ProcessHandle.current().pid()))
                || !Files.exists(table)) {
            return Optional.empty();
        }
        try {
            List<Mount> mounts = new ArrayList<>();
            for (String line : new String(Files.readAllBytes(table), UTF_8).split("\n", 0)) {
                mounts.add(mount(line.split(" ", 3)));
            }
            return Optional.of(new Copy(
                    Files.exists(LAYERS.resolve("network")),
                    Files.exists(LAYERS.resolve("systemd")),
                    List.copyOf(mounts)));
        } catch (IOException e) {
            throw Failure.cannot("read", table, e);
        }
    }

    private static Mount mount(String[] fields) {
        Path layer = LAYERS.resolve(fields[0]);
        Treatment treatment =
                Treatment.valueOf(fields[1].toUpperCase(Locale.ROOT).replace('-', '_'));
        return new Mount(
                Path.of(fields[2].translateEscapes()), treatment, layer.resolve("upper"), layer.resolve("lower"));
    }
}
