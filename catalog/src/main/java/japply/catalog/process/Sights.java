package japply.catalog.process;

import java.util.regex.Pattern;

/** Tells from a command's words that it looks at something which a preview or a rehearsal does not show as it is. */
public enum Sights {
    MOUNTS(
            "mountpoint|findmnt|df|mount",
            "/proc/(?:self/)?mount|/etc/mtab|\\bstat\\s+(?:-f|--file-system)|\\s-xdev\\b"),
    DISKS(
            "lsblk|blkid|findfs|lvs|vgs|pvs|(?:lv|vg|pv)display|zfs|zpool|cryptsetup|mdadm",
            "(?<![\\w.-])/dev/(?!(?:null|zero|full|u?random|tty|std(?:in|out|err)|fd|shm|pts|tcp|udp)\\b)\\w"),
    PROCESSES("ps|lsof|fuser", "(?<![\\w.-])(?:/var)?/run/(?!lock\\b)\\w"),
    /** Addresses, routes, ports and the firewall, and the parameters that the kernel keeps for each namespace. */
    KERNEL(
            "ip|ifconfig|route|ss|netstat|nft|ip6?tables[\\w-]*|ufw|sysctl|ipcs|hostname\\s+-[iI]",
            "/proc/(?:sys/)?net/|/sys/class/net");

    private final Pattern pattern;

    /** A program counts only where a command starts, so that the search in {@code grep ip FILE} is not taken for one. */
    Sights(String programs, String otherSigns) {
        pattern = Pattern.compile("(?:^|[`;&|({!\\n]|\\b(?:sudo|if|then|else|do|while|until)\\s)\\s*(?:/\\S*/)?(?:"
                + programs + ")(?![^\\s`;&|)])|" + otherSigns);
    }

    public boolean isSeenBy(String command) {
        return pattern.matcher(command).find();
    }
}
