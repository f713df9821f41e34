package japply.resources.formats.ini;

import japply.catalog.text.Text;
import japply.resources.formats.Assignment;
import japply.resources.formats.Outline;
import japply.resources.formats.Quotes;
import japply.resources.formats.Request;
import japply.resources.text.Sections;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** systemd: all after "=" is the value, a continued value passes over comments, and an empty value resets a list. */
final class SystemdUnit extends Backslashed {
    @Override
    public int end(Text text, int index) {
        int last = index;
        for (int next = index + 1; next < text.size() && goesOn(text.line(last)); next++) {
            if (text.line(next).isBlank()) {
                break;
            } else if (!Sections.isComment(text.line(next))) {
                last = next;
            }
        }
        return last + 1;
    }

    /** In a drop-in, an empty "ExecStart=" must stay above the line that gets the new value. */
    @Override
    public Outline read(Text text, Request request) {
        Outline all = super.read(text, request);
        if (request.ensure() != Request.Ensure.PRESENT || request.text().isEmpty()) {
            return all;
        }
        List<Assignment> live =
                all.assignments().stream().filter(Assignment::live).toList();
        List<Assignment> inForce = new ArrayList<>(all.assignments());
        for (Assignment reset : live) {
            if (reset.value().isEmpty() && live.stream().anyMatch(line -> follows(line, reset))) {
                inForce.removeIf(line -> line.equals(reset) || follows(reset, line));
            }
        }
        return new Outline(inForce, all.blocks());
    }

    private static boolean follows(Assignment later, Assignment earlier) {
        return later.from() > earlier.from()
                && later.key().equals(earlier.key())
                && Objects.equals(later.block(), earlier.block());
    }

    @Override
    String spell(String value, String key, String old) {
        // Quotes around a whole command would make one word of it.
        boolean keepsQuotes =
                Quotes.enclose(old) && !value.isEmpty() && !(key.startsWith("Exec") && value.contains(" "));
        if (keepsQuotes && !value.startsWith("\"") && !value.startsWith("'")) {
            String quote = old.substring(0, 1);
            return quote + value.replace("\\", "\\\\").replace(quote, "\\" + quote) + quote;
        }
        checkLine(value);
        return unquoted(value);
    }

    @Override
    public boolean isList(Assignment assignment) {
        return assignment.key().equals("Environment") && !assignment.value().isEmpty();
    }

    @Override
    String usualSeparator() {
        return "=";
    }
}
