package japply.catalog.graph;

import japply.catalog.LazyPattern;
import japply.catalog.Mistake;
import japply.catalog.Refusal;
import japply.catalog.Source;
import japply.catalog.Spelling;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds declarations by the references that name them, and refuses a name that is taken. */
final class Names {
    private static final LazyPattern REFERENCE = new LazyPattern("(?s)\\s*([\\w:]+)\\[(.*)]\\s*");
    private static final Map<String, String> PUPPET_NAMES = Map.of("package", "pkg", "notify", "notice");

    private final RealPaths paths;
    private final Map<String, List<Declaration>> byName = new HashMap<>();
    private final Map<List<Object>, Declaration> byIdentity = new HashMap<>();

    Names(RealPaths paths) {
        this.paths = paths;
    }

    private static String key(String type, String title) {
        return type.toLowerCase(Locale.ROOT) + "[" + title + "]";
    }

    /** Returns the earlier declaration with the same identity, if there is one. */
    @Nullable
    Declaration add(Declaration declaration) {
        String key = key(declaration.type(), declaration.title());
        List<Declaration> namesakes = byName.computeIfAbsent(key, k -> new ArrayList<>(1));
        // Resolving paths reads the disk, so it is put off until two declarations have the same title.
        if (namesakes.size() == 1) {
            claim(key, namesakes.get(0));
        }
        Declaration twin = namesakes.isEmpty() ? null : claim(key, declaration);
        if (twin == null) {
            namesakes.add(declaration);
        }
        return twin;
    }

    private @Nullable Declaration claim(String key, Declaration declaration) {
        if (!declaration.isBundle() && !declaration.hasResource()) {
            return null;
        }
        Path path = declaration.path();
        Object file = path == null
                ? ""
                : declaration.resource().managesContent() ? paths.identity(path) : paths.of(path, false);
        return byIdentity.putIfAbsent(List.of(key, file), declaration);
    }

    boolean has(String reference) {
        Matcher parts = REFERENCE.matcher(reference);
        return parts.matches()
                && named(parts.group(1).toLowerCase(Locale.ROOT), parts.group(2))
                        .isPresent();
    }

    private Optional<List<Declaration>> named(String type, String title) {
        return Stream.of(type, PUPPET_NAMES.getOrDefault(type, type))
                .flatMap(name -> Stream.of(key(name, title), key(name, title.replaceFirst("^(['\"])(.*)\\1$", "$2"))))
                .map(byName::get)
                .filter(Objects::nonNull)
                .findFirst();
    }

    /** Throws {@link Refusal} unless the text names exactly one declaration. */
    Declaration find(String reference, Source source) {
        Matcher parts = REFERENCE.matcher(reference);
        if (!parts.matches()) {
            Optional<String> titled = byName.keySet().stream()
                    .filter(name -> name.endsWith("[" + reference + "]"))
                    .sorted()
                    .findFirst();
            String hint = "write it as '" + titled.orElse("type[title]") + "'";
            throw refusal(new Mistake(source, "'" + reference + "' is not a reference", hint));
        }
        String type = parts.group(1).toLowerCase(Locale.ROOT);
        String title = parts.group(2);
        List<Declaration> found = named(type, title)
                .orElseThrow(() -> refusal(new Mistake(
                        source,
                        "nothing is declared as " + reference,
                        Spelling.hint(key(type, title), byName.keySet()))));
        if (found.size() > 1) {
            throw refusal(new Mistake(
                    source,
                    reference + " fits " + found.size() + " resources",
                    "use what the declaration returns: def it = " + type + " '" + title + "', ...",
                    found.stream()
                            .map(one -> new Mistake.Remark(one.source(), one.identity()))
                            .toList()));
        }
        return found.get(0);
    }

    private static Refusal refusal(Mistake mistake) {
        return new Refusal(List.of(mistake));
    }
}
