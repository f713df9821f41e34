package japply.dsl.script;

import japply.catalog.Source;
import japply.catalog.Spelling;
import japply.dsl.declare.ScriptContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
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
        } else if (name.startsWith("$")) {
            return "outside quotes, a variable has no $: write " + name.substring(1);
        } else if (source.manifest().text().matches("(?s).*(?:^|\\n)\\s*\\$" + Pattern.quote(name) + "\\s*=.*")) {
            return "a variable is defined without the $: def " + name + " = ...";
        } else if (isInterpolated(name, source)
                && name.indexOf('_') > 0
                && known.contains(name.substring(0, name.indexOf('_')))) {
            return "an underscore continues the name; write ${" + name.replaceFirst("_", "}_");
        } else if (isInterpolated(name, source)) {
            return "in double quotes, $" + name
                    + " is a Groovy variable; for the shell's, use single quotes or write \\$" + name;
        }
        String foreign = forForeignWord(name, source.text());
        if (!foreign.isEmpty()) {
            return foreign;
        } else if (context.declarations().isType(name) && source.text().matches("\\s*" + name + "\\s*\\[.*")) {
            return listFirst(name);
        } else if (context.declarations().isType(name)
                && Pattern.compile(",\\s*(?://.*\\s*)*\\n\\s*" + name + " ['\"]")
                        .matcher(source.manifest().text())
                        .find()) {
            return "is there a comma too many before the line that starts with " + name + "?";
        } else if (source.text().contains(name + "[") && context.declarations().isType(name.toLowerCase(Locale.ROOT))) {
            return "a reference stands in quotes: '" + name + "[title]'";
        } else if (context.declarations().isType(name) && source.text().matches("\\s*" + name + "\\s+/.*")) {
            return "a path needs quotes";
        } else if (context.declarations().isType(name) && source.text().matches("\\s*" + name + "\\s.*")) {
            return "is a comma missing after the title?";
        } else if (context.params().containsKey(name)) {
            return "the parameter is params." + name;
        }
        Matcher word = Pattern.compile("(?<![\\w.@/-])(?:[\\w.@/-]*[@/-])?" + Pattern.quote(name) + "(?!\\w)[\\w.@/-]*")
                .matcher(source.text().replaceAll("'[^']*'|\"[^\"]*\"", "''"));
        String whole = word.find() ? word.group() : name;
        known.addAll(context.types().bareWords());
        Collections.addAll(known, "params", "facts");
        String hint = Spelling.hint(name, known);
        if (!hint.isEmpty()
                && (whole.equals(name) || !Spelling.nearMiss(name, known).isEmpty())) {
            return hint;
        } else if (!source.text().matches("\\s*include\\b.*")
                && source.manifest().text().matches("(?s).*\\binclude[ (].*")) {
            return "an included file keeps its variables, but can hand them over in its last line: def vars = include 'vars.groovy'; if this is text, it needs quotes";
        }
        return "text needs quotes: '" + whole + "'";
    }

    static String listFirst(String type) {
        return "a list as the first argument needs brackets round the call: " + type + "(['a', 'b'])";
    }

    private static String forForeignWord(String name, String line) {
        return switch (name) {
            case "undef", "None", "nil", "NULL", "omit" -> "no value is written null";
            case "True", "TRUE", "False", "FALSE" -> "write " + name.toLowerCase(Locale.ROOT);
            case "yes", "on" -> "write true, or '" + name + "' in quotes for the word";
            case "no", "off" -> "write false, or '" + name + "' in quotes for the word";
            case "and" -> "write && for 'and'";
            case "or" -> "write || for 'or', or ?: for a default";
            case "not" -> "write ! for 'not', and !in for 'not in'";
            case "is" -> "write == for 'is'";
            case "end", "fi", "done" -> "a block stands in braces: { ... }";
            case "ENV", "env" -> "a variable of the environment is System.getenv('NAME')";
            case "os", "sys", "subprocess" -> "see facts.os, stat(path), query(command) and System.getenv('NAME')";
            case "item" -> "a loop names its item: ['a', 'b'].each { item -> ... }";
            case "inventory_hostname", "hostname" -> "write facts.networking.hostname";
            default -> {
                if (name.startsWith("ansible_")) {
                    yield "facts are written facts.name, and `japply facts` lists them";
                }
                yield name.equals("f") && line.matches(".*\\bf['\"].*")
                        ? "values go into text as \"port ${port}\", with no f before it"
                        : "";
            }
        };
    }

    static boolean isInterpolated(String name, Source source) {
        return Pattern.compile("\\$\\{?" + Pattern.quote(name) + "\\b")
                .matcher(source.text())
                .find();
    }
}
