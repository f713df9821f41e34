package japply.cli.command;

import japply.catalog.BadValue;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Reads {@code japply apply} and {@code japply help}, which are other spellings of a plain call and of --help. */
final class CommandWords {
    private CommandWords() {}

    /** The arguments without those words. A file of that name in the working folder is a manifest, and stays. */
    static List<String> resolve(List<String> arguments, Invocation invocation) {
        if (!arguments.contains("apply") && !arguments.contains("help")) {
            return arguments;
        }
        int at = firstWord(arguments);
        String word = at < arguments.size() ? arguments.get(at) : "";
        if (!(word.equals("apply") || word.equals("help"))
                || isManifest(invocation.workingFolder().resolve(word))) {
            return arguments;
        }
        List<String> rest = new ArrayList<>(arguments);
        rest.remove(at);
        int next = firstWord(rest);
        String topic = next < rest.size() ? rest.get(next) : "";
        if (word.equals("apply")) {
            if (RootCommand.COMMANDS.contains(topic)) {
                throw new BadValue(
                        "'" + topic + "' is a command of its own",
                        "leave out apply, or write ./" + topic + " for a manifest of that name");
            }
            return rest;
        } else if (topic.equals("apply") || topic.equals("help")) {
            rest.remove(next);
        } else if (!topic.isEmpty()
                && !RootCommand.COMMANDS.contains(topic)
                && !isManifest(invocation.workingFolder().resolve(topic))) {
            throw new BadValue(
                    "there is no command '" + topic + "'",
                    "the commands are apply, " + String.join(", ", RootCommand.COMMANDS)
                            + "; for a type, write `japply describe " + topic + "`");
        }
        rest.add("--help");
        return rest;
    }

    private static boolean isManifest(Path path) {
        return Files.exists(path) && !Files.isDirectory(path);
    }

    /** The place of the first argument that is neither an option nor an option's value. */
    private static int firstWord(List<String> arguments) {
        int at = 0;
        while (at < arguments.size()
                && arguments.get(at).matches("(?s)-.+")
                && !arguments.get(at).equals("--")) {
            OptionSpec option =
                    CommandSpec.forAnnotatedObject(new Flags()).optionsMap().get(arguments.get(at));
            at += option != null && option.arity().min() > 0 ? 2 : 1;
        }
        return at;
    }
}
