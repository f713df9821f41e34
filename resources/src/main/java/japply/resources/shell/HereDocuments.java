package japply.resources.shell;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The here-documents that a line has announced, whose text starts on the next. */
final class HereDocuments {
    private static final Pattern ANNOUNCEMENT =
            Pattern.compile("<<(-?)[ \\t]*((?:'[^'\\n]*'|\"[^\"\\n]*\"|[^\\s;&|<>()'\"]++)++)");

    private record Document(String delimiter, boolean stripsTabs) {}

    private final List<Document> announced = new ArrayList<>(0);

    /** Reads the {@code <<} operator at this place, and returns where it ends. */
    int announce(String text, int at) {
        Matcher operator = ANNOUNCEMENT.matcher(text).region(at, text.length());
        if (!operator.lookingAt()) {
            return at + (text.startsWith("<<<", at) ? 3 : 2);
        }
        announced.add(new Document(
                operator.group(2).replaceAll("['\"\\\\]", ""),
                !operator.group(1).isEmpty()));
        return operator.end();
    }

    /** Given the start of a line, returns where code goes on. */
    int skip(String text, int lineStart) {
        int at = lineStart;
        for (Document document : announced) {
            for (boolean ended = false; !ended && at < text.length(); ) {
                int end = ShellText.endOfLine(text, at);
                String line = text.substring(at, end);
                ended = (document.stripsTabs ? line.replaceFirst("^\t+", "") : line).equals(document.delimiter);
                at = Math.min(text.length(), end + 1);
            }
        }
        announced.clear();
        return at;
    }
}
