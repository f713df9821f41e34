package japply.dsl.declare;

import japply.catalog.Mistake;
import japply.catalog.Source;
import japply.catalog.graph.CatalogBuilder;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Types;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Says what a name means: a manifest's own type, or one of japply's. Only the reserved names are japply's for good. Any
 * other built-in name yields to a manifest's own use of it, so that adding a type or function breaks no manifest.
 */
public final class TypeNames {
    /** The types and functions of release 0.1. This list never grows. */
    private static final Set<String> RESERVED =
            Set.of(("augeas blockinfile cron edit_line exec file file_line file_watch"
                            + " group http_check ini_file lineinfile notice pkg rename replace rotate service setting shellvar"
                            + " sshd_config tidy user bundle define defined include merge raw read_data secret stat")
                    .split(" ", -1));

    private final Types types;
    private final Map<String, Definition> definitions = new HashMap<>();
    private final Map<String, Source> firstBuiltInUses = new HashMap<>();

    private List<String> newerFunctions = List.of();

    TypeNames(Types types) {
        this.types = types;
    }

    /** Makes the functions known, so that a misspelt one gets a hint. */
    public void knowFunctions(List<String> names) {
        newerFunctions = names;
    }

    List<String> newerFunctions() {
        return newerFunctions;
    }

    public static boolean isReserved(String name) {
        return RESERVED.contains(name);
    }

    public boolean isOwn(String name) {
        return definitions.containsKey(name);
    }

    boolean isBuiltInType(String name) {
        return types.names().contains(name) && !isOwn(name);
    }

    /** A type that yields is not counted, so that {@code if (!defined('x')) define('x') ...} still defines it. */
    public boolean isDefined(String name) {
        return isOwn(name) || (isReserved(name) && types.names().contains(name));
    }

    /** Notes a call of a built-in type or function. A name has one meaning in a run, so it cannot be defined after that. */
    public void noteBuiltInUse(String name, Source source) {
        firstBuiltInUses.putIfAbsent(name, source);
    }

    @Nullable
    Definition definition(String name) {
        return definitions.get(name);
    }

    /** {@code attributes} is null for a type that takes any. */
    public record Described(
            String name,
            String help,
            Source source,
            @Nullable List<Attribute<?>> attributes) {}

    /** The manifests' own types by name, but for those whose attributes have a mistake. */
    public List<Described> described() {
        List<Described> all = new ArrayList<>();
        new TreeMap<>(definitions).forEach((name, definition) -> {
            Signature signature = definition.signature();
            if (signature == null) {
                all.add(new Described(name, "", definition.source(), null));
            } else if (!signature.isFaulty()) {
                all.add(new Described(
                        name, signature.help, definition.source(), signature.isTyped ? signature.described() : null));
            }
        });
        return all;
    }

    public boolean isAllDescribed() {
        return described().size() == definitions.size();
    }

    Set<String> own() {
        return definitions.keySet();
    }

    void define(String name, Definition definition, CatalogBuilder builder) {
        Source source = definition.source();
        if (isReserved(name) || !name.matches("[A-Za-z_]\\w*")) {
            builder.report(new Mistake(
                    source,
                    "'" + name + "' cannot be the name of a new type",
                    "choose a plain word that japply does not use"));
            return;
        }
        Definition earlier = definitions.putIfAbsent(name, definition);
        Source use = firstBuiltInUses.get(name);
        if (earlier != null) {
            builder.report(new Mistake(
                    source,
                    "the type " + name + " is defined twice",
                    "",
                    List.of(new Mistake.Remark(earlier.source(), "first defined here"))));
        } else if (use != null) {
            builder.report(new Mistake(
                    source,
                    "the type " + name + " is defined after its use",
                    "a `define` must come before its use; to use japply's " + name + " too, give yours another name",
                    List.of(new Mistake.Remark(use, "first used here"))));
        }
    }
}
