package japply.resources.structured;

import japply.catalog.Failure;
import japply.catalog.text.Text;
import japply.resources.edit.Editing;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Sets and removes keys in JSON, YAML or TOML. */
public final class Structured {
    /** A key as the user gave it: as text or as exact steps, in a section or without one, and once or everywhere. */
    public record Key(
            List<String> steps, boolean exact, @Nullable List<String> section, boolean everywhere) {}

    private final Syntax syntax;

    private Structured(Syntax syntax) {
        this.syntax = syntax;
    }

    public static Structured json() {
        return new Structured(new Json());
    }

    public static Structured yaml() {
        return new Structured(new Yaml());
    }

    public static Structured toml() {
        return new Structured(new Toml());
    }

    /** Sets a key. An untyped value comes from a place that has only text, even for a number. */
    public Text set(Text text, Key key, Object value, boolean untyped, Editing editing) {
        Document document = Document.of(syntax, text);
        Editor editor = new Editor(document);
        for (List<String> path : paths(document, key, false)) {
            Node old = editor.find(path);
            Object data = Data.given(value, path.size());
            if (data instanceof String words) {
                data = Typing.of(document, words, old, untyped || !(syntax instanceof Json));
            }
            if (old == null && tookOverDefault(editor, path, key, data)) {
                continue;
            } else if (old == null) {
                editing.missing("setting of " + String.join(".", path) + ", live or commented");
            }
            editor.set(path, data);
        }
        return document.text;
    }

    /** Some files spell a whole path as one key, as in {@code #cluster.name: shop}, so each ending of it is tried. */
    private static boolean tookOverDefault(Editor editor, List<String> path, Key key, Object value) {
        for (int depth = 0; depth < path.size(); depth++) {
            String name = String.join(".", path.subList(depth, path.size()));
            boolean spelledSo =
                    key.exact() ? depth == path.size() - 1 : key.steps().get(0).endsWith(name);
            if (spelledSo && editor.takeOver(path.subList(0, depth), name, value)) {
                return true;
            }
        }
        return false;
    }

    public Text remove(Text text, Key key) {
        Document document = Document.of(syntax, text);
        paths(document, key, true).forEach(path -> new Editor(document).remove(path, null));
        return document.text;
    }

    public Text comment(Text text, Key key, @Nullable String prefix, Path file) {
        Document document = Document.of(syntax, text);
        Editor editor = new Editor(document);
        for (List<String> path : paths(document, key, true)) {
            if (editor.find(path) != null) {
                editor.remove(path, prefix != null ? prefix : mark(document, file));
            }
        }
        return document.text;
    }

    private String mark(Document document, Path file) {
        if (syntax instanceof Json && !file.toString().endsWith(".jsonc") && !Json.hasComments(document.source)) {
            throw new Failure("this JSON file has no comments, and its reader may refuse one;"
                    + " use ensure: 'absent', or give comment_prefix: '//'");
        }
        return syntax.commentMark();
    }

    private static List<List<String>> paths(Document document, Key key, boolean removing) {
        Lookup lookup = new Lookup(document);
        if (!key.exact()) {
            return lookup.dotted(key.section(), key.steps().get(0), removing, key.everywhere());
        }
        List<String> steps = new ArrayList<>(Objects.requireNonNullElse(key.section(), List.of()));
        steps.addAll(key.steps());
        return List.of(lookup.exact(steps));
    }
}
