package japply.dsl.script;

import japply.catalog.Source;
import japply.catalog.Spelling;
import japply.dsl.declare.ScriptContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;

/** Guesses what was meant by a variable that does not exist. */
final class UnknownName {
    private static final Pattern DEFINITION = Pattern.compile("\\b(?:def|var) (\\w+)");

    private UnknownName() {}

    static String hint(String name, Source source, ScriptContext context) {
        List<String> known = new ArrayList<>(DEFINITION
                .matcher(source.manifest().text())
                .results()
                .map(variable -> variable.group(1))
                .toList());
        if (known.contains(name)) {
            return "a `def` variable is seen neither above it nor inside methods";
        } else if (isInterpolated(name, source)) {
            return "in double quotes, $" + name
                    + " is a Groovy variable; for the shell's, use single quotes or write \\$" + name;
        } else if (source.text().contains(name + "[")) {
            return "a reference stands in quotes: '" + name + "[title]'";
        }
        if (context.declarations().isType(name) && source.text().matches("\\s*" + name + "\\s.*")) {
            return "is a comma missing after the title?";
        }
        known.addAll(context.types().bareWords());
        Collections.addAll(known, "params", "facts");
        String hint = Spelling.hint(name, known);
        return hint.isEmpty() ? "text needs quotes: '" + name + "'" : hint;
    }

    static boolean isInterpolated(String name, Source source) {
        return Pattern.compile("\\$\\{?" + Pattern.quote(name) + "\\b")
                .matcher(source.text())
                .find();
    }
}
