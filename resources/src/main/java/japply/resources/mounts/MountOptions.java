package japply.resources.mounts;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A list of mount options, and how it compares with what the kernel shows of them. */
record MountOptions(List<String> words) {
    private static final Pattern WORD = Pattern.compile("(?:[^,\"]++|\"[^\"]*+\")++");
    private static final Pattern FOR_PROGRAMS =
            Pattern.compile("defaults|(no)?auto|nofail|_netdev|nouser|comment=.*|[xX]-.*|sw");

    /** Each flag that the kernel shows, with the option that turns it off. */
    private static final Map<String, String> FLAGS = Map.of(
            "ro",
            "rw",
            "nosuid",
            "suid",
            "nodev",
            "dev",
            "noexec",
            "exec",
            "noatime",
            "atime",
            "nodiratime",
            "diratime",
            "nosymfollow",
            "symfollow");

    /** What tmpfs has when it does not show the option. */
    private static final Map<String, String> TMPFS_DEFAULTS = Map.of("mode", "1777", "uid", "0", "gid", "0");

    static MountOptions of(String list) {
        return new MountOptions(
                WORD.matcher(list).results().map(MatchResult::group).toList());
    }

    boolean has(String word) {
        return words.contains(word);
    }

    /** Without those that only mount and systemd read, for which no remount is needed. */
    MountOptions forKernel() {
        return new MountOptions(words.stream()
                .filter(word -> !FOR_PROGRAMS.matcher(word).matches())
                .toList());
    }

    /** The flags that the options turn on or off. The last word wins. */
    SortedMap<String, Boolean> flags() {
        SortedMap<String, Boolean> flags = new TreeMap<>();
        for (String word : words) {
            FLAGS.forEach((on, off) -> {
                if (word.equals(on) || word.equals(off)) {
                    flags.put(on, word.equals(on));
                }
            });
            if (word.matches("users?|owner|group")) {
                flags.putAll(Map.of("nosuid", true, "nodev", true));
                if (word.startsWith("user")) {
                    flags.put("noexec", true);
                }
            }
        }
        if (has("strictatime")) {
            flags.put("noatime", false);
        }
        return flags;
    }

    /**
     * What the live mount has in place of these options. Only what can be compared is looked at: a file system leaves
     * out its defaults, and may show a value that it has agreed with a server.
     */
    List<String> unmetBy(LiveMount live, boolean bind) {
        List<String> unmet = new ArrayList<>();
        SortedMap<String, Boolean> flags = flags();
        // A bind mount inherits its source's flags, and some file systems add flags of their own.
        if (!bind && !live.type().matches("fuse.*|squashfs|iso9660|erofs|udf|cramfs")) {
            List.of("ro", "nosuid", "nodev", "noexec").forEach(flag -> flags.putIfAbsent(flag, false));
        }
        flags.forEach((flag, on) -> {
            if (on
                    != (live.flags().has(flag)
                            || (!bind && flag.equals("ro") && live.options().has("ro")))) {
                unmet.add(on ? String.valueOf(FLAGS.get(flag)) : flag);
            }
        });
        for (String key :
                bind ? List.<String>of() : List.of("size", "nr_inodes", "mode", "uid", "gid", "errors", "hidepid")) {
            String wanted = value(key);
            String shown = live.options().value(key);
            if (shown.isEmpty() && live.type().equals("tmpfs")) {
                shown = TMPFS_DEFAULTS.getOrDefault(key, "");
            } else if (shown.isEmpty() && key.equals("hidepid")) {
                shown = "0";
            }
            if (!wanted.isEmpty() && !shown.isEmpty() && differ(key, wanted, shown)) {
                unmet.add(key + "=" + shown);
            }
        }
        return unmet;
    }

    private String value(String key) {
        return words.stream()
                .filter(word -> word.startsWith(key + "="))
                .reduce("", (earlier, word) -> word.substring(key.length() + 1));
    }

    private static boolean differ(String key, String wanted, String shown) {
        if (key.equals("hidepid")) {
            List<String> levels = List.of("off", "0", "noaccess", "1", "invisible", "2", "ptraceable", "4");
            return levels.indexOf(wanted) / 2 != levels.indexOf(shown) / 2;
        } else if (key.equals("errors")) {
            return !wanted.equals(shown);
        }
        // A share of the memory or a user's name is shown as a number, and a size is rounded up to whole pages.
        long rounding = key.equals("size") ? 65535 : 0;
        long asked = amount(wanted);
        long given = amount(shown);
        return asked >= 0 && given >= 0 && (given < asked || given > asked + rounding);
    }

    /** Negative for what is no plain number or size. */
    private static long amount(String text) {
        Matcher parts = Pattern.compile("(\\d{1,15})([kmgt]?)").matcher(text.toLowerCase(Locale.ROOT));
        if (!parts.matches()) {
            return -1;
        }
        return Long.parseLong(parts.group(1))
                << (parts.group(2).isEmpty() ? 0 : 10 * (1 + "kmgt".indexOf(parts.group(2))));
    }

    /** The options for a remount, which resets every flag that it is not given, but keeps the one for access times. */
    String forRemount(LiveMount live, MountOptions earlier, boolean bind) {
        List<String> all = new ArrayList<>(List.of("remount"));
        if (bind) {
            live.flags().flags().forEach((flag, on) -> {
                if (on && !earlier.flags().containsKey(flag)) {
                    all.add(flag);
                }
            });
        }
        forKernel().words().forEach(word -> all.add(word.equals("rbind") ? "bind" : word));
        if (!MountOptions.of(String.join(",", all)).flags().getOrDefault("noatime", false)
                && !has("strictatime")
                && (live.flags().has("noatime") || earlier.has("strictatime") || earlier.has("nodiratime"))) {
            all.add("relatime");
        }
        return String.join(",", all);
    }

    /** The file system's own options that are gone from the list. A remount may keep them. */
    List<String> droppedFrom(MountOptions earlier) {
        return earlier.forKernel().words().stream()
                .filter(word -> word.contains("=")
                        && value(word.substring(0, word.indexOf('='))).isEmpty())
                .toList();
    }

    @Override
    public String toString() {
        return String.join(",", words);
    }
}
