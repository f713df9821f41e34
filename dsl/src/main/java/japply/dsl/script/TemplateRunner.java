package japply.dsl.script;

import groovy.lang.Binding;
import japply.catalog.BadValue;
import japply.catalog.Refusal;
import japply.catalog.Source;
import japply.catalog.schema.Interpolated;
import japply.catalog.schema.Secret;
import japply.dsl.compiled.Compiled;
import japply.dsl.compiled.Translation;
import japply.dsl.declare.ScriptContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs one compiled template, and finds the template's line for whatever goes wrong. */
public final class TemplateRunner {
    private static final String LOADER = "template";

    private final Translation translation;
    private final ClassLoader loader;
    private final ManifestScript.Setting setting;

    public TemplateRunner(Translation translation, Compiled compiled, ScriptContext context, Scripts scripts) {
        this.translation = translation;
        this.loader = compiled.classLoader(LOADER);
        this.setting = new ManifestScript.Setting(context, scripts, translation.template(), compiled);
    }

    /** Throws {@link Refusal} if the template cannot be run to its end. */
    public String render(Map<String, Object> data, UnaryOperator<String> escape) {
        try {
            TemplateScript script = loader.loadClass(Compiled.SCRIPT)
                    .asSubclass(TemplateScript.class)
                    .getConstructor()
                    .newInstance();
            Map<?, ?> own = copyOf(data);
            Map<Object, @Nullable Object> names = new LinkedHashMap<>();
            names.put("data", own);
            names.put("params", setting.context().params());
            names.put("facts", setting.context().facts());
            names.putAll(own);
            script.setBinding(new Binding(names));
            return script.render(translation, setting, escape);
        } catch (Exception | Error e) {
            int line = Stream.of(e.getStackTrace())
                    .filter(frame -> LOADER.equals(frame.getClassLoaderName()) && frame.getLineNumber() > 0)
                    .mapToInt(StackTraceElement::getLineNumber)
                    .findFirst()
                    .orElse(0);
            Source source = translation.at(line);
            throw new Refusal(List.of(Thrown.explain(e, source.text()).at(source)));
        }
    }

    /** The template gets its own copy, which it may sort or change, with plain strings for all kinds of text. */
    private static Map<?, ?> copyOf(Map<?, ?> map) {
        Map<Object, @Nullable Object> copy = new LinkedHashMap<>();
        map.forEach((key, item) -> copy.put(key, plain(item)));
        return copy;
    }

    private static @Nullable Object plain(@Nullable Object value) {
        if (value instanceof Map<?, ?> map) {
            return copyOf(map);
        } else if (value instanceof List<?> list) {
            List<@Nullable Object> copy = new ArrayList<>();
            list.forEach(item -> copy.add(plain(item)));
            return copy;
        } else if (value instanceof BooleanSupplier) {
            throw new BadValue(
                    "the template's data has a closure in it",
                    "give the closure's result, or make all of data a closure");
        }
        return value instanceof Interpolated || value instanceof Secret ? value.toString() : value;
    }
}
