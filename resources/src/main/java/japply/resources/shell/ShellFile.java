package japply.resources.shell;

import japply.catalog.Failure;
import japply.catalog.text.Text;
import japply.resources.shell.ShellParser.Statement;
import japply.resources.shell.ShellParser.Word;
import japply.resources.text.Lines;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a script's top level says about one variable, and the edits of it that change no other byte. */
final class ShellFile {
    private static final Set<String> DECLARERS = Set.of("export", "readonly", "declare", "typeset");
    private static final Pattern ASSIGNMENT = Pattern.compile("(?s)[A-Za-z_]\\w*(\\[.*])?\\+?=.*");
    private static final Pattern COMMENT_MARK = Pattern.compile("#+[ \\t]*");

    /** A word that names the variable, in the statement that it is part of. */
    record Mention(Statement statement, Word word) {
        String command() {
            String first = statement.words().get(0).text();
            return ASSIGNMENT.matcher(first).matches() ? "" : first;
        }

        boolean exports() {
            return command().equals("export")
                    || statement.words().stream().anyMatch(it -> it.text().matches("-\\w*x\\w*"));
        }

        boolean standsAlone() {
            return statement.words().stream()
                            .filter(it -> !it.text().startsWith("-"))
                            .count()
                    == (command().isEmpty() ? 1 : 2);
        }

        boolean adds() {
            return word.text().startsWith("+=", word.text().indexOf('=') - 1);
        }

        int valueStart() {
            return word.start() + word.text().indexOf('=') + 1;
        }

        String value() {
            return word.text().substring(word.text().indexOf('=') + 1);
        }

        int start() {
            return statement.words().get(0).start();
        }
    }

    final List<Mention> assignments = new ArrayList<>();
    final List<Mention> additions = new ArrayList<>();
    final List<Mention> unsets = new ArrayList<>();
    final List<Mention> bareExports = new ArrayList<>();

    /** The comments that hold nothing but an assignment of the variable. */
    final List<Word> commented = new ArrayList<>();

    /** Where a line that is to run last goes: before a closing {@code exit}. */
    final int end;

    final List<Integer> sourcingLines;
    final Text text;
    final String name;

    private final List<Integer> lines;
    private final String script;
    private final List<Statement> statements;

    ShellFile(Text text, String name) {
        this.text = text;
        this.name = name;
        Excerpt excerpt = new Excerpt(text, Set.of(name));
        this.lines = excerpt.lines;
        this.script = excerpt.script();
        this.end = excerpt.end();
        this.sourcingLines = excerpt.sourcingLines;
        ShellParser parser = new ShellParser(script);
        this.statements = parser.statements;
        statements.forEach(this::collect);
        for (Word comment : parser.comments) {
            if (comment.text().contains(name + "=") && isAssignment(uncommented(comment))) {
                commented.add(comment);
            }
        }
    }

    private static String uncommented(Word comment) {
        return COMMENT_MARK.matcher(comment.text()).replaceFirst("");
    }

    private boolean isAssignment(String code) {
        List<Statement> parsed = new ShellParser(code).statements;
        List<String> words = parsed.isEmpty()
                ? List.of()
                : parsed.get(0).words().stream().map(Word::text).toList();
        boolean declared = words.size() == 2 && DECLARERS.contains(words.get(0));
        return (words.size() == 1 || declared)
                && Lines.last(words).startsWith(name + "=")
                && !code.endsWith("\\")
                && !code.contains("&&")
                && !code.contains("||");
    }

    private void collect(Statement statement) {
        String first = statement.words().get(0).text();
        for (Word word : statement.words()) {
            if (word.text().startsWith(name + "=") || word.text().startsWith(name + "+=")) {
                if (assigns(statement)) {
                    (word.text().startsWith(name + "=") ? assignments : additions).add(new Mention(statement, word));
                }
            } else if (word.text().equals(name)
                    && statement.words().stream().noneMatch(it -> it.text().matches("-[fn]"))) {
                if (first.equals("unset")) {
                    unsets.add(new Mention(statement, word));
                } else if (first.equals("export")) {
                    bareExports.add(new Mention(statement, word));
                }
            }
        }
    }

    /** Before a command, an assignment only holds for that command. */
    static boolean assigns(Statement statement) {
        return DECLARERS.contains(statement.words().get(0).text())
                || statement.words().stream()
                        .allMatch(it -> ASSIGNMENT.matcher(it.text()).matches());
    }

    static boolean unsets(Statement statement) {
        return statement.words().get(0).text().equals("unset")
                && statement.words().stream().noneMatch(it -> it.text().matches("-[fn]"));
    }

    /** The assignments that make up the final value, the last one first. */
    List<Mention> chain() {
        List<Mention> chain = new ArrayList<>();
        for (Mention link : Stream.of(assignments, additions, unsets)
                .flatMap(List::stream)
                .sorted(Comparator.comparingInt(it -> -it.word.start()))
                .toList()) {
            if (unsets.contains(link)) {
                break;
            }
            chain.add(link);
            if (!buildsOnEarlierValue(link)) {
                break;
            }
        }
        return chain;
    }

    boolean buildsOnEarlierValue(Mention link) {
        return link.adds() || refersToItself(ShellValue.read(link.value()).meaning());
    }

    boolean refersToItself(String meaning) {
        return Pattern.compile("\\x00[$`][^\\x00]*?(?<=[${])" + name + "\\b")
                .matcher(meaning)
                .find();
    }

    List<String> words() {
        return new Variables(statements, name::equals).words(name);
    }

    List<String> wordsWithOtherVariables() {
        Set<String> needed = new HashSet<>(Set.of(name));
        List<Statement> known = statements;
        while (needed.addAll(Variables.usedBy(needed, known))) {
            known = new ShellParser(new Excerpt(text, needed).script()).statements;
        }
        return new Variables(known, needed::contains).words(name);
    }

    /** Gives an assignment another value, and checks that the script still reads the same around it. */
    ShellFile withValue(Mention mention, String value) {
        if (value.equals(mention.value())) {
            return this;
        }
        ShellFile after = new ShellFile(splice(mention.valueStart(), mention.word.end(), value), name);
        List<Mention> old = mention.adds() ? additions : assignments;
        List<Mention> fresh = mention.adds() ? after.additions : after.assignments;
        int index = old.stream().map(Mention::word).toList().indexOf(mention.word);
        if (index < 0 || fresh.size() != old.size() || !fresh.get(index).value().equals(value)) {
            throw cannotRewrite(mention);
        }
        return after;
    }

    /** The number, in the whole text, of the line that an offset stands in. */
    int lineOf(int offset) {
        return lines.get(Lines.lineAt(script, offset));
    }

    Text splice(int from, int to, String replacement) {
        String before = script.substring(script.lastIndexOf('\n', from - 1) + 1, from);
        String after = script.substring(to, ShellText.endOfLine(script, to));
        return text.withLines(lineOf(from), lineOf(to) + 1, List.of((before + replacement + after).split("\n", -1)));
    }

    Text uncomment(Word comment) {
        return splice(comment.start(), comment.end(), uncommented(comment));
    }

    /** Takes the mention out: its word, its statement or its whole line, whichever holds nothing else. */
    Text remove(Mention mention) {
        List<Word> words = mention.statement.words();
        if (!mention.standsAlone()) {
            int index = words.indexOf(mention.word);
            return index == 0
                    ? splice(mention.word.start(), words.get(1).start(), "")
                    : splice(words.get(index - 1).end(), mention.word.end(), "");
        }
        int next = mention.statement.next();
        if (script.substring(Lines.last(words).end(), next).contains("||")) {
            // The command after || runs only if this statement fails, so "true" takes its place and keeps that command
            // from running.
            return splice(mention.start(), Lines.last(words).end(), "true");
        }
        String before = script.substring(script.lastIndexOf('\n', mention.start()) + 1, mention.start());
        String after = script.substring(next, ShellText.endOfLine(script, next));
        if (before.isBlank() && (after.isBlank() || after.startsWith("#"))) {
            return text.replace(lineOf(mention.start()), lineOf(next) + 1, List.of());
        }
        return splice(mention.start(), next, "");
    }

    /** Puts another statement in the mention's place; beside the statement, if that names other variables too. */
    Text replace(Mention mention, String statement) {
        int end = Lines.last(mention.statement.words()).end();
        if (mention.standsAlone()) {
            return splice(mention.start(), end, statement);
        }
        ShellFile added = new ShellFile(addAfter(mention, statement), name);
        return added.remove(Stream.concat(added.assignments.stream(), added.unsets.stream())
                .filter(same -> same.word.equals(mention.word))
                .findFirst()
                .orElseThrow(() -> cannotRewrite(mention)));
    }

    /** For an edit that changes how the text around it is read, as a quote does that closes a stray one. */
    Failure cannotRewrite(Mention mention) {
        return new Failure("line " + (lineOf(mention.start()) + 1) + " is shell that japply cannot rewrite safely");
    }

    /** Adds a statement right after the mention's: on a line of its own, unless code follows on the same one. */
    Text addAfter(Mention mention, String statement) {
        int end = Lines.last(mention.statement.words()).end();
        int lineEnd = ShellText.endOfLine(script, end);
        return script.substring(end, lineEnd).matches("\\s*(#.*)?")
                ? splice(lineEnd, lineEnd, "\n" + statement)
                : splice(end, end, "; " + statement);
    }
}
