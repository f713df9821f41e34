package japply.dsl.compiled;

import japply.catalog.Manifest;
import japply.catalog.Mistake;
import japply.catalog.Refusal;
import japply.catalog.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A template as a Groovy script. The text between the tags stays outside the script, which prints it by its number, so
 * that Groovy gives no meaning to a dollar sign or a backslash in it.
 */
public final class Translation {
    private static final Pattern TAG = Pattern.compile("<%%|%%>|<%(#-|[-=#]?)");
    private static final Pattern COMMENT_END = Pattern.compile("(?<!%)%>");
    private static final Pattern TRIMMED = Pattern.compile("[ \\t]*\\r?\\n?");

    /** The end of a tag, or a string or comment to pass over. A string may have the end's characters in it. */
    private static final Pattern IN_CODE = Pattern.compile(String.join(
            "|",
            "(?<end>-?%>)",
            "//.*?(?=-?%>|(?m:$))",
            "/\\*(?s:.*?)(?:\\*/|(?=-?%>))",
            "'''(?s:.*?)'''",
            "\"\"\"(?s:.*?)\"\"\"",
            "'(?:[^'\\\\\\n]++|\\\\.)*+'",
            "\"(?:[^\"\\\\\\n]++|\\\\.)*+\"",
            "(?<=[(,=~]\\s{0,9})/(?:[^/\\\\\\n]++|\\\\.)++/"));

    private final Manifest template;
    private final String source;
    private final StringBuilder script = new StringBuilder();
    private final List<String> texts = new ArrayList<>();
    private final List<Integer> lines = new ArrayList<>();
    private final StringBuilder text = new StringBuilder();
    private int position;
    private int line = 1;

    /** Throws {@link Refusal} for a tag that is empty or never closed. */
    public Translation(Manifest template) {
        this.template = template;
        this.source = template.text();
        Matcher tag = TAG.matcher(source);
        while (tag.find(position)) {
            text.append(advanceTo(tag.start()));
            advanceTo(tag.end());
            String kind = tag.group(1);
            if (kind == null) {
                text.append(tag.group().replace("%%", "%"));
            } else {
                readTag(kind);
            }
        }
        text.append(source, position, source.length());
        endText();
    }

    public String script() {
        return script.toString();
    }

    public String text(int number) {
        return texts.get(number);
    }

    public Manifest template() {
        return template;
    }

    /** The template's line for a line of the script. */
    public Source at(int scriptLine) {
        return template.at(scriptLine < 1 || lines.isEmpty() ? 0 : lines.get(Math.min(scriptLine, lines.size()) - 1));
    }

    public boolean isAtEnd(int scriptLine) {
        return scriptLine > lines.size();
    }

    private void readTag(String kind) {
        while (kind.endsWith("-") && !text.isEmpty() && " \t".indexOf(text.charAt(text.length() - 1)) >= 0) {
            text.setLength(text.length() - 1);
        }
        endText();
        int first = line;
        Matcher end = kind.startsWith("#") ? commentEnd() : codeEnd();
        String code = advanceTo(end.start());
        advanceTo(end.end());
        if (kind.equals("=")) {
            if (code.isBlank()) {
                throw mistake(first, "<%= %> has no value in it", "");
            }
            emit("japply$value((" + code, first);
            emit("));", line);
        } else if (!kind.startsWith("#")) {
            emit(code, first);
        }
        Matcher trimmed = TRIMMED.matcher(source).region(position, source.length());
        if (source.startsWith("-%>", position - 3) && trimmed.lookingAt()) {
            advanceTo(trimmed.end());
        }
    }

    private Matcher commentEnd() {
        Matcher end = COMMENT_END.matcher(source);
        if (!end.find(position)) {
            throw unclosed();
        }
        return end;
    }

    private Matcher codeEnd() {
        Matcher token =
                IN_CODE.matcher(source).region(position, source.length()).useTransparentBounds(true);
        while (token.find()) {
            if (token.group("end") != null) {
                return token;
            }
        }
        throw unclosed();
    }

    private Refusal unclosed() {
        return mistake(line, "this tag is never closed with %>", "to print <% itself, write <%%");
    }

    private Refusal mistake(int at, String message, String hint) {
        return new Refusal(List.of(new Mistake(template.at(at), message, hint)));
    }

    private String advanceTo(int end) {
        String passed = source.substring(position, end);
        line += (int) passed.chars().filter(it -> it == '\n').count();
        position = end;
        return passed;
    }

    private void endText() {
        if (!text.isEmpty()) {
            emit("japply$text(" + texts.size() + ");", line);
            texts.add(text.toString());
            text.setLength(0);
        }
    }

    /** Each piece gets lines of its own, so that a comment at its end cannot swallow the next piece. */
    private void emit(String code, int firstLine) {
        int number = firstLine;
        for (String codeLine : code.split("\\r?\\n", -1)) {
            script.append(codeLine).append('\n');
            lines.add(number++);
        }
    }
}
