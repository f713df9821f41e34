package japply.dsl.load;

import japply.catalog.Manifest;
import japply.catalog.Source;
import japply.catalog.Spelling;
import japply.catalog.Warning;
import japply.dsl.compiled.Compiled;
import japply.dsl.declare.Declarations;
import japply.dsl.declare.Parameters;
import japply.dsl.declare.WatchedMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Sets the parameters that were given against those that the manifests of one load declare, name and read. */
final class ParameterUse {
    /** What the manifests see as {@code params}. */
    final WatchedMap values;

    private final Loader.Surroundings surroundings;
    private final Declarations declarations;
    private final Map<Manifest, Set<String>> named = new LinkedHashMap<>();
    private Set<String> givenByName = Set.of();

    /** Null until a manifest calls {@code param}. */
    private @Nullable Parameters declared;

    ParameterUse(Loader.Surroundings surroundings, Declarations declarations) {
        this.surroundings = surroundings;
        this.declarations = declarations;
        this.values = new WatchedMap(surroundings.params());
    }

    void noteGivenByName(Set<String> names) {
        givenByName = names;
    }

    void noteNamed(Manifest manifest, Set<String> names) {
        named.put(manifest, names);
    }

    @Nullable
    Object declare(List<?> arguments, Source source) {
        if (declared == null) {
            Manifest caller = new Manifest("-P", "", surroundings.workingFolder(), surroundings.home());
            declared = new Parameters(
                    new Parameters.Given(surroundings.params(), givenByName, caller), values, declarations);
        }
        return declared.declare(arguments, source);
    }

    /** Refuses for the declared parameters that have no value. */
    void requireValues() {
        if (declared != null) {
            declared.requireValues();
        }
    }

    /** @param complete whether all manifests ran to their end, and so have declared all their parameters */
    void check(Templates templates, boolean complete) {
        requireValues();
        if (declared == null) {
            warnOfUnread(templates);
        } else if (complete) {
            declared.reportUndeclared(named);
        }
    }

    /** Warns of each {@code -P} that no manifest has a use for. A guard may read it later, so naming it counts as use. */
    private void warnOfUnread(Templates templates) {
        Set<String> all = new HashSet<>();
        for (Set<String> names : named.values()) {
            all.addAll(names);
        }
        boolean guardMayReadAny = declarations.reader().hasGuardClosures() && all.contains(Compiled.ANY_PARAM);
        for (String name : givenByName) {
            if (!guardMayReadAny && !templates.mayRead(name) && !all.contains(name) && !values.wasRead(name)) {
                declarations
                        .builder()
                        .warn(new Warning(
                                null, "-P " + name + " was given, but no manifest reads it", Spelling.hint(name, all)));
            }
        }
    }
}
