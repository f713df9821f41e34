package japply.resources.alternatives;

import japply.catalog.Failure;
import japply.catalog.files.Entry;
import japply.catalog.files.FileView;
import japply.catalog.plan.View;
import japply.catalog.process.Command;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What the system has on record for one name. Debian's tool and Red Hat's print different things, but keep the same file:
 * the mode, the link, a name and a link for each follower, an empty line, and then each candidate's path, priority and
 * followers.
 *
 * @param link null if the name is unknown
 * @param current where the name leads now, if anywhere
 */
record LinkGroup(
        boolean manual, @Nullable Path link, @Nullable Path current, List<Candidate> candidates) {
    /** @param options the words that register its followers and family again */
    record Candidate(Path path, int priority, List<String> options) {}

    private static final Path LINKS = Path.of("/etc/alternatives");

    /** Red Hat may put a family before the priority, and an init script after it. */
    private static final Pattern PRIORITY = Pattern.compile("(?:@([^@]*)@)?(-?\\d+)(?:\\s+(\\S+))?\\s*");

    static String tool(View view) {
        return view.canRun(Command.tool("alternatives")) ? "alternatives" : "update-alternatives";
    }

    static LinkGroup read(String name, View view) {
        List<String> folders = tool(view).equals("alternatives")
                ? List.of("/etc/alternatives-admindir", "/var/lib/alternatives")
                : List.of("/var/lib/dpkg/alternatives", "/var/lib/alternatives");
        for (String folder : folders) {
            Entry file = view.files().follow(Path.of(folder, name));
            if (file.exists()) {
                try {
                    return parse(
                            file.requireFile().content().text(null).lines(),
                            view.files().entry(LINKS.resolve(name)).target());
                } catch (NoSuchElementException | IllegalArgumentException e) {
                    throw new Failure(file.path() + " is damaged, so japply cannot tell what " + name + " may lead to");
                }
            }
        }
        return new LinkGroup(false, null, null, List.of());
    }

    private static LinkGroup parse(List<String> text, @Nullable Path current) {
        Iterator<String> lines = text.iterator();
        boolean manual = lines.next().equals("manual");
        Path link = Path.of(lines.next());
        Map<String, String> followers = new LinkedHashMap<>();
        for (String follower = lines.next(); !follower.isEmpty(); follower = lines.next()) {
            followers.put(follower, lines.next());
        }
        List<Candidate> candidates = new ArrayList<>();
        while (lines.hasNext()) {
            String path = lines.next();
            if (!path.isEmpty()) {
                candidates.add(candidate(Path.of(path), followers, lines));
            }
        }
        return new LinkGroup(manual, link, current, candidates);
    }

    private static Candidate candidate(Path path, Map<String, String> followers, Iterator<String> lines) {
        Matcher priority = PRIORITY.matcher(lines.next());
        if (!priority.matches()) {
            throw new IllegalArgumentException("no priority");
        }
        List<String> options = new ArrayList<>();
        followers.forEach((name, link) -> {
            String target = lines.next();
            if (!target.isEmpty()) {
                Collections.addAll(options, "--slave", link, name, target);
            }
        });
        if (priority.group(1) != null) {
            Collections.addAll(options, "--family", priority.group(1));
        }
        if (priority.group(3) != null) {
            Collections.addAll(options, "--initscript", priority.group(3));
        }
        return new Candidate(path, Integer.parseInt(priority.group(2)), options);
    }

    Optional<Candidate> find(@Nullable Path path) {
        return candidates.stream()
                .filter(candidate -> candidate.path.equals(path))
                .findFirst();
    }

    /** Whether the link that users call still goes through /etc/alternatives. */
    boolean isLinked(String name, FileView files) {
        return link != null && LINKS.resolve(name).equals(files.entry(link).target());
    }

    /** Whether no candidate that exists has a higher priority than the current one. */
    boolean leadsToTheBest(FileView files) {
        return find(current)
                .filter(chosen -> files.follow(chosen.path).exists())
                .filter(chosen -> candidates.stream()
                        .noneMatch(other -> other.priority > chosen.priority
                                && files.follow(other.path).exists()))
                .isPresent();
    }
}
