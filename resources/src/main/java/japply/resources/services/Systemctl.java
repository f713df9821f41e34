package japply.resources.services;

import japply.catalog.plan.Answer;
import japply.catalog.plan.View;
import japply.catalog.process.Command;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Questions and commands for systemd. Where it does not run, they work on its files alone. */
record Systemctl(boolean booted, View view) {
    private static final String PROPERTIES = "--property=LoadState,ActiveState,SubState,Type,CanReload,"
            + "InvocationID,NeedDaemonReload,WantedBy,RequiredBy,UpheldBy,TriggeredBy";

    Command command(String... words) {
        List<String> call = new ArrayList<>(booted ? List.of("systemctl") : List.of("systemctl", "--root=/"));
        Collections.addAll(call, words);
        return Command.tool(call);
    }

    /** Empty where there is nothing to ask: a template has no state. */
    Map<String, String> properties(UnitName unit) {
        Map<String, String> properties = new HashMap<>();
        if (booted && !unit.isTemplate()) {
            Answer answer = view.outside().ask(command("show", PROPERTIES, unit.toString()));
            answer.requireSuccess()
                    .text()
                    .lines()
                    .map(line -> line.split("=", 2))
                    .filter(pair -> pair.length == 2)
                    .forEach(pair -> properties.put(pair[0], pair[1]));
        }
        return properties;
    }

    /** The word that {@code is-enabled} prints. Its exit code is the same for a disabled unit and an unknown one. */
    String enablement(UnitName unit) {
        Answer answer = view.outside().ask(command("is-enabled", unit.toString()));
        String word = (answer.exit().couldNotRun() ? answer.requireSuccess() : answer)
                .text()
                .strip();
        return word.isEmpty() ? "not-found" : word.substring(word.lastIndexOf('\n') + 1);
    }
}
