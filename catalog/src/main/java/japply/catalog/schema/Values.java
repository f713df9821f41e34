package japply.catalog.schema;

import static java.util.Objects.requireNonNullElse;

import japply.catalog.BadValue;
import japply.catalog.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The attributes of one declaration, each already of its kind. */
public final class Values {
    private final String title;
    private final Source source;
    private List<String> secrets;
    private final List<Attribute<?>> given = new ArrayList<>(4);
    private final List<Object> values = new ArrayList<>(4);

    Values(String title, Source source, List<String> secrets) {
        this.title = title;
        this.source = source;
        this.secrets = secrets;
    }

    void put(Attribute<?> attribute, Object value) {
        given.add(attribute);
        values.add(value);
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
        secrets = Stream.concat(secrets.stream(), more.stream()).toList();
    }

    /** The attributes that the manifest gave, or that took the title. */
    public List<Attribute<?>> given() {
        return given;
    }

    public boolean has(Attribute<?> attribute) {
        return given.contains(attribute);
    }

    /** The value, else the default, else null. */
    @SuppressWarnings("unchecked")
    public <T> @Nullable T find(Attribute<T> attribute) {
        int index = given.indexOf(attribute);
        return index < 0 ? attribute.fallback() : (T) values.get(index);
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
