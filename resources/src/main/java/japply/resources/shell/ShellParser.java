package japply.resources.shell;

import japply.resources.text.Lines;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Reads just enough shell to find the simple commands and comments that stand at a script's top level and always
 * run. A line that it cannot read is passed over.
 */
final class ShellParser {
    private static final Map<String, String> BLOCKS = Map.of(
            "if", "fi", "case", "esac", "for", "done", "select", "done", "while", "done", "until", "done", "{", "}");
    private static final Set<String> JOINTS = Set.of("then", "else", "elif", "do", "!", "time");

    /** How many constructs that never close are searched for their end, as each search reads the rest of the text. */
    private static final int MOST_UNREADABLE = 200;

    record Word(int start, int end, String text) {}

    /** @param next where what follows starts, after any operator */
    record Statement(List<Word> words, int next) {}

    final List<Statement> statements = new ArrayList<>();

    /** The comments that have a line to themselves. */
    final List<Word> comments = new ArrayList<>();

    /** The start of the last line before which nothing is open, whatever may follow this text. */
    int lastRest;

    private final String text;
    private final Deque<String> closers = new ArrayDeque<>();
    private final HereDocuments documents = new HereDocuments();
    private List<Word> words = new ArrayList<>();
    private boolean plain = true;
    private boolean joined;
    private boolean inPattern;
    private int unreadable;
    private int at;

    ShellParser(String text) {
        this.text = text;
        while (at < text.length() && unreadable < MOST_UNREADABLE) {
            step(text.charAt(at));
        }
        // A command that is continued past the end would swallow a line added there.
        endCommand(!text.endsWith("\\\n"), at);
    }

    private void step(char c) {
        if (c == ' ' || c == '\t') {
            at++;
        } else if (text.startsWith("\\\n", at)) {
            at += 2;
        } else if (c == '#') {
            comment();
        } else if (c == '\n') {
            endCommand(true, at);
            at = documents.skip(text, at + 1);
            if (at < text.length() && closers.isEmpty() && !joined && !inPattern && unreadable == 0) {
                lastRest = at;
            }
        } else if (c == '<' || c == '>') {
            redirection();
        } else if (c == '(' || c == ')') {
            bracket(c);
        } else if (ShellText.endsWord(c)) {
            operator(c);
        } else {
            word();
        }
    }

    private void comment() {
        int end = ShellText.endOfLine(text, at);
        int lineStart = text.lastIndexOf('\n', at) + 1;
        if (closers.isEmpty()
                && !joined
                && words.isEmpty()
                && text.substring(lineStart, at).isBlank()) {
            comments.add(new Word(at, end, text.substring(at, end)));
        }
        endCommand(true, at);
        at = end;
    }

    private void redirection() {
        plain = false;
        if (text.startsWith("<<", at)) {
            at = documents.announce(text, at);
        } else if (text.startsWith("(", at + 1)) {
            moveTo(ShellText.endOfGroup(text, at + 2, ')', false, 0));
        } else {
            at += text.startsWith("&", at + 1) || text.startsWith("|", at + 1) ? 2 : 1;
        }
    }

    private void bracket(char c) {
        int inside = Lines.skipBlanks(text, at + 1);
        if (inPattern) {
            inPattern = c == '(';
            at++;
            words.clear();
        } else if (c == ')') {
            endCommand(false, ++at);
            close(")");
        } else if (text.startsWith(")", inside)) {
            // A function's name; its body is the block that follows.
            words.clear();
            at = inside + 1;
        } else if (!words.isEmpty() || text.startsWith("((", at)) {
            plain = false;
            moveTo(ShellText.endOfGroup(text, at + 1, ')', false, 0));
        } else {
            closers.push(")");
            at++;
        }
    }

    private void operator(char c) {
        boolean doubled = text.startsWith(String.valueOf(c), at + 1);
        boolean endsCase = c == ';' && (doubled || text.startsWith("&", at + 1));
        at += doubled || endsCase ? 2 : 1;
        if (!inPattern) {
            endCommand(c == ';' || doubled, Lines.skipBlanks(text, at));
            joined = c == '|' || (c == '&' && doubled);
            inPattern = endsCase && "esac".equals(closers.peek());
        }
    }

    private void word() {
        int start = at;
        if (!moveTo(ShellText.endOfWord(text, at))) {
            return;
        }
        String word = text.substring(start, at);
        String first = words.isEmpty() ? "" : words.get(0).text;
        if (inPattern) {
            inPattern = !word.equals("esac");
            close(inPattern ? "" : word);
        } else if (first.equals("case") && words.size() == 2 && word.equals("in")) {
            words.clear();
            inPattern = true;
        } else if (first.equals("function") && words.size() == 1) {
            words.clear();
        } else if (!words.isEmpty() || !keyword(word)) {
            words.add(new Word(start, at, word));
        }
    }

    /** Returns whether the word is used up, so that a command may start after it. */
    private boolean keyword(String word) {
        String closer = BLOCKS.get(word);
        if (closer != null) {
            closers.push(closer);
            return !word.equals("case") && !word.equals("for") && !word.equals("select");
        } else if (BLOCKS.containsValue(word)) {
            close(word);
            plain = false;
            return true;
        }
        return JOINTS.contains(word);
    }

    private void close(String closer) {
        if (closers.contains(closer)) {
            for (String top = ""; !top.equals(closer); ) {
                top = closers.pop();
            }
        }
    }

    /** Goes on at the end of a construct or, if it has none, at the end of the line. */
    private boolean moveTo(int end) {
        at = end >= 0 ? end : ShellText.endOfLine(text, at);
        plain &= end >= 0;
        unreadable += end >= 0 ? 0 : 1;
        return end >= 0;
    }

    private void endCommand(boolean takesEffect, int next) {
        if (words.isEmpty() && plain) {
            return;
        } else if (takesEffect && plain && !joined && closers.isEmpty()) {
            statements.add(new Statement(words, next));
        }
        words = new ArrayList<>();
        plain = true;
        joined = false;
    }
}
