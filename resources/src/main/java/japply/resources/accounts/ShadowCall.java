package japply.resources.accounts;

import japply.catalog.plan.Execution;
import japply.catalog.plan.Plan;
import japply.catalog.process.Command;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A call of one of shadow's tools, with only the options whose values differ from the account's. */
final class ShadowCall {
    private final List<String> words = new ArrayList<>();
    private final List<String> changed = new ArrayList<>();

    ShadowCall option(String option, @Nullable Object wanted, Optional<?> now) {
        if (wanted != null && !now.map(Object::toString).equals(Optional.of(wanted.toString()))) {
            Collections.addAll(words, option, wanted.toString());
            changed.add(option.substring(2));
        }
        return this;
    }

    ShadowCall flag(String option, boolean given) {
        if (given) {
            words.add(option);
        }
        return this;
    }

    boolean isEmpty() {
        return changed.isEmpty();
    }

    boolean changes(String what) {
        return changed.contains(what);
    }

    String summary() {
        return "set " + String.join(", ", changed);
    }

    Execution execution(String tool, String account) {
        return Execution.of(Command.tool(Stream.of(List.of(tool), words, List.of(account))
                .flatMap(List::stream)
                .toList()));
    }

    Plan plan(String tool, String account) {
        return new Plan().execute(execution(tool, account));
    }
}
