package japply.catalog.rehearsal;

import japply.catalog.Failure;
import japply.catalog.files.Entry;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds what has changed in one overlay since it last looked. The upper layer only says where to look: what stands at a
 * path is read from the overlay itself, so whiteouts, opaque folders and renamed folders need no decoding.
 */
final class LayerScan {
    /** File times move in ticks, so a file that was this fresh when it was seen may change again with the same time. */
    private static final Duration TICK = Duration.ofMillis(20);

    private static final long MOST_KEPT = 48 << 20;

    /** A path that is or was different from the lower layer. */
    private static final class Node {
        final Map<Path, Node> children = new TreeMap<>();
        Sighting last;
        boolean settled;

        Node(Sighting last) {
            this.last = last;
        }
    }

    /** One path in the overlay and in its layers; null where a folder above it is missing, or is a link. */
    private record Place(
            Path path,
            boolean visible,
            @Nullable Path upper,
            @Nullable Sighting lower) {}

    private final Copy.Mount layer;
    private final Predicate<Path> isLeftOut;
    private @Nullable Node root;
    private long kept;

    LayerScan(Copy.Mount layer, Predicate<Path> isLeftOut) {
        this.layer = layer;
        this.isLeftOut = isLeftOut;
    }

    void addNews(List<Difference> found) {
        boolean reachable = true;
        for (Path above = layer.point().getParent(); above != null; above = above.getParent()) {
            reachable &= Sighting.of(above, true).open();
        }
        Sighting lower = Sighting.of(layer.lower(), reachable);
        root = root == null ? new Node(lower) : root;
        visit(root, new Place(layer.point(), true, layer.upper(), lower), reachable, found);
    }

    private void visit(Node node, Place place, boolean reachable, List<Difference> found) {
        Sighting now = place.visible ? Sighting.of(place.path, reachable) : Sighting.missing(place.path);
        boolean touched = !node.settled || !now.isUntouchedSince(node.last);
        if (touched) {
            node.settled = !(now.changed() instanceof FileTime time)
                    || time.toInstant().plus(TICK).isBefore(Instant.now());
            now = fixed(now);
            Difference difference = new Difference(place.path, node.last, now);
            if (difference.isReal()) {
                found.add(difference);
            }
            node.last = now;
        } else {
            node.last = node.last.withOpen(now.open());
        }
        Path upper =
                place.upper != null && Files.isDirectory(place.upper, LinkOption.NOFOLLOW_LINKS) ? place.upper : null;
        Sighting lower = place.lower != null && place.lower.entry().isFolder() ? place.lower : null;
        boolean folder = now.entry().isFolder();
        Set<Path> names = new TreeSet<>(node.children.keySet());
        names.addAll(namesIn(upper));
        if (touched) {
            Set<Path> below = namesIn(lower == null ? null : lower.entry().path());
            Set<Path> visible = namesIn(folder ? place.path : null);
            below.stream().filter(name -> !visible.contains(name)).forEach(names::add);
            visible.stream().filter(name -> !below.contains(name)).forEach(names::add);
        }
        for (Path name : names) {
            Path path = place.path.resolve(name);
            if (!isLeftOut.test(path)) {
                Sighting original = lower == null
                        ? Sighting.missing(path)
                        : Sighting.of(lower.entry().path().resolve(name), lower.open());
                visit(
                        node.children.computeIfAbsent(name, key -> new Node(original)),
                        new Place(path, folder, upper == null ? null : upper.resolve(name), original),
                        now.open(),
                        found);
            }
        }
    }

    private Sighting fixed(Sighting sighting) {
        Entry entry = sighting.entry();
        if (!entry.isFile()) {
            return sighting;
        }
        long size = entry.content().size();
        boolean keep = size <= Difference.LARGEST_DIFFED
                && (FileKinds.isAlwaysWorthKeeping(entry.path())
                        || (FileKinds.mayBeShown(entry.path(), size) && kept + size <= MOST_KEPT));
        kept += keep ? size : 0;
        try {
            return sighting.fixed(keep);
        } catch (Failure e) {
            if (e.isAboutSomethingMissing()) {
                return Sighting.missing(entry.path());
            }
            throw e;
        }
    }

    private static Set<Path> namesIn(@Nullable Path folder) {
        Set<Path> names = new HashSet<>();
        if (folder != null) {
            try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
                entries.forEach(entry -> names.add(entry.getFileName()));
            } catch (NoSuchFileException | NotDirectoryException removedMeanwhile) {
                // The next look finds it gone.
            } catch (IOException e) {
                throw Failure.cannot("list", folder, e);
            }
        }
        return names;
    }
}
