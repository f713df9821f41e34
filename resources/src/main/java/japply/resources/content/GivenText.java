package japply.resources.content;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.samskivert.mustache.Escapers;
import japply.catalog.BadValue;
import japply.catalog.Failure;
import japply.catalog.GroovyTemplates;
import japply.catalog.Manifest;
import japply.catalog.Mistake;
import japply.catalog.Refusal;
import japply.catalog.Words;
import japply.catalog.files.FileView;
import japply.catalog.plan.Level;
import japply.catalog.plan.Need;
import japply.catalog.plan.Plan;
import japply.catalog.plan.Queries;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Kind;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.Values;
import japply.resources.edit.Writing;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The text of a resource that takes {@code content}, or {@code template} and {@code data}. A type lists these attributes,
 * makes this when it is declared, and passes on {@link #needs} and {@link #checkTemplate}.
 */
public final class GivenText {
    public enum Escape {
        NONE,
        HTML
    }

    public static final Attribute<String> CONTENT =
            Attribute.of("content", Kinds.TEXT, "The whole content.").late();
    public static final Attribute<Path> TEMPLATE = Attribute.of(
            "template",
            Kinds.PATH,
            "A Groovy template if its name ends in `.gtpl`, and otherwise Mustache. See [templates](templates.md).");
    public static final Attribute<Map<String, Object>> DATA = Attribute.of(
                    "data", new Kind<>("map", GivenText::withNulls), "The template's values.")
            .late(Map.of());
    public static final Attribute<Escape> ESCAPE = Attribute.of(
                    "escape", Kinds.choice(Escape.values()), "How the template's values are escaped.")
            .orElse(Escape.NONE);

    private final Values values;

    /** A Groovy template is code, so it runs again only if its text has changed, or if it made a query. */
    private @Nullable Rendering last;

    private record Rendering(String template, String result, boolean queried) {}

    public GivenText(Values values) {
        this.values = values;
        if (isGroovy()) {
            groovy().expect(values.get(TEMPLATE), values.source());
        }
    }

    /** A name whose value is null is still known, so that a Groovy template can test it. */
    private static Map<String, Object> withNulls(Object value, Manifest manifest) {
        Map<String, Object> known = Kinds.MAP.coerce(value, manifest);
        Map<String, Object> all = new LinkedHashMap<>();
        ((Map<?, ?>) value).keySet().forEach(key -> all.put(key.toString(), known.get(key.toString())));
        return all;
    }

    /** Throws {@link BadValue} if the attributes do not go together. */
    public static void check(Values values) {
        values.atMostOne(CONTENT, TEMPLATE);
        if (values.has(DATA) && !values.has(TEMPLATE)) {
            throw new BadValue("data needs template");
        }
    }

    public boolean isGiven() {
        return values.has(CONTENT) || values.has(TEMPLATE);
    }

    public List<Need> needs() {
        return values.has(TEMPLATE) ? List.of(Need.file(values.get(TEMPLATE))) : List.of();
    }

    /** The text at the resource's turn. Warnings go into the plan. */
    public String text(FileView files, Plan plan) {
        try {
            return values.has(TEMPLATE) ? rendered(files, plan) : values.get(CONTENT);
        } catch (Refusal e) {
            Mistake first = e.mistakes().get(0);
            throw new Failure(
                    first.source() + ": " + first.message() + (first.hint().isEmpty() ? "" : "; " + first.hint()));
        }
    }

    /** The answer to {@link Resource#checkTemplates}. */
    public Plan checkTemplate(FileView files) {
        Plan plan = new Plan();
        if (values.has(TEMPLATE)) {
            rendered(files, plan);
        }
        return plan;
    }

    public boolean isGroovy() {
        return values.has(TEMPLATE) && values.get(TEMPLATE).toString().endsWith(".gtpl");
    }

    private GroovyTemplates groovy() {
        return requireNonNull(values.source().manifest().templates());
    }

    private String rendered(FileView files, Plan plan) {
        Path path = values.get(TEMPLATE);
        if (path.startsWith(values.source().manifest().folder())
                && !files.follow(path).exists()) {
            throw Failure.missingInput("the template " + path + " does not exist");
        }
        Map<String, Object> data = requireNonNullElse(values.find(DATA), Map.of());
        boolean html = values.get(ESCAPE) == Escape.HTML;
        if (!isGroovy()) {
            Map<String, Object> known = new LinkedHashMap<>(data);
            known.values().removeIf(Objects::isNull);
            return mustache(new MustacheTemplate(path, known, html, values.get(Writing.STRICT)), files, plan);
        }
        String template = MustacheTemplate.read(path, files);
        if (last == null || last.queried || !last.template.equals(template)) {
            AtomicBoolean queried = new AtomicBoolean();
            UnaryOperator<String> escape = html ? Escapers.HTML::escape : UnaryOperator.identity();
            String result =
                    Queries.noticing(() -> queried.set(true), () -> groovy().render(path, template, data, escape));
            last = new Rendering(template, result, queried.get());
            values.addSecrets(groovy().secretsBehind(template, last.result));
        }
        return last.result;
    }

    private String mustache(MustacheTemplate template, FileView files, Plan plan) {
        String text = template.render(files);
        List<String> lacking = values.has(Writing.STRICT) ? List.of() : template.namesWithoutValue(files);
        if (!lacking.isEmpty()) {
            plan.say(
                    Level.WARNING,
                    "data has no value for " + Words.few(lacking, 5) + ", so the template " + template.path()
                            + " leaves a gap; write strict: false if that is meant");
        }
        return text;
    }
}
