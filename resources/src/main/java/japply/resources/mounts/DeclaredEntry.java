package japply.resources.mounts;

import japply.catalog.Failure;
import japply.catalog.files.FileView;
import japply.catalog.text.Text;
import japply.resources.edit.Editing;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The entry that a manifest asks for, and how it is found and edited in fstab. A field that is null keeps its value. */
record DeclaredEntry(
        Path point,
        boolean swap,
        @Nullable String device,
        @Nullable String type,
        @Nullable String options,
        @Nullable Integer dump,
        @Nullable Integer pass) {
    /** Swap has no mount point, so it is known by its device. */
    List<Integer> linesIn(Text text, FileView files) {
        return text.where(written -> {
            FstabLine line = FstabLine.parse(written);
            if (swap) {
                return line.isSwap() && isSame(line.device(), String.valueOf(device), files);
            }
            return !line.isSwap() && isOwnPoint(line.point(), files);
        });
    }

    /** Entries with another last name are not looked up, since one on a server that is gone would hang the run. */
    private boolean isOwnPoint(String written, FileView files) {
        Path last = Path.of(written).normalize().getFileName();
        return (Objects.equals(last, point.getFileName())
                        || Objects.equals(last, files.follow(point).path().getFileName()))
                && isSame(written, point.toString(), files);
    }

    private static boolean isSame(String written, String wanted, FileView files) {
        if (!written.startsWith("/") || !wanted.startsWith("/")) {
            return written.replace("\"", "").equals(wanted.replace("\"", ""));
        }
        try {
            return Path.of(written).normalize().equals(Path.of(wanted))
                    || files.follow(Path.of(written))
                            .path()
                            .equals(files.follow(Path.of(wanted)).path());
        } catch (Failure outOfReach) {
            // Another entry's folder may be closed to this user.
            return false;
        }
    }

    /** The entry with what the manifest gives, and otherwise with what it had. */
    FstabLine over(FstabLine old) {
        String wanted = options != null ? options : old.options();
        return new FstabLine(
                device == null || (swap && old.isSwap()) ? old.device() : device,
                !old.point().isEmpty() ? old.point() : swap ? "none" : point.toString(),
                type != null
                        ? type
                        : old.point().isEmpty() && wanted.matches("(.*,)?r?bind(,.*)?") ? "none" : old.type(),
                wanted,
                Objects.toString(dump, old.dump()),
                Objects.toString(pass, old.pass()));
    }

    Text removeFrom(Text text, Editing editing) {
        return text.remove(linesIn(text, editing.view().files()).stream()
                .filter(line -> isOfDevice(FstabLine.parse(text.line(line)), editing))
                .toList());
    }

    /** @param onlyIfThere whether a missing entry stays missing */
    Text putInto(Text text, Editing editing, boolean onlyIfThere) {
        List<Integer> lines = linesIn(text, editing.view().files());
        if (lines.size() > 1) {
            throw new Failure(editing.path() + " has more than one entry for it, on lines "
                    + lines.stream().map(line -> line + 1).toList());
        } else if (!lines.isEmpty()) {
            return text.rewrite(lines, line -> over(FstabLine.parse(line)).writtenOver(line));
        } else if (onlyIfThere) {
            return text;
        }
        FstabLine fresh = over(FstabLine.parse(""));
        if (device == null || !(type != null || fresh.isBind())) {
            throw Failure.missing(
                    editing.path() + " has no entry for " + point + ", and a new one needs device and fstype");
        }
        // `mount -a` goes from top to bottom, so this would hide an earlier entry below its folder.
        List<Integer> below =
                swap ? List.of() : text.where(line -> FstabLine.parse(line).isWithin(point));
        return text.insert(below.isEmpty() ? text.size() : below.get(0), List.of(fresh.written()));
    }

    private boolean isOfDevice(FstabLine line, Editing editing) {
        if (device == null || isSame(line.device(), device, editing.view().files())) {
            return true;
        }
        throw new Failure(editing.path() + " has " + line.device() + " for " + point + ", not " + device);
    }
}
