package japply.catalog.schema;

import static java.util.Objects.requireNonNullElse;

import japply.catalog.BadValue;
import japply.catalog.Source;
import japply.catalog.plan.Code;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The attributes of one declaration, each already of its kind. */
public final class Values {
    private final String title;
    private final Source source;
    private List<String> secrets;

    // Arrays, as every resource looks up dozens of attributes, mostly before the JVM has compiled anything.
    private Attribute<?>[] given = new Attribute<?>[4];
    private Object[] values = new Object[4];
    private int count;

    private Map<Attribute<?>, Code> late = Map.of();

    /** What these values were copied from when a late one became known. It must learn of their secrets. */
    private @Nullable Values original;

    Values(String title, Source source, List<String> secrets) {
        this.title = title;
        this.source = source;
        this.secrets = secrets;
    }

    void put(Attribute<?> attribute, Object value) {
        if (count == given.length) {
            given = Arrays.copyOf(given, 2 * count);
            values = Arrays.copyOf(values, 2 * count);
        }
        given[count] = attribute;
        values[count++] = value;
    }

    private int indexOf(Attribute<?> attribute) {
        int index = count - 1;
        while (index >= 0 && given[index] != attribute) {
            index--;
        }
        return index;
    }

    void putLate(Attribute<?> attribute, Code code) {
        late = new LinkedHashMap<>(late);
        late.put(attribute, code);
    }

    /** The attributes that were given a closure. Here they have only a stand-in, which must never be shown or used. */
    public Map<Attribute<?>, Code> late() {
        return late;
    }

    /** A copy with what a closure returned in the place of its stand-in. Throws {@link BadValue}. */
    public Values with(Attribute<?> attribute, @Nullable Object value) {
        if (value == null) {
            throw new BadValue("its closure returned null", "a closure's last line is its value");
        }
        Values copy = new Values(title, source, secrets);
        copy.original = this;
        copy.given = given.clone();
        copy.values = values.clone();
        copy.count = count;
        copy.values[indexOf(attribute)] = attribute.kind().coerce(value, source.manifest());
        copy.late = new LinkedHashMap<>(late);
        copy.late.remove(attribute);
        return copy;
    }

    public String title() {
        return title;
    }

    public Source source() {
        return source;
    }

    /** The secret texts that stand in any of the values. */
    public List<String> secrets() {
        return secrets;
    }

    /** Adds secrets that reach the resource by another way than its values, which makes it sensitive too. */
    public void addSecrets(List<String> more) {
        secrets = Stream.concat(secrets.stream(), more.stream()).distinct().toList();
        if (original != null) {
            original.addSecrets(more);
        }
    }

    /** The attributes that the manifest gave, or that took the title. */
    public List<Attribute<?>> given() {
        return Arrays.asList(given).subList(0, count);
    }

    public boolean has(Attribute<?> attribute) {
        return indexOf(attribute) >= 0;
    }

    /** The value, else the default, else null. */
    @SuppressWarnings("unchecked")
    public <T> @Nullable T find(Attribute<T> attribute) {
        int index = indexOf(attribute);
        return index < 0 ? attribute.fallback() : (T) values[index];
    }

    /** The value, else the default; a mistake if there is neither. */
    public <T> T get(Attribute<T> attribute) {
        T value = find(attribute);
        if (value == null) {
            throw new BadValue(attribute.name() + " is missing", attribute.name() + ": " + attribute.help());
        }
        return value;
    }

    public <T> List<T> list(Attribute<List<T>> attribute) {
        return requireNonNullElse(find(attribute), List.of());
    }

    /** A mistake if more than one of these is given. */
    public void atMostOne(Attribute<?>... attributes) {
        List<String> clashing = new ArrayList<>();
        for (Attribute<?> attribute : attributes) {
            if (has(attribute)) {
                clashing.add(attribute.name());
            }
        }
        if (clashing.size() > 1) {
            throw new BadValue(String.join(" and ", clashing) + " cannot be used together");
        }
    }
}
