package japply.cli.describe;

import japply.catalog.Words;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Common;
import japply.catalog.schema.ResourceType;
import japply.dsl.declare.Declarations;
import japply.dsl.script.Functions;
import japply.resources.edit.Writing;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The types' own declarations, as text for the terminal, as the reference page, and as completion for IntelliJ. */
public final class Manual {
    /** Attributes that several types have, which the page lists once. */
    private record Shared(String title, List<Attribute<?>> attributes) {}

    private static final List<Shared> SHARED = List.of(
            new Shared("Attributes of every resource", Common.ALL),
            new Shared("Attributes of every type that writes a file", Writing.ATTRIBUTES));

    private final List<ResourceType> types;

    public Manual(List<ResourceType> types) {
        this.types = types;
    }

    public String overview() {
        StringBuilder out = new StringBuilder();
        types.forEach(type -> out.append(String.format(Locale.ROOT, "%-12s %s\n", type.name(), type.summary())));
        return out + "\n`japply describe TYPE` shows a type's attributes.\n";
    }

    public String text() {
        StringBuilder out = new StringBuilder();
        for (ResourceType type : types) {
            out.append(type.name() + ": " + type.summary() + "\n\n"
                    + type.example().indent(4));
            listing("Attributes", own(type), out);
            out.append(type.verbs().isEmpty() ? "" : "\nVerbs:\n");
            type.verbs().forEach(verb -> out.append("  " + signature(verb) + "\n      " + verb.help() + "\n"));
            sharedBy(type).forEach(shared -> listing(shared.title, shared.attributes, out));
        }
        return out.toString();
    }

    private static void listing(String title, List<Attribute<?>> attributes, StringBuilder out) {
        out.append("\n" + title + ":\n");
        for (Attribute<?> attribute : attributes) {
            String fallback = fallback(attribute);
            String details = fallback.isEmpty()
                    ? ""
                    : attribute.presence() == Attribute.Presence.REQUIRED ? "; required" : "; default " + fallback;
            out.append("  " + String.join(" or ", names(attribute)) + " (" + kind(attribute) + details + ")\n"
                    + attribute.help().indent(6));
        }
    }

    public String markdown() {
        StringBuilder out = new StringBuilder(
                "# Reference\n\nMade from the types' own declarations by `japply describe --format markdown`.\n\n");
        out.append(types.stream()
                        .map(type -> "[" + type.name() + "](#" + type.name() + ")")
                        .collect(Collectors.joining(" · ")))
                .append('\n');
        for (Shared shared : SHARED) {
            table(shared.attributes, out.append("\n## " + shared.title + "\n"));
        }
        for (ResourceType type : types) {
            out.append(
                    "\n## " + type.name() + "\n\n" + type.summary() + "\n\n```groovy\n" + type.example() + "\n```\n");
            table(own(type), out);
            if (sharedBy(type).size() > 1) {
                out.append(
                        "\nIt also takes the [attributes for writing a file](#attributes-of-every-type-that-writes-a-file).\n");
            }
            out.append(type.verbs().isEmpty() ? "" : "\n| verb | meaning |\n| --- | --- |\n");
            type.verbs().forEach(verb -> out.append("| `" + signature(verb) + "` | " + verb.help() + " |\n"));
        }
        return out.toString();
    }

    private static void table(List<Attribute<?>> attributes, StringBuilder out) {
        out.append("\n| attribute | value | default | meaning |\n| --- | --- | --- | --- |\n");
        for (Attribute<?> attribute : attributes) {
            String names =
                    names(attribute).stream().map(name -> "`" + name + "`").collect(Collectors.joining(", "));
            out.append(
                    "| " + String.join(" | ", names, kind(attribute), fallback(attribute), attribute.help()) + " |\n");
        }
    }

    public String gdsl(Set<String> bareWords) {
        StringBuilder out = new StringBuilder(
                "// Completion for japply manifests in IntelliJ. Made by `japply describe --format gdsl`.\n");
        out.append("contributor(context(scope: scriptScope())) {\n");
        for (ResourceType type : types) {
            declaration(
                    type.name(),
                    type.summary(),
                    type.schema().attributes(),
                    !type.verbs().isEmpty(),
                    out);
            for (ResourceType.Verb verb : type.verbs()) {
                String parameters = verb.parameters().stream()
                        .map(name -> name.startsWith("{")
                                ? "block: 'groovy.lang.Closure'"
                                : name.replaceAll("\\W", "") + ": 'java.lang.Object'")
                        .collect(Collectors.joining(", "));
                out.append("    method name: '" + verb.name() + "', type: 'void', params: [" + parameters + "], doc: "
                        + literal(verb.help()) + "\n");
            }
        }
        declaration("bundle", "A group of resources.", Common.ALL, true, out);
        Stream.concat(Declarations.FUNCTIONS.stream(), Functions.NAMES.stream())
                .filter(name -> !name.equals("bundle"))
                .forEach(name -> out.append("    method name: '" + name
                        + "', type: 'java.lang.Object', params: [arguments: 'java.lang.Object...']\n"));
        Stream.of("params", "facts")
                .forEach(name -> out.append("    property name: '" + name + "', type: 'java.util.Map'\n"));
        bareWords.stream()
                .sorted()
                .forEach(word -> out.append("    property name: '" + word + "', type: 'java.lang.String'\n"));
        return out + "}\n";
    }

    private static void declaration(
            String name, String summary, List<Attribute<?>> attributes, boolean block, StringBuilder out) {
        out.append("    method name: '" + name + "', type: 'java.lang.Object', doc: " + literal(summary)
                + ", params: [attributes: [\n");
        attributes.forEach(attribute -> out.append("        parameter(name: '" + attribute.name()
                + "', type: 'java.lang.Object', doc: " + literal(attribute.help()) + "),\n"));
        out.append("    ], title: 'java.lang.Object'" + (block ? ", block: 'groovy.lang.Closure'" : "") + "]\n");
    }

    private static String literal(String text) {
        return "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'";
    }

    private static String signature(ResourceType.Verb verb) {
        return verb.name() + " " + String.join(", ", verb.parameters());
    }

    private static List<Shared> sharedBy(ResourceType type) {
        return SHARED.stream()
                .filter(shared -> type.schema().attributes().containsAll(shared.attributes))
                .toList();
    }

    private static List<Attribute<?>> own(ResourceType type) {
        List<Attribute<?>> own = new ArrayList<>(type.schema().attributes());
        sharedBy(type).forEach(shared -> own.removeAll(shared.attributes));
        return own;
    }

    private static List<String> names(Attribute<?> attribute) {
        return Stream.concat(Stream.of(attribute.name()), attribute.aliases().stream())
                .toList();
    }

    private static String kind(Attribute<?> attribute) {
        return attribute.kind().name() + (attribute.mayBeLate() ? ", or a closure" : "");
    }

    private static String fallback(Attribute<?> attribute) {
        Object value = attribute.fallback();
        if (attribute.presence() != Attribute.Presence.OPTIONAL) {
            return attribute.presence() == Attribute.Presence.REQUIRED ? "required" : "the title";
        } else if (value instanceof Duration duration) {
            return Words.seconds(duration);
        } else if (value instanceof List<?> list) {
            return Words.few(list, list.size());
        }
        return value == null
                ? ""
                : value instanceof Enum<?> word
                        ? word.name().toLowerCase(Locale.ROOT)
                        : "".equals(value) ? "nothing" : value.toString();
    }
}
