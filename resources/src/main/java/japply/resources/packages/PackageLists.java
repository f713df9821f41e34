package japply.resources.packages;

import japply.catalog.Failure;
import japply.catalog.plan.Execution;
import japply.catalog.plan.Plan;
import japply.catalog.plan.View;
import japply.catalog.process.Command;
import japply.catalog.process.CommandLine;
import japply.resources.repos.RepoFiles;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The refresh of the package lists, which all {@code pkg} resources of a run share. */
final class PackageLists {
    private PackageLists() {}

    /**
     * The plan that has to come first, if a {@code pkg_repo} has changed since the last refresh or the lists are older
     * than {@code age}. The files tell whether a refresh is owed, so it stays owed however a run ends.
     */
    static Optional<Plan> refreshIfDue(@Nullable Duration age, RepoFiles repos, PackageManager manager, View view) {
        // The fingerprint holds the files' times, so edits that are still waiting have to be written first.
        view.outside();
        String fingerprint = repos.fingerprint(view.files()).orElse("");
        String name = "the repositories " + fingerprint;
        Path record = repos.refreshRecord();
        if (!fingerprint.isEmpty()
                && !Path.of(fingerprint).equals(view.files().entry(record).target())) {
            if (view.hasFailed(name)) {
                throw new Failure("a repository has changed, and the package lists could not be refreshed");
            } else if (!view.isPrepared(name)) {
                Command note = Command.tool("ln", "-sfT", fingerprint, record.toString());
                return Optional.of(refresh(name, manager, view, Execution.of(note)));
            }
            view.restsOnCommands();
            return Optional.empty();
        }
        return age == null || (!fingerprint.isEmpty() && view.isPrepared(name))
                ? Optional.empty()
                : refreshIfOlder(age, manager, view);
    }

    private static Optional<Plan> refreshIfOlder(Duration age, PackageManager manager, View view) {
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
    private static Plan refresh(String name, PackageManager manager, View view, Execution... afterwards) {
        List<Execution> commands = new ArrayList<>();
        commands.add(Execution.of(CommandLine.of(manager.refresher()).in(manager.context())));
        manager.refreshStamp(view)
                .ifPresent(stamp -> commands.add(Execution.of(Command.tool("touch", stamp.toString()))));
        commands.addAll(List.of(afterwards));
        return new Plan().prepare(name, commands.toArray(Execution[]::new)).summarise("refreshed the package lists");
    }
}
