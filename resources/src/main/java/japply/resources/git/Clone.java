package japply.resources.git;

import japply.catalog.Failure;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * A working copy as it stands. Reading it writes nothing to it.
 *
 * @param head with an empty commit before the first checkout
 * @param origin the address of its remote, or empty
 */
record Clone(GitCommands git, boolean exists, Target head, Map<String, String> refs, String origin) {
    /** Marks the commit that japply checked out. It came from the source, even if no branch leads to it. */
    static final String CHECKED_OUT = "refs/japply/revision";

    static Clone missing(GitCommands git) {
        return new Clone(git, false, new Target("", ""), Map.of(), "");
    }

    static Clone read(GitCommands git) {
        Map<String, String> refs =
                GitCommands.refs(git.find("show-ref", "--head", "--dereference").orElse(""));
        Target head = new Target(
                refs.getOrDefault("HEAD", ""),
                git.find("symbolic-ref", "--quiet", "HEAD").orElse(""));
        refs.remove("HEAD");
        return new Clone(
                git,
                true,
                head,
                refs,
                git.find("config", "--local", "--get", "remote.origin.url").orElse(""));
    }

    boolean isEmpty() {
        return head.commit().isEmpty();
    }

    /** Whether it is on this branch, or at this tag or commit, as far as it knows by itself. */
    boolean isAt(String revision) {
        return Target.refsFor(revision).stream()
                        .anyMatch(ref -> ref.startsWith(Target.BRANCHES)
                                ? ref.equals(head.ref())
                                : head.commit().equals(refs.get(ref)))
                || (Target.mayBeCommit(revision) && head.commit().startsWith(revision.toLowerCase(Locale.ROOT)));
    }

    boolean isShallow() {
        return git.read("rev-parse", "--is-shallow-repository").strip().equals("true");
    }

    /** The tracked files that have changes which are not committed. */
    List<String> changed() {
        return !exists
                ? List.of()
                : GitCommands.names(git.read(
                                "status",
                                "--porcelain",
                                "-z",
                                "--no-renames",
                                "--untracked-files=no",
                                "--ignore-submodules=dirty"))
                        .stream()
                        .map(line -> line.substring("XY ".length()))
                        .toList();
    }

    /** The files that git does not track, ignored ones included. */
    List<String> untracked() {
        return GitCommands.names(git.read("ls-files", "--others", "-z"));
    }

    boolean hasOwnCommits() {
        return !git.read("rev-list", "-n1", "--all", "--not", "--remotes", "--glob=" + CHECKED_OUT + "*")
                .isBlank();
    }

    /** Fails if any of these files holds work that would be lost. */
    static void protect(List<String> files, String what) {
        if (!files.isEmpty()) {
            throw loss(what + " (" + files.get(0) + (files.size() > 1 ? " and " + (files.size() - 1) + " more" : "")
                    + ")");
        }
    }

    static Failure loss(String what) {
        return new Failure("the clone has " + what + "; only force: true discards local work");
    }
}
