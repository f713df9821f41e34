package japply.resources.kernel;

import japply.catalog.files.Change;
import japply.catalog.files.Content;
import japply.catalog.files.Entry;
import japply.catalog.files.FileView;
import japply.catalog.plan.Folders;
import japply.catalog.plan.Level;
import japply.catalog.plan.Plan;
import japply.catalog.text.Revision;
import japply.catalog.text.Text;
import japply.resources.DropIns;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One module's lines in the files of modprobe.d or modules-load.d. */
final class ModuleConf {
    /** A directive, which backslashes may spread over the lines from {@code from} up to {@code to}. */
    private record Directive(int from, int to, String rest) {}

    private final String folderName;
    private final String module;
    private final FileView files;
    private final Path path;
    private final Entry before;
    private Text text;

    ModuleConf(String folderName, String module, FileView files) {
        this.folderName = folderName;
        this.module = module;
        this.files = files;
        Path usual = Path.of("/etc", folderName, module + ".conf");
        // A new file in /etc would hide all that a package's file of the same name says.
        boolean hides = !files.follow(usual).isFile()
                && DropIns.byName(folderName, files, null).containsKey(module + ".conf");
        path = hides ? usual.resolveSibling(module + "-local.conf") : usual;
        before = files.follow(path);
        text = (before.exists() ? before.requireFile() : before).content().text(null);
    }

    /** Makes this the only line of its command. In modules-load.d the command is empty. Returns whether that changed it. */
    boolean set(String command, String rest) {
        List<Directive> found = find(text, command);
        if (found.size() == 1 && found.get(0).rest().equals(rest)) {
            return false;
        }
        int place = found.isEmpty() ? text.size() : found.get(0).from();
        remove(command, any -> true);
        text = text.insert(place, List.of((command + " " + module + " " + rest).strip()));
        return true;
    }

    /** Removes the command's lines whose words after the module pass the test. Returns whether there were any. */
    boolean remove(String command, Predicate<String> test) {
        Revision revision = text.revise();
        find(text, command).stream()
                .filter(directive -> test.test(directive.rest()))
                .forEach(directive -> revision.replace(directive.from(), directive.to(), List.of()));
        int lines = text.size();
        text = revision.done();
        return text.size() != lines;
    }

    /** Warns of each line of the command that another file has for the module. */
    void warnOfOthers(String command, String effect, Plan plan) {
        for (Path other : DropIns.byName(folderName, files, null).values()) {
            if (!files.follow(other).path().equals(before.path())) {
                for (Directive directive : find(DropIns.read(other, files), command)) {
                    plan.say(Level.WARNING, other + ":" + (directive.from() + 1) + " " + effect);
                }
            }
        }
    }

    /** A file that loses its last line is removed. */
    void addTo(Plan plan) {
        if (text.sameAs(before.content().text(null))) {
            return;
        } else if (text.size() == 0 && !files.entry(path).isLink()) {
            plan.add(Change.Become.removed(before));
            return;
        }
        Folders.addMissing(before.folder(), true, files, plan);
        Entry file = before.exists() ? before : files.create(before.path(), Entry.Type.FILE);
        plan.add(new Change.Become(before, file.withContent(Content.of(text, null))));
    }

    private List<Directive> find(Text in, String command) {
        Pattern pattern = Pattern.compile(
                (command.isEmpty() ? "" : command + "\\s+") + module.replaceAll("[-_]", "[-_]") + "(\\s.*|)");
        List<Directive> found = new ArrayList<>();
        int next = 0;
        while (next < in.size()) {
            int from = next;
            String line = in.line(next++);
            while (!command.isEmpty() && line.endsWith("\\") && next < in.size()) {
                line = line.substring(0, line.length() - 1) + in.line(next++);
            }
            Matcher parts = pattern.matcher(line.strip());
            if (parts.matches()) {
                found.add(new Directive(from, next, parts.group(1).strip()));
            }
        }
        return found;
    }
}
