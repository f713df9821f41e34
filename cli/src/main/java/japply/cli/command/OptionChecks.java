package japply.cli.command;

import japply.catalog.BadValue;
import java.util.List;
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
}
