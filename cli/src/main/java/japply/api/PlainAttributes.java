package japply.api;

import japply.catalog.Secrets;
import japply.catalog.graph.Declaration;
import japply.catalog.plan.Code;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Call;
import japply.catalog.schema.Reference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Turns a declaration's attributes into plain data without secrets. */
final class PlainAttributes {
    private final Secrets secrets;

    PlainAttributes(Secrets secrets) {
        this.secrets = secrets;
    }

    Map<String, @Nullable Object> of(Declaration declaration) {
        Map<String, @Nullable Object> all = new LinkedHashMap<>();
        for (Attribute<?> attribute : declaration.values().given()) {
            Object value = declaration.values().find(attribute);
            boolean isLate = declaration.values().late().containsKey(attribute);
            all.put(attribute.name(), isPlain(value) && !isLate ? value : declaration.written(attribute));
        }
        all.putAll(declaration.arguments());
        if (!declaration.verbs().isEmpty()) {
            all.put("verbs", declaration.verbs());
        }
        boolean anyIsSensitive = declaration.twins().stream().anyMatch(Declaration::isSensitive);
        List<Declaration> askers = anyIsSensitive ? declaration.twins() : List.of(declaration);
        all.replaceAll((name, value) -> askers.stream().anyMatch(it -> it.hides(name)) ? Secrets.MASK : plain(value));
        return all;
    }

    /** Any other value, such as a duration or a command, is clearer as the manifest wrote it. */
    private static boolean isPlain(@Nullable Object value) {
        return value instanceof String
                || value instanceof Number
                || value instanceof Boolean
                || value instanceof Path
                || (value instanceof List<?> list
                        && list.stream().allMatch(it -> it instanceof Reference || isPlain(it)));
    }

    private @Nullable Object plain(@Nullable Object value) {
        if (value instanceof Map<?, ?> map) {
            Map<String, @Nullable Object> entries = new LinkedHashMap<>();
            map.forEach((key, item) -> entries.put(secrets.redact(String.valueOf(key)), plain(item)));
            return entries;
        } else if (value instanceof List<?> list) {
            List<@Nullable Object> items = new ArrayList<>();
            list.forEach(item -> items.add(plain(item)));
            return items;
        } else if (value instanceof Call call) {
            Map<String, @Nullable Object> verb = new LinkedHashMap<>();
            verb.put("name", call.name());
            verb.put("arguments", call.arguments());
            verb.put("verbs", Objects.requireNonNullElse(call.block(), List.of()));
            return plain(verb);
        } else if (value instanceof BooleanSupplier || value instanceof Code) {
            return "[closure]";
        } else if (value == null || value instanceof Boolean) {
            return value;
        }
        String shown = secrets.redact(value.toString());
        boolean isNumber = value instanceof Number number && Double.isFinite(number.doubleValue());
        return isNumber && shown.equals(value.toString()) ? value : shown;
    }
}
