package japply.dsl.declare;

import japply.catalog.Mistake;
import japply.catalog.Source;
import japply.catalog.graph.CatalogBuilder;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks that each defined type with {@code belongs_to} is used together with the type that it names. */
final class Belongings {
    private final Set<String> used = new HashSet<>();

    /** For each type that others belong to, the mistake to report if it is never used. */
    private final Map<String, Mistake> wanted = new LinkedHashMap<>();

    void noteUse(String type, Object title, @Nullable Signature signature, Source source) {
        used.add(type);
        String whole = signature == null ? null : signature.belongsTo;
        if (whole != null && !wanted.containsKey(whole)) {
            wanted.put(
                    whole,
                    new Mistake(
                            source,
                            type + "[" + title + "] belongs to a " + whole + ", but none is declared",
                            "declare one in any manifest of the run, such as " + whole + " 'main'"));
        }
    }

    void check(CatalogBuilder builder) {
        for (Map.Entry<String, Mistake> entry : wanted.entrySet()) {
            if (!used.contains(entry.getKey())) {
                builder.report(entry.getValue());
                builder.noteIncomplete();
            }
        }
    }
}
