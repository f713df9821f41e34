package japply.dsl.script;

import japply.catalog.Manifest;
import japply.catalog.Source;
import japply.catalog.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Warns of a manifest's value that is put into text as another language would do it, and so stays as it is written.
 * It is no mistake, since the text may be meant for a program that reads such placeholders.
 */
final class ForeignPlaceholders {
    private ForeignPlaceholders() {}

    static List<Warning> in(Manifest manifest) {
        String text = manifest.text();
        if (!text.contains("#{") && !text.contains("{{") && !text.contains("${") && !text.contains("['")) {
            return List.of();
        }
        // Comments and long strings are matched too, so that the quotes in them start nothing.
        Pattern strings = Pattern.compile("//.*|/\\*(?s:.*?)\\*/|'''(?s:.*?)'''|\"\"\"(?s:.*?)\"\"\""
                + "|'(?:\\\\.|[^'\\\\\\n])*+'|\"(?:\\\\.|[^\"\\\\\\n])*+\"");
        Pattern inDoubleQuotes = Pattern.compile("(?:#\\{|(?<!\\$)\\{\\{) *((\\w+)[\\w.]*) *}}?");
        Pattern inSingleQuotes = Pattern.compile("\\$\\{((\\w+)[\\w.]*)}");
        Pattern indexed = Pattern.compile("(?<!\\\\)\\$([A-Za-z_][\\w.]*(?:\\['\\w+'])+)");
        List<Warning> warnings = new ArrayList<>();
        for (MatchResult string : strings.matcher(text).results().toList()) {
            Matcher index = indexed.matcher(string.group());
            if (string.group().startsWith("\"") && index.find()) {
                warnings.add(new Warning(
                        lineAt(manifest, string.start() + index.end()),
                        "in " + index.group() + ", the brackets stay in the text as they are written",
                        "to look the key up, write ${" + index.group(1) + "}"));
            }
            boolean isSingle = string.group().startsWith("'");
            Matcher found = (isSingle ? inSingleQuotes : inDoubleQuotes).matcher(string.group());
            if (!string.group().startsWith("/")
                    && found.find()
                    && isValue(found.group(2), text)
                    && !string.group().contains(found.group(2) + "=")) {
                warnings.add(new Warning(
                        lineAt(manifest, string.start() + found.end()),
                        found.group() + " stays in the text as it is written",
                        "for the value, write ${" + found.group(1)
                                + "} in double quotes; to keep it without this warning, "
                                + (isSingle ? "write \\${ in double quotes" : "use single quotes")));
            }
        }
        return warnings;
    }

    private static Source lineAt(Manifest manifest, int offset) {
        return manifest.at((int) manifest.text().substring(0, offset).lines().count());
    }

    private static boolean isValue(String name, String text) {
        return name.equals("params")
                || name.equals("facts")
                || Pattern.compile("\\bdef " + name + "\\b|[{,] *" + name + "(?:, *\\w+)? *->")
                        .matcher(text)
                        .find();
    }
}
