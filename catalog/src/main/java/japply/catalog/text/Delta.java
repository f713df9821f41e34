package japply.catalog.text;

import com.github.difflib.algorithm.Change;
import com.github.difflib.algorithm.myers.MyersDiff;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;

/** The old lines from {@code from} up to {@code to} became the new ones from {@code newFrom} up to {@code newTo}. */
record Delta(int from, int to, int newFrom, int newTo) {
    /** Myers's algorithm is quadratic in what differs, so long texts are compared a window at a time. */
    private static final int WINDOW = 500;

    static List<Delta> between(List<String> old, List<String> fresh) {
        List<Delta> deltas = new ArrayList<>();
        int a = 0;
        int b = 0;
        while (true) {
            while (a < old.size() && b < fresh.size() && old.get(a).equals(fresh.get(b))) {
                a++;
                b++;
            }
            int oldLeft = old.size() - a;
            int freshLeft = fresh.size() - b;
            if (oldLeft == 0 && freshLeft == 0) {
                return deltas;
            } else if (oldLeft == 0 || freshLeft == 0 || (oldLeft == 1 && freshLeft == 1)) {
                deltas.add(new Delta(a, old.size(), b, fresh.size()));
                return deltas;
            }
            List<String> oldWindow = old.subList(a, a + Math.min(WINDOW, oldLeft));
            List<String> freshWindow = fresh.subList(b, b + Math.min(WINDOW, freshLeft));
            List<Delta> found = inWindow(oldWindow, freshWindow, a, b);
            if (Math.max(oldLeft, freshLeft) > WINDOW && found.size() > 1) {
                // The last difference may be caused by the window's end alone, so the next window looks at it again.
                found.remove(found.size() - 1);
            }
            deltas.addAll(found);
            a = found.get(found.size() - 1).to();
            b = found.get(found.size() - 1).newTo();
        }
    }

    private static List<Delta> inWindow(List<String> old, List<String> fresh, int a, int b) {
        List<Delta> found = new ArrayList<>();
        if (Collections.disjoint(new HashSet<>(old), fresh)) {
            found.add(new Delta(a, a + old.size(), b, b + fresh.size()));
            return found;
        }
        for (Change change : new MyersDiff<String>().computeDiff(old, fresh, null)) {
            found.add(new Delta(
                    a + change.startOriginal, a + change.endOriginal, b + change.startRevised, b + change.endRevised));
        }
        Collections.reverse(found);
        return found;
    }
}
