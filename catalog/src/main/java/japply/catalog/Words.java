package japply.catalog;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.StringJoiner;

/** Small helpers for the wording of messages. */
public final class Words {
    private Words() {}

    /** "1 line", "2 lines". */
    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    /** The first few items, and how many more there are. */
    public static String few(List<?> items, int most) {
        StringJoiner shown = new StringJoiner(", ");
        for (Object item : items.subList(0, Math.min(most, items.size()))) {
            shown.add(item.toString());
        }
        return items.size() > most ? shown + " and " + (items.size() - most) + " more" : shown.toString();
    }

    public static String seconds(Duration duration) {
        return BigDecimal.valueOf(duration.toMillis(), 3).stripTrailingZeros().toPlainString() + " s";
    }
}
