package japply.catalog.plan;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A file, folder, user or group that one resource provides and another relies on. */
public record Need(Kind kind, String name) {
    public enum Kind {
        FILE,
        /** When needed: the nearest managed folder at or above the path. */
        FOLDER,
        /** Only ever needed: every managed file that lies directly in a folder. */
        FILES_IN,
        USER,
        GROUP,
        /** All repositories of packages. */
        REPOSITORIES,
        /** The removal of what stands in the way of removing a folder or a group. */
        CLEARANCE
    }

    // A record's own equals and hashCode are linked at their first use, which costs a short run 15 ms.
    @Override
    public boolean equals(Object other) {
        return other instanceof Need need && kind == need.kind && name.equals(need.name);
    }

    @Override
    public int hashCode() {
        return 31 * kind.hashCode() + name.hashCode();
    }

    public static Need file(Path path) {
        return new Need(Kind.FILE, path.toString());
    }

    public static Need folder(Path path) {
        return new Need(Kind.FOLDER, path.toString());
    }

    public static Need filesIn(Path folder) {
        return new Need(Kind.FILES_IN, folder.toString());
    }

    public static Need folderOf(Path path) {
        return folder(requireNonNullElse(path.getParent(), path));
    }

    public static Need clearance(Object obstructed) {
        return new Need(Kind.CLEARANCE, obstructed.toString());
    }

    public static Need repositories() {
        return new Need(Kind.REPOSITORIES, "");
    }

    public static Need user(String name) {
        return new Need(Kind.USER, name);
    }

    public static Need group(String name) {
        return new Need(Kind.GROUP, name);
    }

    /** The user and the group, each if it is given. */
    public static List<Need> accounts(@Nullable String user, @Nullable String group) {
        List<Need> needs = new ArrayList<>();
        if (user != null) {
            needs.add(user(user));
        }
        if (group != null) {
            needs.add(group(group));
        }
        return needs;
    }
}
