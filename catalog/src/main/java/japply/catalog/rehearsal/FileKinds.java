package japply.catalog.rehearsal;

import japply.catalog.outcome.ChangedFile;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Tells the files that a reader wants to see from a package's own files, caches and logs. */
final class FileKinds {
    private static final Pattern CACHE = Pattern.compile("(?s)(?:/var/cache|/var/backups|/usr/lib/sysimage"
            + "|/var/lib/(?:dpkg|apt|rpm|dnf|yum|ucf|systemd/(?:deb-systemd-[\\w-]+|catalog))|.*/(?:\\.cache|__pycache__))(?:/.*)?"
            + "|/etc/(?:ld\\.so\\.cache|\\.pwd\\.lock|(?:passwd|group|g?shadow|sub[ug]id)-)");
    private static final Pattern DPKG_LIST = Pattern.compile("/var/lib/dpkg/info/[^/]+\\.list");
    private static final Pattern RPM_DATABASE =
            Pattern.compile("/(?:var/lib|usr/lib/sysimage)/rpm/(?:rpmdb\\.sqlite(?:-wal)?|Packages(?:\\.db)?)");
    private static final long LARGEST_KEPT_PROGRAM = 16 << 10;

    private final Set<String> packaged = new HashSet<>();
    private boolean packagesChanged;

    /** @param rpmFiles lists the files of all installed rpm packages */
    FileKinds(Collection<Difference> differences, Supplier<List<String>> rpmFiles) {
        boolean rpm = false;
        for (Difference difference : differences) {
            String path = difference.path().toString();
            rpm |= RPM_DATABASE.matcher(path).matches();
            packagesChanged |= path.equals("/var/lib/dpkg/status");
            if (DPKG_LIST.matcher(path).matches()) {
                for (Sighting list : List.of(difference.before(), difference.after())) {
                    list.text(Difference.LARGEST_DIFFED)
                            .ifPresent(text -> text.joined().lines().forEach(packaged::add));
                }
            }
        }
        if (rpm) {
            packagesChanged = true;
            packaged.addAll(rpmFiles.get());
        }
    }

    static boolean isAlwaysWorthKeeping(Path path) {
        return path.startsWith("/etc") || DPKG_LIST.matcher(path.toString()).matches();
    }

    /** Whether a diff of the file is likely enough to spend memory on its content. */
    static boolean mayBeShown(Path path, long size) {
        return !path.startsWith("/var/log")
                && !CACHE.matcher(path.toString()).matches()
                && (!isSystemTree(path) || size <= LARGEST_KEPT_PROGRAM);
    }

    private static boolean isSystemTree(Path path) {
        return path.startsWith("/usr") && !path.startsWith("/usr/local");
    }

    ChangedFile.Kind of(Difference difference) {
        Path path = difference.path();
        if (path.startsWith("/var/log")) {
            return ChangedFile.Kind.LOG;
        } else if (CACHE.matcher(path.toString()).matches()) {
            return ChangedFile.Kind.CACHE;
        }
        // An upgrade that rewrites a configuration file is news, even though the file is the package's.
        boolean reconfigured = path.startsWith("/etc") && difference.action() == ChangedFile.Action.CHANGED;
        return packagesChanged && !reconfigured && (isSystemTree(path) || packaged.contains(path.toString()))
                ? ChangedFile.Kind.PACKAGE
                : ChangedFile.Kind.OTHER;
    }
}
