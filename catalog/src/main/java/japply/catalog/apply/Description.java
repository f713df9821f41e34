package japply.catalog.apply;

import japply.catalog.Words;
import japply.catalog.files.Change;
import japply.catalog.files.Content;
import japply.catalog.files.Entry;
import japply.catalog.files.Mode;
import japply.catalog.plan.Execution;
import japply.catalog.plan.Plan;
import japply.catalog.posix.Accounts;
import japply.catalog.posix.Self;
import japply.catalog.text.Diff;
import japply.catalog.text.Text;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/**
 * A plan in words and diffs, taken before it is carried out, while the old content can still be read.
 *
 * @param headline the plan's own words for the whole, or nothing
 * @param ownPath the resource's path, which the report shows already
 * @param haveRun whether the commands have run
 */
record Description(
        String headline, String ownPath, List<Step> changes, List<String> commands, boolean haveRun, String diff) {
    record Step(String place, String phrase) {}

    static final Description NONE = new Description("", "", List.of(), List.of(), false, "");

    /** Content beyond this is only diffed when a text edit has read it anyway. */
    private static final long LARGEST_DIFFED = 2 << 20;

    private static final int LONGEST_DIFF = 4 << 20;

    static Description of(Turn turn, Plan plan, Sensitivity sensitivity, Accounts accounts) {
        if (!plan.isChange()) {
            return plan.summary().isEmpty()
                    ? NONE
                    : new Description(plan.summary(), "", List.of(), List.of(), false, "");
        }
        Builder builder = new Builder(
                sensitivity.follow(plan.changes()) || turn.declaration().isSensitive(), sensitivity, accounts);
        plan.changes().forEach(builder::add);
        for (Plan.Store store : plan.stores()) {
            String name = store.document().name();
            builder.add(
                    name,
                    builder.diff(
                            store.before().text(null),
                            store.after().text(null),
                            name,
                            name,
                            !sensitivity.coversDocumentsOf(turn)));
        }
        for (Plan.Observation seen : plan.observations()) {
            String path = seen.path().toString();
            if (seen.before() != null && seen.after() != null && !sensitivity.covers(seen.path())) {
                builder.diff(seen.before(), seen.after(), path, path, true);
            }
            builder.add(path, seen.words());
        }
        List<String> commands = new ArrayList<>(0);
        for (Execution execution : plan.executions()) {
            commands.add(builder.hidden ? "a sensitive command" : "`" + execution.command() + "`");
        }
        return new Description(
                plan.summary(),
                String.valueOf(turn.declaration().path()),
                builder.steps,
                commands,
                false,
                plan.isDiffShown() ? builder.diffs.toString() : "");
    }

    Description asRun() {
        return new Description(headline, ownPath, changes, commands, true, diff);
    }

    String summary() {
        int count = changes.size() + commands.size();
        if (!headline.isEmpty() || count == 0) {
            return headline;
        } else if (count > 1) {
            return Words.count(count, "change");
        }
        return commands.isEmpty() && changes.get(0).place.equals(ownPath) ? changes.get(0).phrase : lines().get(0);
    }

    /** One line for each change and command, unless the summary says it all. */
    List<String> steps() {
        return headline.isEmpty() && changes.size() + commands.size() <= 1 ? List.of() : lines();
    }

    private List<String> lines() {
        List<String> lines = new ArrayList<>();
        for (Step change : changes) {
            lines.add(change.place + ": " + change.phrase);
        }
        for (String command : commands) {
            lines.add((haveRun ? "ran " : "would run ") + command);
        }
        return lines;
    }

    private static final class Builder {
        private final boolean hidden;
        private final Sensitivity sensitivity;
        private final Accounts accounts;
        private final List<Step> steps = new ArrayList<>();
        private final StringBuilder diffs = new StringBuilder();

        Builder(boolean hidden, Sensitivity sensitivity, Accounts accounts) {
            this.hidden = hidden;
            this.sensitivity = sensitivity;
            this.accounts = accounts;
        }

        void add(String place, String phrase) {
            steps.add(new Step(place, phrase));
        }

        void add(Change change) {
            String path = change.before().path().toString();
            if (change instanceof Change.Become become) {
                add(path, words(become));
            } else if (change instanceof Change.Move move) {
                add(path, "renamed to " + move.to());
            } else if (change instanceof Change.HardLink link) {
                add(path, "made a hard link to " + link.file().path());
            } else if (change instanceof Change.Drain drain) {
                add(path, drain.to() == null ? "emptied" : "copied to " + drain.to() + " and emptied");
            }
        }

        private String words(Change.Become change) {
            Entry before = change.before();
            Entry after = change.after();
            if (!after.exists()) {
                return "removed";
            }
            StringJoiner words = new StringJoiner(", ");
            String content = change.changesContent() ? content(change) : "";
            if (after.isLink() && !change.onlyMetadata()) {
                words.add("linked to " + after.target());
            } else if (before.type() != after.type()) {
                words.add(
                        before.exists()
                                ? "replaced " + before.type().words() + " with "
                                        + after.type().words()
                                : "created " + after.type().words());
                words.add("mode " + Mode.octal(after.mode()));
            } else if (change.changesContent()) {
                words.add(content);
            } else if (change.changesTime()) {
                words.add("set the modification time");
            }
            if (before.type() == after.type()) {
                metadata(change, words);
            } else if (after.uid() != Self.UID || after.gid() != Self.GID) {
                words.add("owner " + accounts.userName(after.uid()) + ":" + accounts.groupName(after.gid()));
            }
            return words.toString();
        }

        private void metadata(Change.Become change, StringJoiner words) {
            Entry before = change.before();
            Entry after = change.after();
            if (before.mode() != after.mode()) {
                words.add("mode " + Mode.octal(before.mode()) + " to " + Mode.octal(after.mode()));
            }
            if (before.uid() != after.uid()) {
                words.add("owner " + accounts.userName(before.uid()) + " to " + accounts.userName(after.uid()));
            }
            if (before.gid() != after.gid()) {
                words.add("group " + accounts.groupName(before.gid()) + " to " + accounts.groupName(after.gid()));
            }
            if (change.changesExtras()) {
                words.add(
                        before.extras().flags() != after.extras().flags()
                                ? "set the attributes"
                                : "set the ACL, label or extended attributes");
            }
        }

        private String content(Change.Become change) {
            Content old = change.before().content();
            Content fresh = change.after().content();
            if (diffs.length() > LONGEST_DIFF || !isText(old, change) || !isText(fresh, change)) {
                return "replaced the content";
            }
            Path path = change.after().path();
            Charset charset = change.rules().charset();
            String oldName = change.before().isFile() ? path.toString() : "/dev/null";
            return diff(old.text(charset), fresh.text(charset), oldName, path.toString(), !sensitivity.covers(path));
        }

        private static boolean isText(Content content, Change.Become change) {
            return change.after().content().hasText()
                    ? content.hasText() || content.size() <= LARGEST_DIFFED
                    : content.size() <= LARGEST_DIFFED
                            && content.text(change.rules().charset()).joined().indexOf('\0') < 0;
        }

        String diff(Text old, Text fresh, String oldName, String newName, boolean withContext) {
            Diff diff = new Diff(old, fresh);
            if (hidden) {
                return diff.summary() + " (sensitive, not shown)";
            }
            diffs.append(diff.unified(oldName, newName, withContext));
            return diff.summary();
        }
    }
}
