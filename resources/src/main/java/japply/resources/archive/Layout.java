package japply.resources.archive;

import japply.catalog.Failure;
import japply.catalog.files.Content;
import japply.catalog.files.FileView;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** Works out where the members of an archive land, and refuses any that would land outside the folder. */
final class Layout {
    private static final int MOST_LINKS = 40;
    private static final Member UNLISTED_FOLDER = new Member("", Member.Kind.FOLDER, null, null, "", Content.empty());

    private final Path root;
    private final FileView files;
    private final Map<Path, Member> places = new TreeMap<>();

    private Layout(Path root, FileView files) {
        this.root = root;
        this.files = files;
    }

    /**
     * What is to be at each path below the root, each folder before its entries. Of two members with one name the later
     * wins, and the hard links of a file all have the same member.
     */
    static Map<Path, Member> of(List<Member> members, int stripped, Path root, FileView files) {
        Layout layout = new Layout(root, files);
        Map<Path, Member> byName = new HashMap<>();
        for (Member member : members) {
            Path name = path(member, member.name());
            List<Path> parts = new ArrayList<>();
            name.forEach(parts::add);
            if (name.isAbsolute() || parts.contains(Path.of(".."))) {
                throw Member.refusal(
                        member.name(), "has a name that starts with / or contains .., and so may land outside " + root);
            }
            Member placed = member.kind() == Member.Kind.HARD_LINK
                    ? byName.get(path(member, member.target()).normalize())
                    : member;
            if (placed == null || (member.kind() == Member.Kind.HARD_LINK && placed.kind() == Member.Kind.FOLDER)) {
                throw Member.refusal(
                        member.name(),
                        "is a hard link to '" + member.target() + "', which is no earlier file of the archive");
            }
            byName.put(name.normalize(), placed);
            if (parts.size() > stripped) {
                layout.add(member.name(), name.subpath(stripped, parts.size()).normalize(), placed);
            }
        }
        if (layout.places.isEmpty()) {
            throw new Failure(
                    stripped == 0
                            ? "the archive is empty"
                            : "strip_components: " + stripped + " leaves nothing of the archive");
        }
        return layout.places;
    }

    private static Path path(Member member, String text) {
        try {
            return Path.of(text);
        } catch (InvalidPathException e) {
            throw Member.refusal(member.name(), "is not a path: " + e.getReason());
        }
    }

    private void add(String name, Path relative, Member member) {
        boolean isFolder = member.kind() == Member.Kind.FOLDER;
        if (member.kind() == Member.Kind.LINK
                && path(member, member.target()).toString().isEmpty()) {
            throw Member.refusal(name, "is a link without a target");
        } else if (relative.toString().isEmpty() && !isFolder) {
            throw Member.refusal(name, "would replace the folder itself");
        }
        Path place = root;
        for (int i = 0; i < relative.getNameCount(); i++) {
            place = place.resolve(relative.getName(i));
            boolean last = i == relative.getNameCount() - 1;
            if (last
                    && isFolder
                    && places.containsKey(place)
                    && places.get(place).kind() != Member.Kind.FOLDER) {
                places.put(place, member);
            } else if (!last || isFolder) {
                Path reached = followed(place, name, 0);
                if (!reached.startsWith(root)) {
                    throw Member.refusal(name, "would land outside " + root + ", through the link " + place);
                }
                addFolders(reached, name);
                if (last && reached.equals(place) && !place.equals(root)) {
                    places.put(place, member);
                }
                place = reached;
            } else {
                Member earlier = places.put(place, member);
                if (earlier != null && earlier.kind() == Member.Kind.FOLDER) {
                    throw Member.refusal(name, "has the name of a folder of the archive");
                }
            }
        }
    }

    private void addFolders(Path deepest, String name) {
        for (Path folder = deepest; folder != null && !folder.equals(root); folder = folder.getParent()) {
            if (places.computeIfAbsent(folder, key -> UNLISTED_FOLDER).kind() != Member.Kind.FOLDER) {
                throw Member.refusal(name, "lies below " + folder + ", which the archive does not make a folder");
            }
        }
    }

    /** Where a path leads if it is a link, be that one of the archive or one that is there already. */
    private Path followed(Path path, String name, int links) {
        Member member = places.get(path);
        Path target = member == null
                ? files.entry(path).target()
                : member.kind() == Member.Kind.LINK ? Path.of(member.target()) : null;
        if (target == null) {
            return path;
        } else if (links == MOST_LINKS) {
            throw Member.refusal(name, "lies below a loop of links");
        }
        Path reached = target.isAbsolute() ? Path.of("/") : above(path);
        for (Path part : target) {
            reached = switch (part.toString().replace("/", "")) {
                case "." -> reached;
                case ".." -> above(reached);
                default -> followed(reached.resolve(part), name, links + 1);
            };
        }
        return reached;
    }

    private static Path above(Path path) {
        return Objects.requireNonNullElse(path.getParent(), path);
    }
}
