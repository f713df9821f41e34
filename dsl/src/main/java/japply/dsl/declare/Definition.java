package japply.dsl.declare;

import japply.catalog.BadValue;
import japply.catalog.Source;
import japply.catalog.Spelling;
import japply.catalog.schema.Common;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A type that a manifest defined. */
record Definition(Block body, Source source, @Nullable Signature signature) {
    /** Runs the body for one use, and reports each given attribute that the body cannot read or that is misspelt. */
    void run(String title, Map<String, @Nullable Object> attributes, Source call, Consumer<BadValue> problems) {
        if (signature != null && signature.isTyped) {
            WatchedMap checked = signature.arguments(attributes, call, problems);
            if (checked != null) {
                body.run(title, checked);
            }
            return;
        }
        WatchedMap arguments = new WatchedMap(attributes);
        try {
            body.run(title, arguments);
        } finally {
            attributes.forEach((name, value) -> {
                if (value != null && body.parameterCount() < 2) {
                    problems.accept(new BadValue(
                            "the type takes only a title, so it cannot read '" + name + "'",
                            "define it with { title, args -> ... } at " + source + ", and use args." + name));
                } else if (value != null && !arguments.wasRead(name)) {
                    checkSpelling(name, arguments.askedKeys(), attributes.keySet(), problems);
                }
            });
        }
    }

    private void checkSpelling(String name, Set<String> asked, Set<String> given, Consumer<BadValue> problems) {
        List<String> known = new ArrayList<>(asked);
        Common.ALL.forEach(common -> known.add(common.name()));
        known.removeAll(given);
        known.removeIf(other -> !Spelling.isOneSlipFrom(name, other));
        if (!known.isEmpty() && !isNamedInText(name)) {
            problems.accept(new BadValue("the type does not read '" + name + "'", Spelling.hint(name, known)));
        }
    }

    /** An attribute that was not read is no slip if the text names it, as a guard or another branch may read it. */
    private boolean isNamedInText(String name) {
        String word = Pattern.quote(name);
        return Pattern.compile("\\w\\??\\." + word + "\\b|[\\[(]['\"]" + word + "['\"][\\])]")
                .matcher(source.manifest().text())
                .find();
    }
}
