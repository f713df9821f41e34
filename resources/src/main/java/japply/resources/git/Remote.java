package japply.resources.git;

import japply.catalog.Failure;
import japply.catalog.plan.Answer;
import japply.catalog.process.Command;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The source repository. What has to be fetched to answer a question goes to a repository that is thrown away. */
record Remote(GitCommands git, String address) {
    private static final int SHA_256_DIGITS = 64;

    /** Borrows the clone's objects, so that only what is new is fetched. */
    private static final String TRIAL = """
            set -e
            clone=$1 format=$2 commit=$3
            shift 3
            trial=$(mktemp -d)
            trap 'rm -rf "$trial"' EXIT
            trap 'exit 1' INT TERM
            git init --quiet --bare --object-format="$format" "$trial"
            if [ -n "$clone" ]; then
                common=$(git -C "$clone" rev-parse --path-format=absolute --git-common-dir)
                printf '%s/objects\\n' "$common" > "$trial/objects/info/alternates"
                [ ! -f "$common/shallow" ] || cp "$common/shallow" "$trial"
            fi
            export GIT_DIR="$trial"
            git -c gc.auto=0 -c maintenance.auto=false fetch --quiet --no-tags "$@" < /dev/null
            commit=$(git rev-parse --verify "$commit^{commit}")
            echo "$commit"
            git rev-list --count --stdin "^$commit"
            git ls-tree -r -z --name-only "$commit"
            """;

    /** What a checkout would bring, and how many commits it would leave with nothing that leads to them. */
    record Trial(String commit, int lostCommits, List<String> files) {}

    /** What the source has for a revision, and the kind of hash that it uses. */
    record Found(Target target, String objectFormat) {}

    /** @param revision null for the source's default branch */
    Found find(@Nullable String revision) {
        String listing =
                read(git.command(List.of("git", "ls-remote", "--symref", "--", address)), "cannot read " + address);
        Map<String, String> refs = GitCommands.refs(listing);
        String format = refs.values().stream().anyMatch(id -> id.length() == SHA_256_DIGITS) ? "sha256" : "sha1";
        if (revision == null) {
            if (!refs.containsKey("HEAD")) {
                throw Failure.missing(address + " has no default branch with commits; give a revision");
            }
            Matcher branch = Pattern.compile("(?m)^ref: (\\S+)\tHEAD$").matcher(listing);
            return new Found(new Target(refs.get("HEAD"), branch.find() ? branch.group(1) : ""), format);
        }
        List<String> named =
                Target.refsFor(revision).stream().filter(refs::containsKey).toList();
        if (named.size() > 1) {
            throw new Failure("'" + revision + "' is both a branch and a tag; write " + String.join(" or ", named));
        } else if (named.size() == 1) {
            return new Found(new Target(Objects.requireNonNull(refs.get(named.get(0))), named.get(0)), format);
        } else if (!Target.mayBeCommit(revision)) {
            throw Failure.missing(address + " has no branch or tag '" + revision + "'");
        }
        return new Found(new Target(revision.toLowerCase(Locale.ROOT), ""), format);
    }

    /**
     * @param clone the clone's folder, or empty if there is none
     * @param history the commits that the clone lets go of, and with a caret those that it keeps
     */
    Trial trial(Found found, String clone, List<String> depth, List<String> history) {
        Target target = found.target();
        List<String> words =
                new ArrayList<>(List.of("sh", "-c", TRIAL, "sh", clone, found.objectFormat(), target.commit()));
        // Only the whole history tells which commit an abbreviation stands for.
        boolean whole = Target.isWholeId(target.commit());
        words.addAll(whole ? depth : List.of());
        Collections.addAll(words, "--", address);
        words.addAll(
                whole
                        ? List.of(target.ref().isEmpty() ? target.commit() : target.ref())
                        : List.of("+refs/heads/*:refs/heads/*", "+refs/tags/*:refs/tags/*"));
        byte[] input = history.stream()
                .map(line -> line + "\n")
                .collect(Collectors.joining())
                .getBytes(StandardCharsets.UTF_8);
        String[] parts = read(git.command(words).reading(input), "cannot fetch " + target.words() + " from " + address)
                .split("\n", 3);
        return new Trial(parts[0], Integer.parseInt(parts[1]), GitCommands.names(parts[2]));
    }

    private String read(Command command, String problem) {
        Answer answer = git.ask(command);
        if (!answer.succeeded()) {
            throw Failure.missing(answer.exit().couldNotRun() ? "git could not be run; install it" : problem)
                    .withOutput(answer.exit().output());
        }
        return answer.text();
    }
}
