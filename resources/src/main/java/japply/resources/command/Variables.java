package japply.resources.command;

import japply.catalog.Manifest;
import japply.catalog.schema.Kind;
import japply.catalog.schema.Kinds;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Environment variables, written as a map or as a list of {@code NAME=value}. */
public final class Variables {
    public static final Kind<Map<String, String>> KIND =
            new Kind<>("map, or a list of `'NAME=value'`", Variables::read);

    private Variables() {}

    private static Map<String, String> read(Object value, Manifest manifest) {
        List<String> settings = new ArrayList<>();
        if (value instanceof Map<?, ?>) {
            Kinds.MAP.coerce(value, manifest).forEach((name, text) -> settings.add(name + "=" + Kinds.text(text)));
        } else {
            settings.addAll(Kinds.TEXT.list().coerce(value, manifest));
        }
        Map<String, String> variables = new LinkedHashMap<>();
        for (String setting : settings) {
            if (!setting.matches("[^=\\s\\x00]+=[^\\x00]*")) {
                throw Kinds.expected("NAME=value", setting);
            }
            variables.put(setting.split("=", 2)[0], setting.split("=", 2)[1]);
        }
        return variables;
    }
}
