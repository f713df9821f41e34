package japply.dsl.script;

import japply.catalog.BadValue;
import japply.dsl.declare.ScriptContext;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The functions that are newer than release 0.1. Each yields to a manifest's own define, method or variable of its name.
 * A function's class is loaded only when it is called.
 */
public final class Functions {
    public static final List<String> NAMES = List.of("param", "fail", "glob", "to_json", "to_yaml", "version", "query");

    private Functions() {}

    /** Whether a call of this name, which found no method or variable of the manifest's, is one of a function here. */
    public static boolean answers(String name, ScriptContext context) {
        return NAMES.contains(name) && !context.declarations().names().isOwn(name);
    }

    public static @Nullable Object call(FunctionCall call) {
        call.context().declarations().names().noteBuiltInUse(call.name(), call.source());
        return switch (call.name()) {
            case "fail" -> fail(call);
            case "glob" -> DataFunctions.glob(call);
            case "param" -> call.context().param(call.arguments(), call.source());
            case "to_json" -> DataFunctions.toJson(call);
            case "to_yaml" -> DataFunctions.toYaml(call);
            case "version" -> DataFunctions.version(call);
            case "query" -> Query.call(call);
            default -> throw new IllegalArgumentException(call.name());
        };
    }

    private static Object fail(FunctionCall call) {
        throw new BadValue(call.onlyText("fail 'Debian 12 or later is needed'"));
    }
}
