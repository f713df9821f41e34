package japply.resources.git;

import japply.catalog.plan.Answer;
import japply.catalog.plan.View;
import japply.catalog.process.Command;
import japply.catalog.process.CommandLine;
import japply.catalog.process.Context;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Makes and asks git commands, as the clone's user and with nobody to answer a prompt. */
final class GitCommands {
    /** A hook that starts japply sets these, and they would aim git at the hook's repository. */
    private static final List<String> REDIRECTIONS = List.of(
            "GIT_DIR",
            "GIT_WORK_TREE",
            "GIT_INDEX_FILE",
            "GIT_COMMON_DIR",
            "GIT_OBJECT_DIRECTORY",
            "GIT_ALTERNATE_OBJECT_DIRECTORIES",
            "GIT_QUARANTINE_PATH",
            "GIT_NAMESPACE");

    private final View view;
    private final Path folder;
    private final Context context;

    GitCommands(View view, Path folder, @Nullable String user, Duration timeout) {
        this.view = view;
        this.folder = folder;
        Map<String, String> environment = Map.of(
                "LC_ALL",
                "C",
                "GIT_TERMINAL_PROMPT",
                "0",
                "GIT_OPTIONAL_LOCKS",
                "0",
                // Git would otherwise take a damaged clone for a part of a repository above it.
                "GIT_CEILING_DIRECTORIES",
                String.valueOf(folder.getParent()));
        this.context = new Context(Path.of("/"), environment, user, null, null, timeout, true);
    }

    Command command(List<String> words) {
        List<String> all = new ArrayList<>();
        for (String name : REDIRECTIONS) {
            view.variable(name).ifPresent(value -> Collections.addAll(all, "-u", name));
        }
        if (!all.isEmpty()) {
            all.add(0, "env");
        }
        all.addAll(words);
        return CommandLine.of(all).in(context);
    }

    Command inClone(List<String> arguments) {
        List<String> words = new ArrayList<>(List.of("git", "-C", folder.toString()));
        words.addAll(arguments);
        return command(words);
    }

    Answer ask(Command command) {
        return view.outside().ask(command);
    }

    String read(String... arguments) {
        return ask(inClone(List.of(arguments))).requireSuccess().text();
    }

    /** The answer to a question for which exit code 1 means that there is none. */
    Optional<String> find(String... arguments) {
        Answer answer = ask(inClone(List.of(arguments)));
        return answer.exit().code() == 1
                ? Optional.empty()
                : Optional.of(answer.requireSuccess().text().strip());
    }

    /** Reads lines of an object's id and a ref's name. An annotated tag stands for its commit. */
    static Map<String, String> refs(String listing) {
        Map<String, String> refs = new LinkedHashMap<>();
        for (String line : listing.lines().toList()) {
            String[] parts = line.split("\\s", 2);
            if (parts.length == 2 && !parts[0].equals("ref:")) {
                refs.put(parts[1].replace("^{}", ""), parts[0]);
            }
        }
        return refs;
    }

    static List<String> names(String separatedByNul) {
        return separatedByNul.isEmpty() ? List.of() : List.of(separatedByNul.split("\0"));
    }
}
