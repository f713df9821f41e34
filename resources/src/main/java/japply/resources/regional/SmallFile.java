package japply.resources.regional;

import japply.catalog.files.Change;
import japply.catalog.files.Content;
import japply.catalog.files.Entry;
import japply.catalog.files.FileView;
import japply.catalog.plan.Folders;
import japply.catalog.plan.Plan;
import japply.catalog.text.Text;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Edits of the files that a type keeps up beside its main work. */
final class SmallFile {
    private SmallFile() {}

    /** Adds the edit to the plan. A missing file is made, readable by all. */
    static void edit(Path path, UnaryOperator<Text> edit, FileView files, Plan plan) {
        Entry before = files.follow(path);
        Entry base = before.exists()
                ? before.requireFile()
                : files.create(before.path(), Entry.Type.FILE).withMode(0644);
        Text old = base.content().text(null);
        Text fresh = edit.apply(old);
        if (!fresh.sameAs(old)) {
            Folders.addMissing(before.folder(), true, files, plan);
            plan.add(new Change.Become(before, base.withContent(Content.of(fresh, null))));
        }
    }

    /** Gives each assignment of the variable this value, within the quotes that it has, or else adds one. */
    static Text assign(Text text, String variable, String value) {
        Pattern assignment = Pattern.compile("^(\\s*(?:export\\s+)?" + variable + "=[\"']?)[^\"'\\s;]*");
        List<Integer> lines = text.where(line -> assignment.matcher(line).find());
        return lines.isEmpty()
                ? text.append(List.of(variable + "=" + value))
                : text.rewrite(
                        lines, line -> assignment.matcher(line).replaceFirst("$1" + Matcher.quoteReplacement(value)));
    }
}
