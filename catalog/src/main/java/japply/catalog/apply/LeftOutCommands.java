package japply.catalog.apply;

import japply.catalog.LazyPattern;
import japply.catalog.plan.Execution;
import japply.catalog.plan.Need;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The turns whose commands a preview has left out, and which of them to name as the cause of a doubt. */
final class LeftOutCommands {
    private static final LazyPattern BETWEEN_WORDS = new LazyPattern("[^\\p{L}\\p{N}_.+-]+");

    /** Each turn with the words of its title and its commands. */
    private final Map<Turn, Set<String>> turns = new LinkedHashMap<>();

    void add(Turn turn) {
        Set<String> words = wordsOf(turn.declaration().title());
        for (Execution execution : turn.plan().executions()) {
            words.addAll(wordsOf(execution.command().toString()));
        }
        turns.put(turn, words);
    }

    private static Set<String> wordsOf(String text) {
        return BETWEEN_WORDS
                .get()
                .splitAsStream(text)
                .filter(word -> !word.isEmpty())
                .collect(Collectors.toCollection(HashSet::new));
    }

    boolean isEmpty() {
        return turns.isEmpty();
    }

    boolean has(Turn turn) {
        return turns.containsKey(turn);
    }

    List<Turn> providersOf(Need need) {
        return turns.keySet().stream()
                .filter(turn -> !turn.declaration().isBundle()
                        && turn.resource().provides().contains(need))
                .toList();
    }

    /** Any command may do anything, so there is always one if any was left out. The likelier ones are preferred. */
    List<Turn> suspectsFor(String subject) {
        if (turns.isEmpty()) {
            return List.of();
        }
        List<Turn> all = List.copyOf(turns.keySet());
        List<Turn> likely = subject.contains("/")
                ? orElse(all.stream().filter(LeftOutCommands::mayMakeFiles).toList(), all)
                : all;
        return orElse(naming(subject, all), likely);
    }

    List<Turn> packagesFor(String subject) {
        if (turns.isEmpty()) {
            return List.of();
        }
        List<Turn> packages = turns.keySet().stream()
                .filter(turn ->
                        !turn.declaration().isBundle() && turn.resource().bringsFiles())
                .toList();
        return orElse(naming(subject, packages), packages);
    }

    /** Packages and the user's own commands do, unlike the commands for accounts and services. */
    private static boolean mayMakeFiles(Turn turn) {
        return turn.declaration().isBundle()
                || turn.resource().bringsFiles()
                || turn.resource().guardContext() != null;
    }

    /** Those whose command has the name of a file in the subject or, failing that, whose title stands in the subject. */
    private List<Turn> naming(String subject, List<Turn> candidates) {
        Set<String> names = Pattern.compile("/([^/\\s`'\"]+)(?![^\\s`'\"])")
                .matcher(subject)
                .results()
                .map(name -> name.group(1))
                .collect(Collectors.toSet());
        Set<String> words = wordsOf(subject);
        List<Turn> byFile = candidates.stream()
                .filter(turn -> mayMakeFiles(turn) && !Collections.disjoint(turns.getOrDefault(turn, Set.of()), names))
                .toList();
        List<Turn> byTitle = candidates.stream()
                .filter(turn -> words.contains(turn.declaration().title()))
                .toList();
        return orElse(
                byFile,
                subject.contains("/")
                        ? orElse(
                                byTitle.stream()
                                        .filter(LeftOutCommands::mayMakeFiles)
                                        .toList(),
                                byTitle)
                        : byTitle);
    }

    private static List<Turn> orElse(List<Turn> preferred, List<Turn> others) {
        return preferred.isEmpty() ? others : preferred;
    }
}
