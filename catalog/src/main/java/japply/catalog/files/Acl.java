package japply.catalog.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A POSIX access control list, as Linux keeps it in an extended attribute. */
public final class Acl {
    public static final String ACCESS = "system.posix_acl_access";
    public static final String DEFAULT = "system.posix_acl_default";

    public static final int OWNER = 0x01;
    public static final int USER = 0x02;
    public static final int OWNING_GROUP = 0x04;
    public static final int GROUP = 0x08;
    public static final int MASK = 0x10;
    public static final int OTHER = 0x20;

    private static final int VERSION = 2;
    private static final long NO_ID = 0xFFFFFFFFL;

    /** Permissions by tag and then id, which is the order that the kernel wants. */
    private final NavigableMap<Long, Integer> rules = new TreeMap<>();

    public static Acl parse(String attribute) {
        Acl acl = new Acl();
        ByteBuffer in = ByteBuffer.wrap(attribute.getBytes(ISO_8859_1)).order(ByteOrder.LITTLE_ENDIAN);
        for (in.getInt(); in.hasRemaining(); ) {
            int tag = in.getShort();
            int permissions = in.getShort();
            acl.set(tag, in.getInt(), permissions);
        }
        return acl;
    }

    /** The list that a file has with this attribute, if any, once its mode is set. */
    public static Acl of(@Nullable String attribute, int mode) {
        Acl acl = attribute == null ? new Acl() : parse(attribute);
        acl.set(OWNER, 0, mode >> 6 & 7);
        acl.set(acl.groupClass(), 0, mode >> 3 & 7);
        acl.set(OTHER, 0, mode & 7);
        return acl;
    }

    private static long key(int tag, int id) {
        return (long) tag << 32 | (tag == USER || tag == GROUP ? Integer.toUnsignedLong(id) : NO_ID);
    }

    public void set(int tag, int id, int permissions) {
        rules.put(key(tag, id), permissions);
    }

    public void remove(int tag, int id) {
        rules.remove(key(tag, id));
    }

    /** Lets the mask allow all that the named users and the groups have, as {@code setfacl} does. */
    public void recomputeMask() {
        remove(MASK, 0);
        if (!isJustAMode()) {
            int union = 0;
            for (int permissions : rules.subMap(key(USER, 0), key(MASK, 0)).values()) {
                union |= permissions;
            }
            set(MASK, 0, union);
        }
    }

    public boolean isJustAMode() {
        return rules.size() == 3;
    }

    public int mode() {
        return permissions(OWNER) << 6 | permissions(groupClass()) << 3 | permissions(OTHER);
    }

    private int groupClass() {
        return rules.containsKey(key(MASK, 0)) ? MASK : OWNING_GROUP;
    }

    public int permissions(int tag) {
        return rules.getOrDefault(key(tag, 0), 0);
    }

    public String toAttribute() {
        byte[] bytes = new byte[4 + 8 * rules.size()];
        ByteBuffer out = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(VERSION);
        rules.forEach((key, permissions) -> out.putShort((short) (key >> 32))
                .putShort(permissions.shortValue())
                .putInt(key.intValue()));
        return new String(bytes, ISO_8859_1);
    }
}
