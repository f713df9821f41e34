package japply.catalog.machine;

import japply.catalog.disk.Stale;
import japply.catalog.files.Change;
import japply.catalog.plan.Execution;
import japply.catalog.plan.Reach;
import japply.catalog.process.Command;
import japply.catalog.process.Exit;
import japply.catalog.rehearsal.Copy;
import japply.catalog.rehearsal.FileWatch;
import japply.catalog.rehearsal.Limits;
import japply.catalog.undo.Progress;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The live machine of a process that was started in a throw-away copy. It also sees which files each command changes. */
public final class RehearsalMachine extends LiveMachine {
    private final Reach reach;
    private final FileWatch watch;

    /** @param own japply's own folders, whose changes are not reported */
    public RehearsalMachine(Session session, Copy copy, List<Path> own) {
        super(session);
        reach = new Limits(copy);
        watch = new FileWatch(copy, own, this::rpmFiles);
    }

    private List<String> rpmFiles() {
        Command list = Command.tool("rpm", "-qal");
        return isInterrupted() ? List.of() : ask(list).text().lines().toList();
    }

    @Override
    public Reach reach() {
        return reach;
    }

    @Override
    public void change(List<Change> changes, Predicate<Path> isSensitive, Progress progress) throws Stale {
        Set<Path> paths = new HashSet<>();
        for (Change change : changes) {
            paths.add(change.before().path());
            if (change instanceof Change.Move move) {
                paths.add(move.to());
            }
        }
        watch.exempt(paths, () -> super.change(changes, isSensitive, progress));
    }

    @Override
    public Optional<Job> prepare(
            List<Execution> executions, Function<Command, String> nameInHistory, @Nullable OutputStream watcher) {
        List<Execution> possible = new ArrayList<>();
        String doubt = "";
        for (Execution execution : executions) {
            Reach.Part part = execution.needs();
            if (part != null && reach.lacks(part)) {
                doubt = part.doubt() + ", so `" + execution.command() + "` was not run";
            } else {
                possible.add(execution);
            }
        }
        Optional<Job> live = possible.isEmpty() ? Optional.empty() : super.prepare(possible, nameInHistory, watcher);
        return Optional.of(new WatchedJob(
                live.orElse(() -> new Exit(0, "")),
                executions.get(executions.size() - 1).command(),
                doubt));
    }

    private final class WatchedJob implements Job {
        private final Job live;
        private final Command last;
        private final FileWatch.Account account = watch.begin();
        private Findings findings;

        WatchedJob(Job live, Command last, String doubt) {
            this.live = live;
            this.last = last;
            this.findings = new Findings(List.of(), false, doubt, !doubt.isEmpty());
        }

        @Override
        public Exit run() {
            String doubt = findings.doubt();
            try {
                Exit exit = live.run();
                doubt = findings.incomplete()
                        ? doubt
                        : reach.doubtAbout(last, exit).orElse("");
                return exit;
            } finally {
                findings = new Findings(watch.end(account), account.isShared(), doubt, findings.incomplete());
            }
        }

        @Override
        public Findings findings() {
            return findings;
        }
    }
}
