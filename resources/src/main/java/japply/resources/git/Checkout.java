package japply.resources.git;

import japply.catalog.Failure;
import japply.catalog.plan.Execution;
import japply.catalog.plan.Plan;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Plans the move of a clone to a commit of its source, unless local work would be lost.
 *
 * @param depth git's option for a shallow fetch, or nothing
 */
record Checkout(Clone now, Remote remote, Path folder, List<String> depth, boolean force) {
    private static final String TRACKING = "refs/remotes/origin/";

    /** Adds the commands, and returns the target with its whole commit id. */
    Target addTo(Plan plan, Remote.Found found) {
        Target target = new Target(checkedCommit(found), found.target().ref());
        if (target.isBranch() && target.name().startsWith("-")) {
            throw new Failure(
                    "git cannot check out the branch '" + target.name() + "', as its name starts with a dash");
        } else if (!now.exists()) {
            plan.execute(Execution.of(now.git()
                    .command(List.of(
                            "git", "init", "--quiet", "--object-format=" + found.objectFormat(), folder.toString()))));
        }
        fetch(plan, target);
        List<String> checkout =
                new ArrayList<>(List.of("checkout", "--quiet", force ? "--force" : "--no-overwrite-ignore"));
        checkout.addAll(target.isBranch() ? List.of("-B", target.name()) : List.of("--detach"));
        Collections.addAll(checkout, target.commit(), "--");
        run(plan, checkout);
        run(plan, List.of("update-ref", Clone.CHECKED_OUT, target.commit()));
        if (target.isBranch() && !now.refs().containsKey(target.ref())) {
            run(plan, List.of("config", "branch." + target.name() + ".remote", "origin"));
            run(plan, List.of("config", "branch." + target.name() + ".merge", target.ref()));
        }
        return target;
    }

    private void fetch(Plan plan, Target target) {
        List<String> fetch = new ArrayList<>(List.of("fetch", "--quiet"));
        fetch.addAll(depth);
        Collections.addAll(fetch, "--", remote.address());
        if (depth.isEmpty()) {
            fetch.add("+" + Target.BRANCHES + "*:" + TRACKING + "*");
        } else if (target.isBranch()) {
            fetch.add("+" + target.ref() + ":" + TRACKING + target.name());
        }
        if (!target.isBranch()) {
            fetch.add(target.ref().isEmpty() ? target.commit() : "+" + target.ref() + ":" + target.ref());
        }
        run(plan, fetch);
    }

    private void run(Plan plan, List<String> arguments) {
        plan.execute(Execution.of(now.git().inClone(arguments)));
    }

    private String checkedCommit(Remote.Found found) {
        Target target = found.target();
        boolean guarded = now.exists() && !force;
        if (guarded) {
            Clone.protect(now.changed(), "changes that are not committed");
        } else if (!target.ref().isEmpty()) {
            return target.commit();
        }
        Remote.Trial trial = remote.trial(found, now.exists() ? folder.toString() : "", depth, history(target));
        if (guarded) {
            if (trial.lostCommits() > 0) {
                throw Clone.loss(trial.lostCommits() + (trial.lostCommits() == 1 ? " local commit" : " local commits")
                        + " that a move from " + now.head().words() + " to " + target.words() + " would lose");
            }
            Clone.protect(inTheWay(now.untracked(), trial.files()), "untracked files that would be overwritten");
        }
        return trial.commit();
    }

    /** The move lets go of a detached HEAD and of the target's old ref, and keeps all other refs. */
    private List<String> history(Target target) {
        List<String> history = new ArrayList<>();
        if (!now.isEmpty()) {
            history.add(now.head().commit());
        }
        // Commits that came from another source may exist nowhere else by now.
        boolean sameSource = Git.isSameSource(now.origin(), remote.address());
        now.refs().forEach((ref, commit) -> {
            if (ref.equals(target.ref())) {
                history.add(commit);
            } else if (sameSource || !(ref.startsWith(TRACKING) || ref.equals(Clone.CHECKED_OUT))) {
                history.add("^" + commit);
            }
        });
        return history;
    }

    /** The untracked files that have the name of a coming file or folder, or lie in a folder that becomes a file. */
    private static List<String> inTheWay(List<String> untracked, List<String> coming) {
        Set<String> files = new HashSet<>(coming);
        Set<String> folders = new HashSet<>();
        coming.forEach(file -> folders.addAll(foldersOf(file)));
        return untracked.stream()
                .filter(name -> files.contains(name)
                        || folders.contains(name.replaceFirst("/$", ""))
                        || foldersOf(name).stream().anyMatch(files::contains))
                .toList();
    }

    private static List<String> foldersOf(String name) {
        List<String> folders = new ArrayList<>();
        for (int slash = name.indexOf('/'); slash >= 0; slash = name.indexOf('/', slash + 1)) {
            folders.add(name.substring(0, slash));
        }
        return folders;
    }
}
