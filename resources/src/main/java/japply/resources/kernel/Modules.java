package japply.resources.kernel;

import japply.catalog.files.Entry;
import japply.catalog.files.FileView;
import japply.catalog.posix.Self;
import japply.resources.ProcFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the running kernel has of modules. */
final class Modules {
    private Modules() {}

    /** Dashes and underscores are the same in a module's name. */
    static String canonical(String name) {
        return name.replace('-', '_');
    }

    /** The fields of the module's line in /proc/modules: name, size, uses, users. Empty if it is not loaded. */
    static List<String> loaded(String name, FileView files) {
        return read("/proc/modules", files)
                .lines()
                .map(line -> List.of(line.split(" ", -1)))
                .filter(fields -> fields.get(0).equals(canonical(name)))
                .findFirst()
                .orElse(List.of());
    }

    static boolean isBuiltIn(String name, FileView files) {
        return lists(index("modules.builtin", files), name);
    }

    /** Without an index of the modules, only modprobe can tell. */
    static boolean isUnknown(String name, FileView files) {
        String index = index("modules.dep", files);
        return !index.isEmpty() && !lists(index, name);
    }

    private static String index(String fileName, FileView files) {
        return read("/lib/modules/" + read("/proc/sys/kernel/osrelease", files).strip() + "/" + fileName, files);
    }

    private static boolean lists(String index, String name) {
        return ("/" + canonical(index).replace('\n', '/')).contains("/" + canonical(name) + ".ko");
    }

    /** The options that the kernel shows with another value. Only numbers and switches are compared. */
    static List<String> differing(String name, String options, FileView files) {
        List<String> differing = new ArrayList<>();
        Matcher option =
                Pattern.compile("(?<!\\S)([\\w-]+)=(\\d+|[YNyn])(?!\\S)").matcher(options);
        while (option.find()) {
            Entry shown =
                    files.follow(Path.of("/sys/module", canonical(name), "parameters", canonical(option.group(1))));
            String live = shown.isFile() && (shown.mode() & (Self.isRoot() ? 0444 : 0004)) != 0
                    ? ProcFile.read(shown).strip()
                    : "";
            if (live.matches("-?\\d+|[YN]") && !asNumber(live).means(asNumber(option.group(2)))) {
                differing.add(option.group(1) + "=" + live);
            }
        }
        return differing;
    }

    private static SysctlValue asNumber(String value) {
        return new SysctlValue(value.replaceAll("[Yy]", "1").replaceAll("[Nn]", "0"));
    }

    private static String read(String path, FileView files) {
        Entry file = files.follow(Path.of(path));
        return file.isFile() ? ProcFile.read(file) : "";
    }
}
