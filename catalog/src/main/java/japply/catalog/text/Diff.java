package japply.catalog.text;

import japply.catalog.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** What differs between two texts, as a count of lines and as a unified diff. */
public final class Diff {
    private static final int CONTEXT = 3;

    private final Text old;
    private final Text fresh;
    private final List<Delta> deltas = new ArrayList<>();

    public Diff(Text old, Text fresh) {
        this.old = old;
        this.fresh = fresh;
        int start = SharedLines.atStart(old, fresh);
        int end = SharedLines.atEnd(old, fresh, Math.min(old.size(), fresh.size()) - start);
        for (Delta d : Delta.between(withEndings(old, start, end), withEndings(fresh, start, end))) {
            deltas.add(new Delta(start + d.from(), start + d.to(), start + d.newFrom(), start + d.newTo()));
        }
    }

    private static List<String> withEndings(Text text, int skipAtStart, int skipAtEnd) {
        List<String> lines = new ArrayList<>();
        for (int i = skipAtStart; i < text.size() - skipAtEnd; i++) {
            lines.add(text.at(i).text() + text.at(i).ending());
        }
        return lines;
    }

    /** For example "changed 1 line, added 2 lines". */
    public String summary() {
        int changed = 0;
        int added = 0;
        int removed = 0;
        for (Delta delta : deltas) {
            int paired = Math.min(delta.to() - delta.from(), delta.newTo() - delta.newFrom());
            for (int i = 0; i < paired; i++) {
                Line was = old.at(delta.from() + i);
                boolean onlyGainedAnEnding = !was.isTerminated() && was.text().equals(fresh.line(delta.newFrom() + i));
                changed += onlyGainedAnEnding ? 0 : 1;
            }
            removed += delta.to() - delta.from() - paired;
            added += delta.newTo() - delta.newFrom() - paired;
        }
        StringJoiner summary = new StringJoiner(", ").setEmptyValue("changed the content");
        if (changed > 0) {
            summary.add("changed " + Words.count(changed, "line"));
        }
        if (added > 0) {
            summary.add("added " + Words.count(added, "line"));
        }
        if (removed > 0) {
            summary.add("removed " + Words.count(removed, "line"));
        }
        return summary.toString();
    }

    public String unified(String oldName, String newName, boolean withContext) {
        if (deltas.isEmpty()) {
            return "";
        }
        int context = withContext ? CONTEXT : 0;
        StringBuilder out = new StringBuilder("--- " + oldName + "\n+++ " + newName + "\n");
        for (int first = 0; first < deltas.size(); ) {
            int last = first;
            while (last + 1 < deltas.size()
                    && deltas.get(last + 1).from() - deltas.get(last).to() <= 2 * context) {
                last++;
            }
            hunk(deltas.subList(first, last + 1), context, out);
            first = last + 1;
        }
        return out.toString();
    }

    private void hunk(List<Delta> near, int context, StringBuilder out) {
        Delta first = near.get(0);
        Delta last = near.get(near.size() - 1);
        int above = Math.min(context, first.from());
        int below = Math.min(context, old.size() - last.to());
        out.append("@@ -").append(range(first.from() - above, last.to() + below));
        out.append(" +").append(range(first.newFrom() - above, last.newTo() + below));
        out.append(" @@\n");
        int next = first.from() - above;
        for (Delta delta : near) {
            lines(' ', old, next, delta.from(), out);
            lines('-', old, delta.from(), delta.to(), out);
            lines('+', fresh, delta.newFrom(), delta.newTo(), out);
            next = delta.to();
        }
        lines(' ', old, next, next + below, out);
    }

    private static String range(int from, int to) {
        return to - from == 1 ? Integer.toString(to) : (to == from ? from : from + 1) + "," + (to - from);
    }

    private static void lines(char sign, Text text, int from, int to, StringBuilder out) {
        for (int i = from; i < to; i++) {
            out.append(sign).append(text.line(i)).append('\n');
            if (!text.at(i).isTerminated()) {
                out.append("\\ No newline at end of file\n");
            }
        }
    }
}
