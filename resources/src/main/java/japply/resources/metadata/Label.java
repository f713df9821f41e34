package japply.resources.metadata;

import static java.util.Objects.requireNonNullElse;

import japply.catalog.files.Entry;
import japply.catalog.plan.Answer;
import japply.catalog.plan.View;
import japply.catalog.process.Command;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.Values;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** The parts of an SELinux label. As in Ansible, they are passed over where files have no labels. */
final class Label {
    static final Attribute<String> USER = part("seuser", "user");
    static final Attribute<String> ROLE = part("serole", "role");
    static final Attribute<String> TYPE = part("setype", "type");
    static final Attribute<String> LEVEL = part("selevel", "level");

    private static final List<Attribute<String>> PARTS = List.of(USER, ROLE, TYPE, LEVEL);
    private static final String NAME = "security.selinux";
    private static final String FROM_POLICY = "_default";

    private Label() {}

    private static Attribute<String> part(String name, String part) {
        return Attribute.of(
                name, Kinds.NAME, "The " + part + " of the SELinux label; `'_default'` takes the policy's.");
    }

    static Entry apply(Values values, Entry entry, View view) {
        if (!(values.has(USER) || values.has(ROLE) || values.has(TYPE) || values.has(LEVEL))) {
            return entry;
        }
        // A file that does not exist yet will inherit the label of its folder.
        Entry model = entry.stamp() != null ? entry : view.files().follow(entry.folder());
        String old = entry.extras()
                .attributes()
                .getOrDefault(NAME, model.extras().attributes().getOrDefault(NAME, ""));
        List<String> parts = parts(old);
        if (old.isEmpty()) {
            return entry;
        }
        for (int i = 0; i < PARTS.size(); i++) {
            String wanted = requireNonNullElse(values.find(PARTS.get(i)), parts.get(i));
            parts.set(
                    i,
                    wanted.equals(FROM_POLICY)
                            ? fromPolicy(entry, view).orElse(parts).get(i)
                            : wanted);
        }
        if (parts.equals(parts(old)) && entry.stamp() != null) {
            return entry;
        }
        return entry.withExtras(
                entry.extras().with(NAME, String.join(":", parts).replaceFirst(":$", "") + "\0"));
    }

    private static List<String> parts(String label) {
        List<String> parts = new ArrayList<>(List.of(label.replace("\0", "").split(":", PARTS.size())));
        parts.addAll(Collections.nCopies(PARTS.size() - parts.size(), ""));
        return parts;
    }

    private static Optional<List<String>> fromPolicy(Entry entry, View view) {
        Answer answer =
                view.temp().ask(Command.tool("matchpathcon", "-n", entry.path().toString()));
        return answer.succeeded() && answer.text().contains(":")
                ? Optional.of(parts(answer.text().strip()))
                : Optional.empty();
    }
}
