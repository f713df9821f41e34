package japply.catalog.schema;

import japply.catalog.BadValue;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Durations and sizes, as manifests write them. */
public final class Quantities {
    private static final Pattern QUANTITY = Pattern.compile("(\\d{1,18}(?:\\.\\d+)?) ?([a-zA-Z]*)");
    private static final Map<String, Long> MILLIS =
            Map.of("", 1000L, "s", 1000L, "m", 60_000L, "h", 3_600_000L, "d", 86_400_000L, "w", 604_800_000L);
    private static final Map<String, Long> BYTES =
            Map.of("", 1L, "b", 1L, "k", 1L << 10, "m", 1L << 20, "g", 1L << 30, "t", 1L << 40);
    private static final long LONGEST_MILLIS = Long.MAX_VALUE / 1_000_000;

    private Quantities() {}

    public static Duration duration(Object value) {
        String hint = "write seconds, or '30s', '5m', '2h', '7d', '4w'";
        return Duration.ofMillis(Math.min(LONGEST_MILLIS, scaled(value.toString(), MILLIS, "a duration", hint)));
    }

    public static long size(Object value) {
        String text =
                value.toString().replaceFirst("(?<=[kKmMgGtT])i?[bB]$", "").toLowerCase(Locale.ROOT);
        return scaled(text, BYTES, "a size", "write bytes, or '500k', '1M', '2G'");
    }

    private static long scaled(String text, Map<String, Long> units, String what, String hint) {
        Matcher quantity = QUANTITY.matcher(text);
        Long unit = quantity.matches() ? units.get(quantity.group(2)) : null;
        if (unit == null) {
            throw new BadValue("'" + text + "' is not " + what, hint);
        }
        return new BigDecimal(quantity.group(1))
                .multiply(BigDecimal.valueOf(unit))
                .min(BigDecimal.valueOf(Long.MAX_VALUE))
                .longValue();
    }
}
