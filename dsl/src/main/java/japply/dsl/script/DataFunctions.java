package japply.dsl.script;

import japply.catalog.BadValue;
import japply.catalog.schema.Kinds;
import japply.dsl.data.DataWriter;
import japply.dsl.data.FileGlob;
import japply.dsl.data.Version;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The functions that work on plain values. */
final class DataFunctions {
    private DataFunctions() {}

    static Version version(FunctionCall call) {
        return new Version(call.onlyText("version('1.2.3')"));
    }

    static List<String> glob(FunctionCall call) {
        return new ArrayList<>(FileGlob.expand(
                call.onlyText("glob('sites/*.conf')"), call.source().manifest()));
    }

    static String toJson(FunctionCall call) {
        List<@Nullable Object> arguments = call.arguments();
        if (arguments.size() == 2 && arguments.get(0) instanceof Map<?, ?> options) {
            return writer(call).json(arguments.get(1), flag(options, "pretty", call));
        }
        return writer(call).json(call.only("to_json([port: 80], pretty: true)"), false);
    }

    static String toYaml(FunctionCall call) {
        return writer(call).yaml(call.only("to_yaml([port: 80])"));
    }

    private static DataWriter writer(FunctionCall call) {
        return new DataWriter(call.context().secrets(), call::plain);
    }

    /** Reads the only option that a function has. */
    static boolean flag(Map<?, ?> options, String name, FunctionCall call) {
        if (!Set.of(name).containsAll(options.keySet())) {
            throw new BadValue(call.name() + " takes only " + name + ": true");
        }
        Object value = options.get(name);
        return value != null
                && Kinds.BOOLEAN.coerce(call.plain(value), call.source().manifest());
    }
}
