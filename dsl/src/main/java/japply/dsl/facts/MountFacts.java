package japply.dsl.facts;

import japply.catalog.posix.MountField;
import java.io.File;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The {@code mountpoints} fact. Like Facter, it leaves out the kernel's own file systems and automount triggers. */
final class MountFacts {
    private static final Pattern REMOTE = Pattern.compile(
            "nfs4?|cifs|smb3|smbfs|ncpfs|ceph|afs|coda|9p|lustre|glusterfs|beegfs|gpfs|gfs2|ocfs2|orangefs|pvfs2|fuse(\\..*)?");

    private MountFacts() {}

    /** Reads the lines of /proc/self/mounts. */
    static Map<String, Object> gather(List<String> lines) {
        List<List<String>> mounts = lines.stream()
                .map(line ->
                        Stream.of(line.split(" ", -1)).map(MountField::unescape).toList())
                .filter(fields -> fields.size() > 3 && fields.get(1).startsWith("/"))
                .toList();
        List<String> remote = mounts.stream()
                .filter(fields -> REMOTE.matcher(fields.get(2)).matches())
                .map(fields -> fields.get(1).replaceFirst("/?$", "/"))
                .toList();
        Map<String, Object> all = new TreeMap<>();
        for (List<String> fields : mounts) {
            String path = fields.get(1);
            String type = fields.get(2);
            if (type.equals("autofs") || (path.matches("/(proc|sys)(/.*)?") && !type.equals("tmpfs"))) {
                continue;
            }
            Map<String, Object> facts = Facts.group(
                    "device",
                    fields.get(0).equals("/dev/root") ? rootDevice() : fields.get(0),
                    "filesystem",
                    type,
                    "options",
                    List.of(fields.get(3).split(",", -1)));
            // Even a local mount is reached through the server of a remote folder above it.
            if (remote.stream().noneMatch((path + "/")::startsWith)) {
                facts.putAll(sizes(new File(path)));
            }
            all.put(path, facts);
        }
        return all;
    }

    /** The kernel says /dev/root for a disk that it mounted itself, though no such file need exist. */
    private static String rootDevice() {
        return Facts.lines("/proc/self/mountinfo").stream()
                .filter(line -> line.contains(" /dev/root "))
                .flatMap(line -> Facts.lines("/sys/dev/block/" + line.split(" ", -1)[2] + "/uevent").stream())
                .filter(line -> line.startsWith("DEVNAME="))
                .map(line -> line.replace("DEVNAME=", "/dev/"))
                .findFirst()
                .orElse("/dev/root");
    }

    private static Map<String, Object> sizes(File mount) {
        if (!mount.exists()) {
            return Map.of();
        }
        long size = mount.getTotalSpace();
        long available = mount.getUsableSpace();
        long used = size - mount.getFreeSpace();
        return Facts.group(
                "size_bytes", size,
                "available_bytes", available,
                "used_bytes", used,
                "size", Facts.readable(size),
                "available", Facts.readable(available),
                "used", Facts.readable(used),
                "capacity", Facts.capacity(used, used + available));
    }
}
