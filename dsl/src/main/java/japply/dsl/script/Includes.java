package japply.dsl.script;

import japply.catalog.BadValue;
import japply.catalog.schema.Schema;
import japply.dsl.data.FileGlob;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The function {@code include}. */
final class Includes {
    private Includes() {}

    /** Returns the value of the file's last line, or for a glob a list of these. */
    static @Nullable Object include(FunctionCall call, Map<?, ?> options) {
        boolean optional = DataFunctions.flag(options, "optional", call);
        Object written = call.plain(call.only("include 'roles/*.groovy'"));
        Path path = Libraries.resolve(written, call.source().manifest());
        if (!FileGlob.isPattern(written.toString()) || Files.exists(path)) {
            return load(call, path, optional);
        }
        List<@Nullable Object> values = new ArrayList<>();
        for (String match : FileGlob.expand(written.toString(), call.source().manifest())) {
            if (!Files.isDirectory(Path.of(match))) {
                values.add(load(call, Path.of(match), false));
            }
        }
        if (values.isEmpty() && !optional) {
            report(call, new BadValue("no file matches " + path, "if there may be none, add optional: true"));
        }
        return values;
    }

    private static @Nullable Object load(FunctionCall call, Path path, boolean optional) {
        try {
            return call.context().include(path, optional);
        } catch (BadValue unreadable) {
            report(call, unreadable);
            return Schema.UNKNOWN;
        }
    }

    private static void report(FunctionCall call, BadValue problem) {
        call.context().declarations().builder().report(problem.at(call.source()));
    }
}
