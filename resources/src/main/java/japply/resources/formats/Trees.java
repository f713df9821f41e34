package japply.resources.formats;

import japply.catalog.Failure;
import japply.catalog.text.Text;
import japply.resources.edit.Editing;
import japply.resources.structured.Structured;
import org.jspecify.annotations.Nullable;

/** JSON, YAML and TOML, which are edited as trees rather than line by line. */
public final class Trees implements Format {
    private static final int LINES_SAMPLED = 200;

    private final Structured editor;

    public Trees(Structured editor) {
        this.editor = editor;
    }

    @Override
    public Text edit(Text text, Request request, Editing editing) {
        Structured.Key key =
                new Structured.Key(request.keys(), request.keyIsList(), request.section(), request.multiple());
        try {
            return switch (request.ensure()) {
                case PRESENT ->
                    editor.set(text, key, request.value(), request.value() instanceof Request.Argument, editing);
                case ABSENT -> editor.remove(text, key);
                case COMMENTED -> editor.comment(text, key, request.commentPrefix(), editing.path());
            };
        } catch (Failure failure) {
            throw failure.isAboutSomethingMissing() ? failure : failure.prefixed(editing.path() + ": ");
        }
    }

    /** Tells JSON and YAML by a file's first lines, without loading their parsers. */
    public static @Nullable String byContent(Text text) {
        boolean opened = false;
        for (int index = 0; index < Math.min(text.size(), LINES_SAMPLED); index++) {
            String line = text.line(index).strip();
            if (!opened
                    && (line.equals("#cloud-config")
                            || line.equals("---")
                            || line.startsWith("%YAML ")
                            || line.startsWith("apiVersion: "))) {
                return "yaml";
            } else if (line.isEmpty() || line.startsWith("#") || line.startsWith("//")) {
                continue;
            } else if (!opened && line.startsWith("{")) {
                opened = true;
                line = line.substring(1).strip();
            }
            if (!line.isEmpty()) {
                return opened && (line.startsWith("\"") || line.equals("}")) ? "json" : null;
            }
        }
        return null;
    }
}
