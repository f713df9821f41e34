package japply.resources.text;

import japply.catalog.text.Revision;
import japply.catalog.text.Text;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;

/** Whole-line editing that several vocabularies share. A "run" is one or more consecutive lines. */
public final class Lines {
    private Lines() {}

    public static boolean has(Text text, List<String> run) {
        return !text.runsOf(run).isEmpty();
    }

    public static Text removeRuns(Text text, List<String> run) {
        Revision revision = text.revise();
        for (int start : text.runsOf(run)) {
            revision.replace(start, start + run.size(), List.of());
        }
        return revision.done();
    }

    /** Those of the lines that are not part of a copy of the run. */
    public static List<Integer> outsideRuns(Text text, List<Integer> lines, List<String> run) {
        BitSet inside = new BitSet();
        for (int start : text.runsOf(run)) {
            inside.set(start, start + run.size());
        }
        List<Integer> outside = new ArrayList<>(lines);
        outside.removeIf(inside::get);
        return outside;
    }

    public static Text replaceEach(Text text, List<Integer> lines, List<String> run) {
        Revision revision = text.revise();
        for (int index : lines) {
            revision.replace(index, index + 1, run);
        }
        return revision.done();
    }

    /** Inserts, in order, the runs that the text does not have yet. */
    public static Text insertMissing(Text text, int index, List<List<String>> runs) {
        List<String> missing = new ArrayList<>();
        for (List<String> run : new LinkedHashSet<>(runs)) {
            if (!run.isEmpty() && !has(text, run)) {
                missing.addAll(run);
            }
        }
        return text.insert(index, missing);
    }

    public static String indentOf(String line) {
        return line.substring(0, skipBlanks(line, 0));
    }

    public static int skipBlanks(String line, int from) {
        int at = from;
        while (at < line.length() && (line.charAt(at) == ' ' || line.charAt(at) == '\t')) {
            at++;
        }
        return at;
    }

    /** The number of the line that an offset into the joined text stands in. */
    public static int lineAt(String joined, int offset) {
        return (int) joined.substring(0, offset).chars().filter(c -> c == '\n').count();
    }

    public static <T> T last(List<T> items) {
        return items.get(items.size() - 1);
    }
}
