package japply.resources.content;

import com.samskivert.mustache.Escapers;
import com.samskivert.mustache.Mustache;
import com.samskivert.mustache.MustacheException;
import japply.catalog.Failure;
import japply.catalog.files.FileView;
import japply.catalog.schema.Interpolated;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.Secret;
import japply.catalog.text.Text;
import java.io.StringReader;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;

/** A Mustache template and its data. Partials are files beside it. */
record MustacheTemplate(Path path, Map<String, Object> data, boolean escapeHtml, boolean strict) {
    private static final String GAP = "\0gap\0";

    String render(FileView files) {
        return render(files, "");
    }

    /** The names that are printed as nothing. A section on an unknown name is Mustache's way to ask, and is no gap. */
    List<String> namesWithoutValue(FileView files) {
        // The library puts the name in place of {{name}} in a default value.
        String marked = new MustacheTemplate(path, data, false, false).render(files, GAP + "{{name}}" + GAP);
        return Pattern.compile(GAP + "(.*?)" + GAP)
                .matcher(marked)
                .results()
                .map(gap -> "'" + gap.group(1) + "'")
                .distinct()
                .toList();
    }

    private String render(FileView files, String forUnknownName) {
        Mustache.Compiler compiler = Mustache.compiler()
                .withEscaper(escapeHtml ? Escapers.HTML : Escapers.NONE)
                .emptyStringIsFalse(true)
                .withLoader(name -> new StringReader(read(partial(name, files), files)));
        try {
            return (strict ? compiler : compiler.defaultValue(forUnknownName))
                    .compile(read(path, files))
                    .execute(plain(data));
        } catch (MustacheException e) {
            throw e.getCause() instanceof Failure failure
                    ? failure
                    : new Failure("the template " + path + " failed: " + e.getMessage());
        } catch (StackOverflowError e) {
            throw new Failure("the template " + path + " includes itself without end");
        }
    }

    private Path partial(String name, FileView files) {
        Path plain = path.resolveSibling(name);
        return files.follow(plain).isFile() ? plain : path.resolveSibling(name + ".mustache");
    }

    static String read(Path file, FileView files) {
        Text text = files.follow(file).requireFile().content().text(null);
        if (text.hasUnknownEncoding()) {
            throw new Failure(
                    "the template " + file + " is not UTF-8; save it as that, and give the file's own encoding");
        }
        return text.characters();
    }

    private static Object plain(Object value) {
        if (value instanceof Map<?, ?> map) {
            Map<String, Object> copy = new LinkedHashMap<>();
            map.forEach((key, item) -> copy.put(String.valueOf(key), item == null ? null : plain(item)));
            return copy;
        } else if (value instanceof List<?> list) {
            return list.stream()
                    .filter(Objects::nonNull)
                    .map(MustacheTemplate::plain)
                    .toList();
        } else if (value instanceof BooleanSupplier) {
            throw new Failure("the template's data has a closure in it; give the closure's result instead");
        }
        return value instanceof Interpolated || value instanceof Secret || value instanceof BigDecimal
                ? Kinds.text(value)
                : value;
    }
}
