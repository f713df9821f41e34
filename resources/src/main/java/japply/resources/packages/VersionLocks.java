package japply.resources.packages;

import japply.catalog.plan.Answer;
import japply.catalog.plan.View;
import japply.catalog.process.Command;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The packages that {@code dnf versionlock} holds. A lock covers every architecture.
 *
 * @param available false where dnf 4 lacks the plugin
 */
record VersionLocks(boolean available, Set<String> names) {
    /** As in {@code curl-0:8.2-1.*}, or in what people write by hand, such as {@code curl-8.*}. */
    private static final Pattern LOCK_4 =
            Pattern.compile("(?m)^(?:\\d+:)?([^!#\\s:]+?)-(?:\\d+:\\S+|[\\d*][^-\\s]*(?:-[\\d*][^-\\s:]*)?)$");

    private static final Pattern LOCK_5 = Pattern.compile("(?m)^Package name: (\\S+)\\n(?!evr !=)");

    static VersionLocks of(View view) {
        return view.outside().once("dnf's version locks", VersionLocks.class, () -> read(view));
    }

    private static VersionLocks read(View view) {
        Answer answer = view.outside().ask(Command.tool("dnf", "-q", "versionlock", "list"));
        if (!answer.succeeded() && answer.exit().output().contains("No such command")) {
            return new VersionLocks(false, Set.of());
        }
        String list = answer.requireSuccess().text();
        return new VersionLocks(
                true,
                Stream.of(LOCK_4, LOCK_5)
                        .flatMap(lock -> lock.matcher(list).results())
                        .map(lock -> lock.group(1))
                        .collect(Collectors.toSet()));
    }
}
