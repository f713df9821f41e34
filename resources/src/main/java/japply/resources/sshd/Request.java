package japply.resources.sshd;

import java.util.List;
import java.util.Optional;

/**
 * What one {@code sshd_config} resource asks for.
 *
 * @param key as the manifest spells it
 * @param conditionText as the manifest spells it, for a new {@code Match} line
 * @param values the values of the wanted lines
 */
record Request(String key, String conditionText, Criteria condition, Action action, List<String> values) {
    enum Action {
        SET,
        ADD_ITEMS,
        REMOVE_ITEMS,
        REMOVE,
        ONLY_COMMENT
    }

    Keyword keyword() {
        return Keyword.of(key);
    }

    List<String> items() {
        return keyword().items(values);
    }

    List<String> itemsOf(SshdLine line) {
        return keyword().items(line.value());
    }

    /** Each subsystem is a setting of its own, told by the first word of its value. */
    boolean concerns(String value) {
        return !keyword().isSubsystem()
                || values.isEmpty()
                || values.stream().anyMatch(wanted -> firstWord(wanted).equals(firstWord(value)));
    }

    private static Optional<String> firstWord(String value) {
        return Arguments.of(value).stream().findFirst();
    }
}
