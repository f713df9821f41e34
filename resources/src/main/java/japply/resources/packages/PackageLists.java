package japply.resources.packages;

import japply.catalog.plan.Execution;
import japply.catalog.plan.Plan;
import japply.catalog.plan.View;
import japply.catalog.process.Command;
import japply.catalog.process.CommandLine;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The refresh of the package lists, which all {@code pkg} resources of a run share. */
final class PackageLists {
    private PackageLists() {}

    /** The plan that has to come first, if the lists are older than this. */
    static Optional<Plan> refreshIfOlder(Duration age, PackageManager manager, View view) {
        String name = String.join(" ", manager.refresher());
        if (view.isPrepared(name)) {
            // A preview has left the refresh out.
            view.restsOnCommands();
            return Optional.empty();
        }
        Instant now = Instant.now();
        boolean fresh = manager.refreshedAt(view)
                .filter(time -> time.isAfter(now.minus(age)) && !time.isAfter(now))
                .isPresent();
        return fresh ? Optional.empty() : Optional.of(refresh(name, manager, view));
    }

    /** Refreshes the lists once in a run for each name. */
    static Plan refresh(String name, PackageManager manager, View view) {
        List<Execution> commands = new ArrayList<>();
        commands.add(Execution.of(CommandLine.of(manager.refresher()).in(manager.context())));
        manager.refreshStamp(view)
                .ifPresent(stamp -> commands.add(Execution.of(Command.tool("touch", stamp.toString()))));
        return new Plan().prepare(name, commands.toArray(Execution[]::new)).summarise("refreshed the package lists");
    }
}
