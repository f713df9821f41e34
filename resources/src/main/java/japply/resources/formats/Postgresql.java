package japply.resources.formats;

import japply.catalog.text.LineKey;
import japply.catalog.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** postgresql.conf: names in any letter case, and single quotes around all but a simple word or number. */
public final class Postgresql implements LineFormat {
    private static final String QUOTED = "'(?:[^'\\\\]++|\\\\.|'')*+'";
    private static final Pattern LINE =
            Pattern.compile("(?s)([ \\t]*+)(#++[ \\t]*+)?+([\\p{L}_][\\p{L}\\w.]*+)([ \\t]*+=[ \\t]*+|[ \\t]++|(?='))"
                    + "(" + QUOTED + "(?=\\s*+(?:#|$))|(?:\\s*+[^#\\s]++)*+)(.*)");
    private static final Pattern ONE_VALUE = Pattern.compile(QUOTED + "|[^\\s']++");
    private static final Pattern BARE = Pattern.compile("[A-Za-z_]\\w*|[-+]?\\d+[A-Za-z]*|[-+]?\\d*\\.\\d+");
    private static final LineKey KEY = line -> {
        Matcher parts = LINE.matcher(line);
        return parts.matches() ? parts.group(3).toLowerCase(Locale.ROOT) : "";
    };

    @Override
    public Outline read(Text text, Request request) {
        List<Assignment> found = new ArrayList<>();
        for (int index : text.where(KEY, request.key().toLowerCase(Locale.ROOT))) {
            Matcher parts = LINE.matcher(text.line(index));
            if (parts.matches() && (parts.group(2) == null || isDefault(parts))) {
                found.add(new Assignment(
                        index,
                        index + 1,
                        parts.group(2) == null,
                        null,
                        parts.group(1),
                        parts.group(3),
                        parts.group(4),
                        parts.group(5),
                        parts.group(6)));
            }
        }
        return new Outline(found, List.of());
    }

    private static boolean isDefault(Matcher comment) {
        return comment.group(4).contains("=")
                && (comment.group(5).isEmpty()
                        || ONE_VALUE.matcher(comment.group(5)).matches());
    }

    @Override
    public boolean sameKey(String one, String other) {
        return one.equalsIgnoreCase(other);
    }

    @Override
    public List<String> rewrite(Text text, Assignment old, Request request) {
        boolean same =
                old.value().equals("'" + request.text().replace("\\", "\\\\").replace("'", "\\'") + "'");
        return old.with(same ? old.value() : written(request.text(), old.value().startsWith("'")));
    }

    private static String written(String value, boolean hadQuotes) {
        return value.matches(QUOTED) || (!hadQuotes && BARE.matcher(value).matches())
                ? value
                : "'" + value.replace("\\", "\\\\").replace("'", "''") + "'";
    }

    @Override
    public List<String> newLines(Text text, Outline outline, @Nullable Block block, Request request) {
        String separator =
                Plain.usualSeparator(text).filter(usual -> usual.contains("=")).orElse(" = ");
        return List.of(request.key() + separator + written(request.text(), false));
    }

    @Override
    public boolean lastWins(Assignment assignment) {
        return !assignment.key().matches("(?i)include(_dir|_if_exists)?");
    }

    @Override
    public boolean separatesByBlanks(Text text) {
        return true;
    }
}
