package japply.catalog;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A pattern that is compiled at its first use. Every run loads some classes whose patterns few runs need. */
public final class LazyPattern {
    private final String source;
    private volatile @Nullable Pattern compiled;

    public LazyPattern(String source) {
        this.source = source;
    }

    public Pattern get() {
        Pattern pattern = compiled;
        if (pattern == null) {
            pattern = Pattern.compile(source);
            compiled = pattern;
        }
        return pattern;
    }

    public Matcher matcher(CharSequence text) {
        return get().matcher(text);
    }
}
