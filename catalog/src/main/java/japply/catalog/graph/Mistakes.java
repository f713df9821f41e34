package japply.catalog.graph;

import japply.catalog.Mistake;
import japply.catalog.Source;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The mistakes found so far. One inside a defined type is kept once, with the lines of the calls that led to it. */
final class Mistakes {
    private static final int MOST_CALLS_SHOWN = 8;

    private final Map<Mistake, Set<Mistake.Remark>> calls = new LinkedHashMap<>();

    /** @param around the bundle in which the mistake was made, if any */
    void add(Mistake mistake, @Nullable Declaration around) {
        Set<Mistake.Remark> known = calls.computeIfAbsent(mistake, it -> new LinkedHashSet<>());
        for (Mistake.Remark call : around == null ? List.<Mistake.Remark>of() : around.calls()) {
            if (known.size() < MOST_CALLS_SHOWN && !call.source().equals(mistake.source())) {
                known.add(call);
            }
        }
    }

    boolean isEmpty() {
        return calls.isEmpty();
    }

    boolean hasAt(Source source) {
        return calls.keySet().stream().anyMatch(mistake -> mistake.source().equals(source));
    }

    List<Mistake> all() {
        List<Mistake> all = new ArrayList<>();
        calls.forEach((mistake, lines) -> {
            List<Mistake.Remark> others = new ArrayList<>(mistake.others());
            others.addAll(lines);
            all.add(new Mistake(mistake.source(), mistake.message(), mistake.hint(), others));
        });
        return all;
    }
}
