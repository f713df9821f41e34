package japply.cli.command;

import japply.cli.support.Locations;
import japply.resources.all.BuiltInTypes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Answers {@code japply --complete -- WORD...}, which the scripts in {@code src/completion} call at each TAB. The last
 * word is the one being typed. The answer's first line is the kind of file that the shell should offer, and the
 * others are words that fit. No manifest is loaded, as that would run its code.
 */
final class Completion {

    private final Invocation invocation;
    private final CommandSpec root = RootCommand.complete().getCommandSpec();
    private final List<String> arguments = new ArrayList<>();
    private CommandSpec command = root;
    private boolean optionsEnded;
    private @Nullable OptionSpec awaitingValue;
    private @Nullable Path stateFolder;

    Completion(Invocation invocation) {
        this.invocation = invocation;
    }

    String answer(List<String> words) {
        words.subList(0, Math.max(0, words.size() - 1)).forEach(this::take);
        String typed = words.isEmpty() ? "" : valueIn(words.get(words.size() - 1));
        if (awaitingValue != null) {
            return valuesOf(awaitingValue, typed);
        } else if (typed.startsWith("-") && !optionsEnded) {
            return offer("none", CommandOptions.of(command).stream().flatMap(it -> Stream.of(it.names())), typed);
        } else if (command.equals(root) && arguments.isEmpty() && !optionsEnded) {
            return offer("manifests", Stream.concat(commands(), Stream.of("help")), typed);
        } else if (command.equals(root) && arguments.equals(List.of("help"))) {
            return offer("none", commands(), typed);
        }
        return command.positionalParameters().stream()
                .filter(parameter -> parameter.index().contains(arguments.size()))
                .findFirst()
                .map(parameter -> valuesOf(parameter, typed))
                .orElse("none\n");
    }

    private static Stream<String> commands() {
        return Stream.concat(Stream.of("apply"), RootCommand.COMMANDS.stream());
    }

    private void take(String word) {
        String value = valueIn(word);
        if (awaitingValue != null) {
            if (awaitingValue.longestName().equals("--state-dir")) {
                stateFolder = value.startsWith("~/") ? locations().home().resolve(value.substring(2)) : Path.of(value);
            }
            awaitingValue = null;
        } else if (!optionsEnded && word.startsWith("-") && word.length() > 1) {
            optionsEnded = word.equals("--");
            awaitingValue = optionWithValue(word);
        } else if (command.equals(root) && arguments.isEmpty() && RootCommand.COMMANDS.contains(word)) {
            command = Objects.requireNonNull(root.subcommands().get(word)).getCommandSpec();
        } else {
            arguments.add(word);
        }
    }

    /** Reads {@code --option=value} as two words, and returns the second. Any other word is returned whole. */
    private String valueIn(String word) {
        int sign = word.indexOf('=');
        if (awaitingValue != null || optionsEnded || sign < 0) {
            return word;
        }
        awaitingValue = optionWithValue(word.substring(0, sign));
        return awaitingValue == null ? word : word.substring(sign + 1);
    }

    private @Nullable OptionSpec optionWithValue(String name) {
        OptionSpec option = command.optionsMap().get(name);
        return option != null && option.arity().min() > 0 ? option : null;
    }

    private String valuesOf(ArgSpec argument, String typed) {
        if (argument.type().isEnum()) {
            Stream<Object> constants = Stream.of(argument.type().getEnumConstants());
            return offer("none", constants.map(it -> it.toString().toLowerCase(Locale.ROOT)), typed);
        }
        return switch (argument.paramLabel()) {
            case "MANIFEST" -> "manifests\n";
            case "FILE" -> "files\n";
            case "DIR" -> "folders\n";
            case "TYPE" -> offer("none", new BuiltInTypes().names().stream(), typed);
            case "RUN" -> offer("none", locations().history(locations().state()).ids().stream(), typed);
            default -> "none\n";
        };
    }

    private Locations locations() {
        return new Locations(invocation.environment(), invocation.workingFolder(), stateFolder);
    }

    private static String offer(String files, Stream<String> words, String typed) {
        return words.filter(word -> word.startsWith(typed))
                .map(word -> word + "\n")
                .collect(Collectors.joining("", files + "\n", ""));
    }
}
