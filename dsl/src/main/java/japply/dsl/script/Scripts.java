package japply.dsl.script;

import static java.util.Objects.requireNonNull;

import groovy.lang.Binding;
import groovy.lang.Closure;
import groovy.lang.GString;
import japply.catalog.BadValue;
import japply.catalog.Failure;
import japply.catalog.Manifest;
import japply.catalog.Refusal;
import japply.catalog.Source;
import japply.catalog.Warning;
import japply.catalog.graph.CatalogBuilder;
import japply.catalog.plan.Code;
import japply.catalog.schema.Interpolated;
import japply.catalog.schema.Kinds;
import japply.dsl.compiled.Compiled;
import japply.dsl.declare.ArgumentReader;
import japply.dsl.declare.Block;
import japply.dsl.declare.Conversion;
import japply.dsl.declare.ScriptContext;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.codehaus.groovy.runtime.FormatHelper;
import org.codehaus.groovy.runtime.typehandling.DefaultTypeTransformation;
import org.jspecify.annotations.Nullable;

/** Runs compiled manifests and their closures, and converts Groovy's values. */
public final class Scripts {
    private final ScriptContext context;

    /** By the name of the class loader, which every stack frame carries. */
    private final Map<String, Manifest> manifests = new HashMap<>();

    /** The classes that the manifests so far declare, by name. A name that two of them use has both. */
    private final Map<String, List<Class<?>>> classes = new HashMap<>();

    public Scripts(ScriptContext context) {
        this.context = context;
        context.declarations().reader().useConverter(this::convert);
        context.declarations().names().knowFunctions(Functions.NAMES);
    }

    /** A class that another manifest declares, or null. */
    @Nullable
    Class<?> classNamed(String name) {
        List<Class<?>> found = classes.getOrDefault(name, List.of());
        if (found.size() > 1) {
            throw new BadValue("more than one included file has a class " + name, "give one of them another name");
        }
        return found.isEmpty() ? null : found.get(0);
    }

    /** Returns the value of the last line. Throws {@link Refusal} if the script cannot be run to its end. */
    public @Nullable Object run(Manifest manifest, Compiled compiled) {
        String name = "manifest " + manifests.size();
        manifests.put(name, manifest);
        for (Warning warning : ForeignPlaceholders.in(manifest)) {
            context.declarations().builder().warn(warning);
        }
        ClassLoader loader = compiled.classLoader(name);
        try {
            ManifestScript script = loader.loadClass(Compiled.SCRIPT)
                    .asSubclass(ManifestScript.class)
                    .getConstructor()
                    .newInstance();
            script.setBinding(new Binding(new HashMap<>(Map.of("out", context.out()))));
            script.attach(new ManifestScript.Setting(context, this, manifest, compiled));
            for (String own : compiled.classes().keySet()) {
                if (!own.equals(Compiled.SCRIPT) && !own.contains("$")) {
                    classes.computeIfAbsent(own, it -> new ArrayList<>()).add(loader.loadClass(own));
                }
            }
            return script.run();
        } catch (Refusal e) {
            throw e;
        } catch (Exception | Error e) {
            Source source = lineIn(Stream.of(e.getStackTrace())).orElse(manifest.at(0));
            CatalogBuilder builder = context.declarations().builder();
            // Using a name that was already reported as unknown is not another mistake.
            if (!builder.hasMistakeAt(source) || e instanceof BadValue) {
                builder.report(Thrown.explain(e, source.text()).at(source), e);
            }
            builder.noteCause(e instanceof AssertionError failed ? Thrown.withoutValues(failed) : e);
            throw builder.refusal();
        }
    }

    private Optional<Source> lineIn(Stream<StackTraceElement> frames) {
        return frames.filter(frame -> frame.getLineNumber() > 0 && manifests.containsKey(frame.getClassLoaderName()))
                .findFirst()
                .map(frame -> requireNonNull(manifests.get(frame.getClassLoaderName()))
                        .at(frame.getLineNumber()));
    }

    Optional<Source> callingLine() {
        return StackWalker.getInstance()
                .walk(frames -> lineIn(frames.map(StackWalker.StackFrame::toStackTraceElement)));
    }

    private Object convert(Object value, Conversion conversion) {
        if (value instanceof QueryResult) {
            throw QueryResult.notAValue();
        } else if (value instanceof GString string) {
            return interpolated(string, conversion);
        }
        return value instanceof Closure<?> closure ? new ClosureBlock(closure) : value;
    }

    private static Interpolated interpolated(GString string, Conversion conversion) {
        List<String> literals = List.of(string.getStrings());
        List<Object> values = new ArrayList<>();
        StringBuilder text = new StringBuilder(literals.isEmpty() ? "" : literals.get(0));
        for (Object part : string.getValues()) {
            Object written =
                    part instanceof Closure<?> lazy && lazy.getMaximumNumberOfParameters() == 0 ? lazy.call() : part;
            Object value = conversion.part(written);
            if (value == null) {
                throw new BadValue("\"" + string + "\" has null interpolated into it", ArgumentReader.NULL_HINT);
            }
            // Groovy's own formatting is slow to start, and only lists and the like need it.
            String shown = Kinds.isText(value) ? Kinds.text(value) : FormatHelper.toString(written);
            values.add(value instanceof List<?> || Kinds.isText(value) ? value : shown);
            text.append(shown).append(values.size() < literals.size() ? literals.get(values.size()) : "");
        }
        conversion.noteSecrets(text.toString());
        return new Interpolated(literals, values, text.toString());
    }

    Block block(Closure<?> closure) {
        return new ClosureBlock(closure);
    }

    private final class ClosureBlock implements Block {
        private final Closure<?> closure;

        ClosureBlock(Closure<?> closure) {
            this.closure = closure;
        }

        @Override
        public void run(Object... arguments) {
            closure.call(Arrays.copyOf(arguments, Math.min(arguments.length, closure.getMaximumNumberOfParameters())));
        }

        @Override
        public int parameterCount() {
            return closure.getMaximumNumberOfParameters();
        }

        @Override
        public boolean getAsBoolean() {
            return duringTheRun(() -> {
                Object answer = closure.call();
                return !Comparisons.saysNo(answer) && DefaultTypeTransformation.castToBoolean(answer);
            });
        }

        @Override
        public Code.Result evaluate(Object... arguments) {
            return context.declarations().reader().result(this, duringTheRun(() -> closure.call(arguments)));
        }

        private <T> T duringTheRun(Callable<T> code) {
            try {
                return code.call();
            } catch (Exception | Error e) {
                Optional<Source> line = lineIn(Stream.of(e.getStackTrace()));
                String place = line.map(source -> source + ": ").orElse("");
                if (e instanceof Failure failure) {
                    throw failure.prefixed(place);
                }
                BadValue problem = Thrown.explain(e, line.map(Source::text).orElse(""));
                String message = place + problem.getMessage() + (problem.hint().isEmpty() ? "" : "; " + problem.hint());
                throw e instanceof java.io.FileNotFoundException || e instanceof NoSuchFileException
                        ? Failure.missing(message)
                        : new Failure(message);
            }
        }
    }
}
