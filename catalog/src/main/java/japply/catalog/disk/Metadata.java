package japply.catalog.disk;

import japply.catalog.Failure;
import japply.catalog.files.Acl;
import japply.catalog.files.Entry;
import japply.catalog.files.Extras;
import japply.catalog.posix.Handle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Gives an open file the owner, mode, time and extras of an entry, touching only what differs. */
final class Metadata {
    private Metadata() {}

    /** @param extras null to leave them as they are */
    static void apply(Handle file, Entry wanted, @Nullable Extras extras) throws IOException {
        Path path = file.path();
        Map<String, Object> now = Files.readAttributes(path, "unix:uid,gid,mode");
        boolean newOwner = !Objects.equals(now.get("uid"), wanted.uid());
        boolean newGroup = !Objects.equals(now.get("gid"), wanted.gid());
        if (newOwner) {
            Files.setAttribute(path, "unix:uid", wanted.uid());
        }
        if (newGroup) {
            Files.setAttribute(path, "unix:gid", wanted.gid());
        }
        // A change of owner drops capabilities and special bits, and an ACL sets the mode, hence this order.
        if (extras != null) {
            setAttributes(file, extras.attributes(), wanted.mode());
        }
        if (((int) Files.getAttribute(path, "unix:mode") & 07777) != wanted.mode()) {
            Files.setAttribute(path, "unix:mode", wanted.mode());
        }
        FileTime modified = wanted.modified();
        if (wanted.isFile() && modified != null && !modified.equals(Files.getLastModifiedTime(path))) {
            Files.setLastModifiedTime(path, modified);
        }
    }

    private static void setAttributes(Handle file, Map<String, String> wanted, int mode) throws IOException {
        Map<String, String> now = Extras.read(file).attributes();
        for (String name : now.keySet()) {
            // The kernel gives every file a label, and lets none go.
            if (!wanted.containsKey(name) && !name.equals("security.selinux")) {
                file.removeExtendedAttribute(name);
            }
        }
        for (Map.Entry<String, String> attribute : wanted.entrySet()) {
            String name = attribute.getKey();
            if (!attribute.getValue().equals(now.get(name))) {
                try {
                    boolean acl = name.equals(Acl.ACCESS);
                    file.setExtendedAttribute(
                            name, acl ? Acl.of(attribute.getValue(), mode).toAttribute() : attribute.getValue());
                } catch (IOException e) {
                    throw new IOException("its attribute " + name + " cannot be set: " + Failure.reason(e), e);
                }
            }
        }
    }

    /** Sets the flags of {@code chattr}, and keeps those that only the kernel sets. */
    static void setFlags(Handle file, int wanted) throws IOException {
        int now = file.flags();
        int flags = (now & ~Extras.flagsOf(Extras.FLAG_LETTERS)) | wanted;
        if (flags != now) {
            try {
                file.setFlags(flags);
            } catch (IOException e) {
                throw new IOException("its attributes (chattr) cannot be set: " + Failure.reason(e), e);
            }
        }
    }
}
