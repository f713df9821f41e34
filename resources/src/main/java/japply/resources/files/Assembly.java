package japply.resources.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import japply.catalog.Failure;
import japply.catalog.Words;
import japply.catalog.files.Content;
import japply.catalog.files.Entry;
import japply.catalog.plan.Level;
import japply.catalog.plan.Plan;
import japply.catalog.plan.View;
import japply.catalog.schema.Whole;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Puts a file together from its fragments. A fragment that this run leaves out keeps the text that it has in the file. */
final class Assembly {
    private final List<Whole.Piece> pieces;

    Assembly(List<Whole.Piece> pieces) {
        this.pieces = pieces.stream()
                .sorted(Comparator.comparing(Assembly::fragmentOf, Fragment.IN_ORDER))
                .toList();
    }

    private static Fragment fragmentOf(Whole.Piece piece) {
        return (Fragment) piece.part();
    }

    Content content(Entry now, View view, Plan plan) {
        boolean complete = pieces.stream().allMatch(piece -> piece.fate() == Whole.Fate.GIVEN);
        byte[] old = complete || !now.isFile() ? new byte[0] : now.content().bytes();
        Optional<Layout> last = complete ? Optional.empty() : Layout.remembered(view);
        Layout layout = new Layout();
        ByteArrayOutputStream whole = new ByteArrayOutputStream();
        List<String> lost = new ArrayList<>();
        String unended = null;
        for (Whole.Piece piece : pieces) {
            Fragment fragment = fragmentOf(piece);
            Optional<byte[]> found = piece.fate() == Whole.Fate.GIVEN
                    ? Optional.of(piece.content().bytes())
                    : textInFile(fragment, old, last, view);
            byte[] text = found.orElse(new byte[0]);
            if (found.isEmpty()
                    && last.map(it -> it.has(fragment)).orElse(piece.fate() == Whole.Fate.LEFT_OUT_BY_TAGS)) {
                lost.add("fragment[" + fragment.title() + "]");
            }
            if (text.length > 0) {
                if (unended != null) {
                    plan.say(
                            Level.WARNING,
                            "fragment[" + unended + "] does not end in a newline, so fragment[" + fragment.title()
                                    + "] continues its last line");
                }
                unended = text[text.length - 1] == '\n' ? null : fragment.title();
            }
            layout.add(fragment, whole.size(), text);
            whole.writeBytes(text);
        }
        if (!lost.isEmpty() && !linesOf(whole.toByteArray()).containsAll(linesOf(old))) {
            throw new Failure(now.path() + " was not written: it would lose lines that may belong to "
                    + Words.few(lost, 3) + ", which this run leaves out; apply all its fragments once");
        }
        boolean hidden = pieces.stream().anyMatch(Whole.Piece::hidden)
                || last.filter(Layout::isSecret).isPresent();
        if (hidden) {
            plan.hideDiff();
        }
        if (hidden || view.isSensitive(now.path())) {
            layout.markSecret();
        }
        plan.remember(layout.written());
        return Content.of(whole.toByteArray());
    }

    /** The text that it was last written with, or else its declared text, if the file has that. */
    private static Optional<byte[]> textInFile(Fragment fragment, byte[] file, Optional<Layout> last, View view) {
        if (last.isPresent() && !last.get().has(fragment)) {
            return Optional.empty();
        }
        return last.flatMap(layout -> layout.find(fragment, file))
                .or(() -> fragment.plainText(view)
                        .filter(text ->
                                ("\n" + new String(file, ISO_8859_1)).contains("\n" + new String(text, ISO_8859_1))));
    }

    private static Set<String> linesOf(byte[] bytes) {
        return new String(bytes, ISO_8859_1).lines().collect(Collectors.toSet());
    }
}
