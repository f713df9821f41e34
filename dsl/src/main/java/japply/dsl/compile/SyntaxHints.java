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

    static final String BRACED_MAP = "a map stands in square brackets: [name: value, name: value]";

    private static final String MISSING_COMMA =
            "is a comma missing between two arguments, or at the end of the line before?";
    private static final Pattern STRING = Pattern.compile("'(?:\\\\.|[^'\\\\])*+'|\"(?:\\\\.|[^\"\\\\])*+\"");

    /** These look at the line with its strings emptied. */
    private static final List<Hint> IN_CODE = List.of(
            new Hint("^[^/]*(?:^|\\s)#(?!!)", "a comment starts with //"),
            new Hint(
                    "^\\s*(?:if|while)\\s+\\[|;\\s*(?:then|do)\\s*$|^\\s*(?:fi|done|esac)\\s*$",
                    "this is the shell's syntax; here it is: if (stat('/path')) { ... } or ['a', 'b'].each { name -> ... }"),
            new Hint("^\\s*for\\s+\\w", "a loop is written for (name in list) { ... }"),
            new Hint(
                    "^[\\s}]*(?:else\\s+)?(?:if|while)\\s+[^(\\s]|^\\s*(?:if|else|elif)\\b.*:\\s*$",
                    "a condition stands in round brackets, and its block in braces: if (a == b) { ... } else { ... }"),
            new Hint("^\\s*def\\s+\\w+\\(.*\\):", "a method's body stands in braces: def name(a, b) { ... }"),
            new Hint("(?:\\bdo|\\{|\\.\\w+)\\s*\\|[$\\w, ]+\\|", "a block is written list.each { name -> ... }"),
            new Hint("\\sdo\\s*$", "there is no do ... end; attributes follow the title: type 'title', name: value"),
            new Hint("^\\s*case\\s[^:]*\\{", "write switch (value) { case 'a' -> ...; default -> ... }"),
            new Hint(
                    "^\\s*(?:class|define)\\s+[\\w:]+\\s*[({].*(?:\\w ''|\\$)|^\\s*define\\s+\\w",
                    "resources are grouped with bundle('name') { ... }, or define('name') { title, args -> ... }"),
            new Hint(
                    "^\\s*import\\s+\\w+\\s*$|^\\s*from\\s+\\S+\\s+import\\b",
                    "import is for Java classes; another manifest is read with include 'file.groovy'"),
            new Hint(
                    "^\\s*(?:export|local|let)\\s+\\w+\\s*=",
                    "a variable is written def name = 'value'; a command gets one with environment: [NAME: 'value']"),
            new Hint("[\\w')\\]]\\s+if\\s.*\\selse\\s", "a choice of values is written condition ? a : b"),
            new Hint("(?<!else)(?<=[\\w')\\]])\\s+if\\s", "the condition comes first: if (condition) { ... }"),
            new Hint("\\s(?:and|or)\\s|[(\\s]not\\s", "write && for 'and', || for 'or', and ! for 'not'"),
            new Hint(
                    "\\[[^\\]]*\\sfor\\s+\\w+\\s+in\\s",
                    "write list.collect { item -> ... }, or list.findAll { item -> ... }"),
            new Hint("\\b(?:except|rescue)\\b", "write try { ... } catch (e) { ... }"),
            new Hint(
                    "\\w:\\s+(?:\\*/\\d|~/\\w|::|[\\w.-]+@\\w|\\d+:\\d|\\d+%\\s*(?:,|$))",
                    "a value that is not a plain number needs quotes"),
            new Hint("^\\s*def\\s.*=\\s*\\[.*=>", BRACED_MAP),
            new Hint("`", "a command's output is query('command').text"),
            new Hint("<<[-~]?(?:[A-Z]+|'')\\s*$|@\\(", "text of several lines stands between ''' and '''"),
            new Hint("%w[\\[(]", "a list is written ['a', 'b']"),
            new Hint("[:,]\\s+:\\w", "there are no symbols; text stands in quotes: 'present'"),
            new Hint("\\w://", "an address needs quotes"),
            new Hint(":\\s*/[\\^(\\[][^\\s,]*(?<!\\\\)/[^\\s,)]*/", "a slash ends a pattern; inside one, write \\/"),
            new Hint("^\\s*\\w+\\s+(?:/[\\w.-]+)+\\s*(?:,(?!.*/\\s*,)|$)", "a path needs quotes"),
            new Hint("[:=(,]\\s*\\{\\s*(?:\\w+|'')\\s*(?::|=>)", BRACED_MAP),
            new Hint(
                    "(?:^|[{;])\\s*\\w+\\s+/[^/*].*/",
                    "a pattern as the first argument needs brackets round the call: verb(/pattern/)"),
            new Hint(
                    "=>|\\w\\s*\\{\\s*(''|\\[.*])\\s*:",
                    "this is Puppet's syntax; here it is: type 'title', name: value, name: value"),
            new Hint("^[^{]*[-~]>", "order is written a >> b, and a refresh notify: b"),
            new Hint("(?<!['/])'(?!')|\"", "a quote is not closed"),
            new Hint(":\\s*(/[\\w.-]+){2,}", "a path needs quotes"),
            new Hint("^\\s*#|\\s#\\s", "a comment starts with //"),
            new Hint("[\u2018\u2019\u201C\u201D]", "these are typographic quotes; use ' or \""),
            new Hint("\u00A0", "the line has a no-break space in it; type a plain one"),
            new Hint("^\\s*package\\b", "the type for packages is called pkg"),
            new Hint(
                    "^\\s*\\w+\\s+\\[",
                    "a list as the first argument needs brackets round the call: type(['a', 'b'], name: value)"),
            new Hint("^\\s*- \\w+:|^---\\s*$", "this is YAML; a manifest is Groovy: type 'title', name: value"),
            new Hint(
                    "(''|[\\w\\])/])\\s+\\w+:\\s(?<!^.{0,60}[,(\\[]\\s{1,9}\\w{1,40}:\\s)|^\\s*\\w+:\\s",
                    MISSING_COMMA));

    private static final List<Hint> IN_STRINGS = List.of(
            new Hint(
                    "^['\"](?:[^\\\\]|\\\\[btnfrsu0-7'\"\\\\$])*+\\\\.",
                    "a backslash in quotes must be doubled; a pattern is easier between slashes: /\\d+/"),
            new Hint("^\".*\\$::\\w", "a fact is written ${facts.os.family}, and `japply facts` lists them"),
            new Hint(
                    "^\".*(?<!\\\\)\\$\\{(?:[#!\\d]|\\w+(?:[#%:/^,]|\\[[@*]]))",
                    "in double quotes, ${...} is Groovy code; for the shell's, use single quotes or write \\${"),
            new Hint(
                    "^\".*(?<!\\\\)\\$(?![A-Za-z_{])",
                    "in double quotes, $ starts a Groovy value; use single quotes, or write \\$"));

    private SyntaxHints() {}

    /** Whether the line is in, or opens, braces that stand where a value does and hold {@code name: value}. */
    static boolean isInBracedMap(Source source) {
        String before = source.manifest().at(source.line() - 1).text();
        return Pattern.compile("[:=(,]\\s*\\{\\s*(?:\\w+|'[^']*'|\"[^\"]*\")\\s*:")
                .matcher(before + " " + source.text())
                .results()
                .anyMatch(opening -> opening.end() > before.length());
    }

    static String at(Source source, int column) {
        if (isInBracedMap(source)) {
            return BRACED_MAP;
        } else if (source.text().stripTrailing().endsWith(",")
                && column >= source.text().stripTrailing().length()
                && endsStatement(source)) {
            return "the last attribute has no comma after it; remove the comma at the end of this line";
        }
        String hint = forLine(source.text());
        boolean afterComma =
                source.manifest().at(source.line() - 1).text().stripTrailing().endsWith(",");
        return hint.isEmpty() && afterComma && source.text().matches("\\s*(?:\\w+ ['\"]|}|(?:def|if|for)\\b).*")
                ? "is there a comma too many at the end of the line before?"
                : hint;
    }

    private static boolean endsStatement(Source source) {
        return source.manifest()
                .text()
                .lines()
                .skip(source.line())
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("//"))
                .findFirst()
                .map(line -> !line.matches("\\w+:.*"))
                .orElse(true);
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
