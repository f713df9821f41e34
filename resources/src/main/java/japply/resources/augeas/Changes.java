package japply.resources.augeas;

import japply.catalog.BadValue;
import japply.catalog.Spelling;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Turns Puppet's {@code changes} into the commands of {@code augtool}. Only those that edit the tree are let through. */
final class Changes {
    /** Each command's arguments: p for a path, v for a value. */
    private static final Map<String, String> COMMANDS = new TreeMap<>(Map.of(
            "set", "pv", "setm", "ppv", "rm", "p", "clear", "p", "clearm", "pp", "touch", "p", "ins", "vvp", "mv", "pp",
            "rename", "pv", "defvar", "vp"));

    private static final Map<String, String> SYNONYMS = Map.of("remove", "rm", "insert", "ins", "move", "mv");

    private Changes() {}

    static List<String> translate(List<String> changes) {
        return changes.stream()
                .flatMap(String::lines)
                .filter(line -> !line.isBlank())
                .map(Changes::translate)
                .toList();
    }

    private static String translate(String change) {
        Tokens tokens = new Tokens(change);
        String word = tokens.value();
        String command = SYNONYMS.getOrDefault(word, word);
        String arguments = command.equals("defnode") ? "vpv" : COMMANDS.get(command);
        if (arguments == null) {
            throw new BadValue("'" + word + "' is not an Augeas command", Spelling.hintOrList(word, COMMANDS.keySet()));
        }
        StringBuilder line = new StringBuilder(command);
        for (int i = 0; i < arguments.length(); i++) {
            line.append(' ').append(arguments.charAt(i) == 'p' ? tokens.path() : Tokens.quoted(tokens.value()));
        }
        if (tokens.hasMore()) {
            throw new BadValue(
                    "`" + change + "` has more words than " + command + " takes", "put a value with blanks in quotes");
        }
        return line.toString();
    }
}
