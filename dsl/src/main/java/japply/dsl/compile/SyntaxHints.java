package japply.dsl.compile;

import japply.catalog.Source;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Guesses what a newcomer meant by a line that Groovy cannot read. */
final class SyntaxHints {
    private record Hint(Pattern pattern, String text) {
        Hint(String pattern, String text) {
            this(Pattern.compile(pattern), text);
        }
    }

    private static final String MISSING_COMMA =
            "is a comma missing between two arguments, or at the end of the line before?";
    private static final Pattern STRING = Pattern.compile("'(?:\\\\.|[^'\\\\])*+'|\"(?:\\\\.|[^\"\\\\])*+\"");

    /** These look at the line with its strings emptied. */
    private static final List<Hint> IN_CODE = List.of(
            new Hint(
                    "(?:^|[{;])\\s*\\w+\\s+/[^/*].*/",
                    "a pattern as the first argument needs brackets round the call: verb(/pattern/)"),
            new Hint(
                    "=>|\\w\\s*\\{\\s*(''|\\[.*])\\s*:",
                    "this is Puppet's syntax; here it is: type 'title', name: value, name: value"),
            new Hint("^[^{]*[-~]>", "order is written a >> b, and a refresh notify: b"),
            new Hint("(?<!['/])'(?!')|\"", "a quote is not closed"),
            new Hint(":\\s*(/[\\w.-]+){2,}", "a path needs quotes"),
            new Hint("^\\s*#", "a comment starts with //"),
            new Hint("[\u2018\u2019\u201C\u201D]", "these are typographic quotes; use ' or \""),
            new Hint("\u00A0", "the line has a no-break space in it; type a plain one"),
            new Hint("^\\s*package\\b", "the type for packages is called pkg"),
            new Hint(
                    "^\\s*\\w+\\s+\\[",
                    "a list as the first argument needs brackets round the call: type(['a', 'b'], name: value)"),
            new Hint("^\\s*- \\w+:", "this is YAML; a manifest is Groovy: type 'title', name: value"),
            new Hint(
                    "(''|[\\w\\])/])\\s+\\w+:\\s(?<!^.{0,60}[,(\\[]\\s{1,9}\\w{1,40}:\\s)|^\\s*\\w+:\\s",
                    MISSING_COMMA));

    private static final List<Hint> IN_STRINGS = List.of(
            new Hint(
                    "^['\"](?:[^\\\\]|\\\\[btnfrsu0-7'\"\\\\$])*+\\\\.",
                    "a backslash in quotes must be doubled; a pattern is easier between slashes: /\\d+/"),
            new Hint(
                    "^\".*(?<!\\\\)\\$(?![A-Za-z_{])",
                    "in double quotes, $ starts a Groovy value; use single quotes, or write \\$"));

    private SyntaxHints() {}

    static String at(Source source) {
        String hint = forLine(source.text());
        boolean afterComma =
                source.manifest().at(source.line() - 1).text().stripTrailing().endsWith(",");
        return hint.isEmpty() && afterComma && source.text().matches("\\s*\\w+ ['\"].*")
                ? "is there a comma too many at the end of the line before?"
                : hint;
    }

    private static String forLine(String line) {
        for (MatchResult string : STRING.matcher(line).results().toList()) {
            for (Hint hint : IN_STRINGS) {
                if (hint.pattern.matcher(string.group()).find()) {
                    return hint.text;
                }
            }
        }
        String code = STRING.matcher(line).replaceAll("''");
        return IN_CODE.stream()
                .filter(hint -> hint.pattern.matcher(code).find())
                .map(Hint::text)
                .findFirst()
                .orElse("");
    }
}
