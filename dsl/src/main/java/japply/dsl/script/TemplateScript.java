package japply.dsl.script;

import static java.util.Objects.requireNonNull;

import groovy.lang.Closure;
import groovy.lang.Script;
import japply.catalog.BadValue;
import japply.catalog.Source;
import japply.catalog.Spelling;
import japply.catalog.schema.Kinds;
import japply.dsl.compiled.Translation;
import japply.dsl.declare.ScriptContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.codehaus.groovy.runtime.FormatHelper;
import org.codehaus.groovy.runtime.InvokerHelper;
import org.jspecify.annotations.Nullable;

/** The base class of every Groovy template. Its own members have names that no template would use. */
public abstract class TemplateScript extends Script {
    private record Job(
            Translation translation,
            ManifestScript.Setting setting,
            UnaryOperator<String> escape,
            StringBuilder result) {}

    /** Lends a template those functions that are methods of every manifest. */
    private static final class ReservedFunctions extends ManifestScript {
        static final List<String> NAMES = List.of("defined", "merge", "read_data", "secret", "stat");

        @Override
        public Object run() {
            return this;
        }
    }

    private @Nullable Job japply$job;

    String render(Translation translation, ManifestScript.Setting setting, UnaryOperator<String> escape) {
        Job job = new Job(translation, setting, escape, new StringBuilder());
        japply$job = job;
        run();
        return job.result.toString();
    }

    ScriptContext japply$context() {
        return requireNonNull(japply$job).setting.context();
    }

    Source japply$at(int line) {
        return requireNonNull(japply$job).translation.at(line);
    }

    public void japply$text(int number) {
        Job job = requireNonNull(japply$job);
        job.result.append(job.translation.text(number));
    }

    public void japply$value(@Nullable Object value) {
        if (value instanceof Closure<?>) {
            throw new BadValue("a closure cannot be printed", "call it, with () after its name");
        }
        Object known = japply$whole(japply$present(value));
        Job job = requireNonNull(japply$job);
        job.result.append(job.escape.apply(Kinds.isText(known) ? Kinds.text(known) : FormatHelper.toString(known)));
    }

    public static Object japply$present(@Nullable Object value) {
        if (value == null) {
            throw new BadValue(
                    "a value here is null",
                    "is a name misspelt, or a value missing? ?: gives a default, as in data.port ?: 80");
        }
        return value;
    }

    /** Refuses a list or map that has a null in it. */
    public static @Nullable Object japply$whole(@Nullable Object value) {
        if ((value instanceof Map<?, ?> map ? map.values() : value) instanceof Collection<?> items) {
            items.forEach(item -> japply$whole(japply$present(item)));
        }
        return value;
    }

    @Override
    public void print(@Nullable Object value) {
        japply$value(value);
    }

    @Override
    public void println() {
        japply$value("\n");
    }

    @Override
    public void println(@Nullable Object value) {
        japply$value(value);
        println();
    }

    @Override
    public void printf(String format, @Nullable Object value) {
        printf(format, new Object[] {japply$present(value)});
    }

    @Override
    public void printf(String format, Object[] values) {
        japply$whole(Arrays.asList(values));
        japply$value(String.format(Locale.ROOT, format, values));
    }

    @Override
    public @Nullable Object getProperty(String name) {
        if (getBinding().hasVariable(name)) {
            return getBinding().getVariable(name);
        }
        List<String> known = new ArrayList<>();
        for (Object variable : getBinding().getVariables().keySet()) {
            known.add(String.valueOf(variable));
        }
        String text = requireNonNull(japply$job).translation.template().text();
        if (Pattern.compile("\\{\\s*" + Pattern.quote(name) + "\\s*-%>")
                .matcher(text)
                .find()) {
            throw new BadValue("the loop's variable '" + name + "' lacks its arrow", "write { " + name + " -> -%>");
        }
        String hint = name.startsWith("$")
                ? "a name has no $ here: " + name.substring(1)
                : name.equals("end") ? "a block ends with <% } %>" : Spelling.hint(name, known);
        throw new BadValue(
                "the template has no value for '" + name + "'",
                hint.isEmpty() ? "give it in data:, or write data." + name + " for a value that may be missing" : hint);
    }

    public @Nullable Object methodMissing(String name, Object arguments) {
        Object[] all = (Object[]) arguments;
        ManifestScript.Setting setting = requireNonNull(japply$job).setting;
        if (getBinding().hasVariable(name) && getBinding().getVariable(name) instanceof Closure<?> closure) {
            return closure.call(all);
        } else if (name.equals("param")) {
            throw new BadValue(
                    "a template cannot declare a parameter", "declare it in the manifest, and read params here");
        } else if (Functions.NAMES.contains(name)) {
            return Functions.call(new FunctionCall(
                    name, Arrays.asList(all), setting.manifest().at(0), setting.context()));
        } else if (ReservedFunctions.NAMES.contains(name)) {
            ManifestScript functions = new ReservedFunctions();
            functions.attach(setting);
            if (!functions.getMetaClass().respondsTo(functions, name, all).isEmpty()) {
                return InvokerHelper.invokeMethod(functions, name, all);
            }
            throw new BadValue(name + " got arguments that it does not take");
        }
        List<String> known = new ArrayList<>(Functions.NAMES);
        known.addAll(ReservedFunctions.NAMES);
        throw new BadValue("a template has no function '" + name + "'", Spelling.hintOrList(name, known));
    }
}
