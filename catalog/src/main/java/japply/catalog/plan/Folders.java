package japply.catalog.plan;

import japply.catalog.Failure;
import japply.catalog.files.Change;
import japply.catalog.files.Entry;
import japply.catalog.files.FileView;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** The steps around a change that make the folders above it, or clear the entries below it. */
public final class Folders {
    private Folders() {}

    /** Whether a folder is there before the run starts, for a type that needs to know that to name its own file. */
    public static boolean existsAtLoad(Path folder) {
        return Files.isDirectory(folder);
    }

    /** Makes sure that the folder is there, adding the steps that make it if that is allowed. */
    public static void addMissing(Path folder, boolean mayMake, FileView files, Plan plan) {
        Deque<Path> missing = new ArrayDeque<>();
        Entry nearest = files.follow(folder);
        for (; !nearest.exists(); nearest = files.follow(nearest.folder())) {
            missing.push(nearest.path());
        }
        if (!nearest.isFolder()) {
            throw new Failure(nearest.path() + " is " + nearest.type().words() + ", not a folder");
        } else if (!missing.isEmpty() && !mayMake) {
            if (files.assume(List.copyOf(missing))) {
                return;
            }
            throw Failure.missing("the folder " + folder + " does not exist");
        }
        for (Path path : missing) {
            plan.add(new Change.Become(Entry.missing(path), files.create(path, Entry.Type.FOLDER)));
        }
    }

    /** Adds the steps that remove all that is in a folder, the deepest first. No link is followed. */
    public static void addEmptying(Entry folder, FileView files, Plan plan) {
        if (folder.path().getParent() == null) {
            throw new Failure("will not remove what is in /");
        }
        List<Entry> inside = allIn(folder, files);
        for (int i = inside.size() - 1; i >= 0; i--) {
            plan.add(Change.Become.removed(inside.get(i)));
        }
    }

    /** All that is in a folder, each folder before its entries. */
    public static List<Entry> allIn(Entry folder, FileView files) {
        List<Entry> inside = new ArrayList<>(files.list(folder));
        for (int i = 0; i < inside.size(); i++) {
            if (inside.get(i).isFolder()) {
                inside.addAll(files.list(inside.get(i)));
            }
        }
        return inside;
    }
}
