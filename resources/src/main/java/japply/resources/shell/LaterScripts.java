package japply.resources.shell;

import japply.catalog.Failure;
import japply.catalog.files.FileView;
import japply.resources.DropIns;
import japply.resources.Glob;
import japply.resources.edit.Editing;
import japply.resources.shell.ShellFile.Mention;
import japply.resources.text.Lines;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The scripts that run after an assignment: those that its own script reads with "." below it, and GRUB's drop-ins. */
final class LaterScripts {
    private static final Pattern SOURCE = Pattern.compile(
            "(?:^|[;&|]|\\bthen)[ \\t]*+(?:\\.|source)[ \\t]++[\"']?(/[\\w./@+-]++)[\"']?(?=[\\s;&|]|$)");

    private LaterScripts() {}

    /** Warns if one of them gives the variable a value that owes nothing to this one. */
    static void warnOfOverride(ShellFile file, Editing editing) {
        List<Mention> own = file.chain();
        if (own.isEmpty()) {
            return;
        }
        try {
            List<Path> later = after(file, file.lineOf(own.get(0).start()), editing);
            for (int i = later.size() - 1; i >= 0; i--) {
                FileView files = editing.view().files();
                ShellFile other = new ShellFile(DropIns.read(later.get(i), files), file.name);
                List<Mention> chain = other.chain();
                if (!chain.isEmpty() && !other.buildsOnEarlierValue(Lines.last(chain))) {
                    if (!other.words().equals(file.words())) {
                        editing.warn(later.get(i) + ":"
                                + (other.lineOf(Lines.last(chain).start()) + 1) + " also sets " + file.name
                                + ", and the shell uses that line instead");
                    }
                    return;
                }
            }
        } catch (Failure unreadable) {
            editing.warn("cannot tell whether another file overrides this one: " + unreadable.getMessage());
        }
    }

    static boolean mayBeReadBy(String line) {
        return !line.stripLeading().startsWith("#")
                && (line.contains(". ") || line.contains(".\t") || line.contains("source"))
                && SOURCE.matcher(line).find();
    }

    private static List<Path> after(ShellFile file, int assignment, Editing editing) {
        List<Path> later = new ArrayList<>();
        for (int index : file.sourcingLines) {
            Matcher source = SOURCE.matcher(file.text.line(index));
            while (index > assignment && source.find()) {
                later.add(Path.of(source.group(1)));
            }
        }
        if (editing.path().endsWith("default/grub")
                || String.valueOf(editing.path().getParent()).endsWith("/default/grub.d")) {
            boolean isMain = editing.path().endsWith("grub");
            Path dropIns = editing.path().resolveSibling(isMain ? "grub.d/*.cfg" : "*.cfg");
            Glob.expand(dropIns, editing.view().files()).stream()
                    .filter(path -> isMain || path.compareTo(editing.path()) > 0)
                    .forEach(later::add);
        }
        return later;
    }
}
