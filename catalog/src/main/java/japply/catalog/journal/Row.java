package japply.catalog.journal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import japply.catalog.files.Entry;
import japply.catalog.files.Mode;
import japply.catalog.posix.PathBytes;
import java.io.IOException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** One line of a journal: a word, then tab-separated {@code name=value} fields with percent escapes. */
final class Row {
    private static final String SUM = "\tsum=";

    final String kind;
    private final Map<String, String> fields = new LinkedHashMap<>();

    Row(String kind) {
        this.kind = kind;
    }

    static Row parse(String line) {
        int sum = line.lastIndexOf(SUM);
        if (sum >= 0 && !line.substring(sum + SUM.length()).equals(sumOf(line.substring(0, sum)))) {
            throw new IllegalArgumentException("the row does not match its checksum");
        }
        String[] parts = line.split("\t", -1);
        Row row = new Row(parts[0]);
        for (int i = 1; i < parts.length; i++) {
            String[] field = parts[i].split("=", 2);
            row.fields.put(
                    URLDecoder.decode(field[0], UTF_8), field.length < 2 ? "" : URLDecoder.decode(field[1], UTF_8));
        }
        return row;
    }

    Row put(String name, @Nullable Object value) {
        if (value != null) {
            fields.put(name, value instanceof Path path ? PathBytes.escaped(path) : value.toString());
        }
        return this;
    }

    boolean has(String name) {
        return fields.containsKey(name);
    }

    String text(String name) {
        return fields.getOrDefault(name, "");
    }

    long number(String name) {
        return Long.parseLong(text(name));
    }

    Path path(String name) {
        return PathBytes.unescaped(text(name));
    }

    /** The fields whose names start with the prefix, without it. */
    Map<String, String> under(String prefix) {
        Map<String, String> found = new TreeMap<>();
        fields.forEach((name, value) -> {
            if (name.startsWith(prefix)) {
                found.put(name.substring(prefix.length()), value);
            }
        });
        return found;
    }

    byte[] bytes() {
        StringBuilder line = new StringBuilder(kind);
        for (Map.Entry<String, String> field : fields.entrySet()) {
            line.append('\t').append(escape(field.getKey())).append('=').append(escape(field.getValue()));
        }
        String sum = sumOf(line.toString());
        return line.append(SUM).append(sum).append('\n').toString().getBytes(UTF_8);
    }

    private static String sumOf(String line) {
        CRC32 crc = new CRC32();
        crc.update(line.getBytes(UTF_8));
        return Long.toHexString(crc.getValue());
    }

    private static String escape(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (!((c >= 'a' && c <= 'z') || (c >= '-' && c <= '9'))) {
                return URLEncoder.encode(text, UTF_8).replace("%2F", "/");
            }
        }
        return text;
    }

    /** Adds an entry's type, owner and mode under a prefix. */
    Row putEntry(String prefix, Entry entry) {
        put(prefix + "type", entry.type().name().toLowerCase(Locale.ROOT));
        if (entry.exists()) {
            put(prefix + "mode", Mode.octal(entry.mode())).put(prefix + "uid", entry.uid());
            put(prefix + "gid", entry.gid());
        }
        Path target = entry.target();
        if (target != null) {
            // A link's target is kept as text, as its slashes and dots matter, and as bytes if it is not text.
            put(prefix + "target", target.toString());
            put(prefix + "target-bytes", target.toString().contains("\uFFFD") ? PathBytes.spellingOf(target) : null);
        }
        return this;
    }

    Entry entry(String prefix, Path path) throws IOException {
        Entry.Type type = Entry.Type.valueOf(text(prefix + "type").toUpperCase(Locale.ROOT));
        if (type == Entry.Type.MISSING) {
            return Entry.missing(path);
        }
        int mode = Integer.parseInt(text(prefix + "mode"), 8);
        Entry entry = Entry.of(path, type, mode, (int) number(prefix + "uid"), (int) number(prefix + "gid"));
        String spelling = has(prefix + "target-bytes")
                ? text(prefix + "target-bytes")
                : new String(text(prefix + "target").getBytes(UTF_8), ISO_8859_1);
        return has(prefix + "target") ? entry.withTarget(PathBytes.spelt(spelling)) : entry;
    }
}
