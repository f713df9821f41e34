package japply.cli.command;

import japply.catalog.BadValue;
import japply.catalog.Spelling;
import java.util.Collection;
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

    /** What to write for an option that japply does not have, or nothing. */
    static String hintForUnknown(String typed, Collection<String> known) {
        String name = typed.replaceFirst("(?s)=.*", "");
        return switch (name) {
            case "--check", "--dry-run", "--dryrun", "--why-run", "--preview", "-C", "-n" ->
                "--noop shows what would change, and changes nothing";
            case "--diff", "--show_diff" -> "leave it out: differences are shown unless --no-diff is given";
            case "--extra-vars" -> "write -P name=value, or --data FILE";
            case "--syntax-check" -> "write `japply validate MANIFEST`";
            case "--become", "--sudo", "-b" -> "run japply itself as root";
            default -> Spelling.hint(name, known);
        };
    }

    private static boolean mentions(String code, String variable) {
        return Pattern.compile("(?<![\\w.])" + Pattern.quote(variable) + "\\b")
                .matcher(code)
                .find();
    }
}
