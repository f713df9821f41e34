package japply.cli.command;

import japply.catalog.BadValue;
import japply.catalog.Spelling;
import japply.catalog.Warning;
import japply.catalog.graph.Catalog;
import japply.catalog.graph.Declaration;
import japply.catalog.schema.Common;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds options that are well formed, but would quietly do something other than the caller meant. */
final class OptionChecks {
    private static final String SETTING = "([A-Za-z_][\\w.-]*) ?= ?(?:'[^']*'|\"[^\"]*\"|[^\\s(;=][^\\s(;]*|)";

    private OptionChecks() {}

    /** To Ansible {@code -e name=value} sets a variable; as a manifest, it does nothing unless other code uses it. */
    static void refuseSettingsAsCode(List<String> code) {
        for (String piece : code) {
            Matcher setting =
                    Pattern.compile(SETTING + "(?: +" + SETTING + ")*").matcher(piece.strip());
            if (setting.matches()
                    && code.stream().noneMatch(other -> !other.equals(piece) && mentions(other, setting.group(1)))) {
                throw new BadValue(
                        "-e takes a manifest, so '" + setting.group(1) + "=...' would set no parameter",
                        "write -P " + setting.group(1) + "=VALUE");
            }
        }
    }

    private static boolean mentions(String code, String variable) {
        return Pattern.compile("(?<![\\w.])" + Pattern.quote(variable) + "\\b")
                .matcher(code)
                .find();
    }

    /** A near miss of a tag is refused. Another unknown tag only gets a warning, as one call may serve many manifests. */
    static List<Warning> checkTags(Flags flags, Catalog catalog) {
        List<String> asked = new ArrayList<>(flags.tags);
        asked.addAll(flags.skipTags);
        if (asked.isEmpty()) {
            return List.of();
        }
        Set<String> known = new TreeSet<>();
        for (Declaration declaration : catalog.declarations()) {
            known.addAll(declaration.values().list(Common.TAG));
        }
        asked.removeAll(known);
        List<Warning> warnings = new ArrayList<>();
        for (String tag : asked) {
            String message = "nothing has the tag '" + tag + "'";
            Spelling.nearMiss(tag, known).ifPresent(meant -> {
                throw new BadValue(message, "did you mean '" + meant + "'?");
            });
            warnings.add(new Warning(null, message, Spelling.hint(tag, known)));
        }
        return warnings;
    }
}
