package japply.resources.cron;

import japply.catalog.BadValue;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Kinds;
import java.util.BitSet;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One of the five time fields of a crontab line. */
enum CronField {
    MINUTE(0, 59, ""),
    HOUR(0, 23, ""),
    MONTHDAY(1, 31, ""),
    MONTH(1, 12, "january february march april may june july august september october november december"),
    WEEKDAY(0, 7, "sunday monday tuesday wednesday thursday friday saturday");

    private static final Pattern PART = Pattern.compile("(?:\\*|(\\w+)(?:-(\\w+))?)(?:/0*([1-9]\\d{0,3}))?");

    private final int least;
    private final int most;
    private final String names;

    CronField(int least, int most, String names) {
        this.least = least;
        this.most = most;
        this.names = names;
    }

    Attribute<String> attribute() {
        return Attribute.of(
                name().toLowerCase(Locale.ROOT),
                Kinds.NAME.list().map("number, range or step, or a list", parts -> spell(String.join(",", parts))),
                least + " to " + most + (names.isEmpty() ? "" : ", or a name")
                        + ". Left out, it stays as it is, or is `*` in a new entry.");
    }

    /** The field as cron takes it, which knows a name by its first three letters. */
    private String spell(String field) {
        if (field.equals("absent")) {
            return "*";
        }
        times(field);
        return field.replaceAll("([A-Za-z]{3})[A-Za-z]+", "$1");
    }

    /** Whether cron reads the two spellings alike. What we cannot read, such as cronie's {@code 1~5}, is only like itself. */
    boolean same(String one, String other) {
        // A day field that starts with a star makes cron ask for both day fields to hold, and not just for one of them.
        boolean starCounts = this == MONTHDAY || this == WEEKDAY;
        try {
            return one.equals(other)
                    || (times(one).equals(times(other))
                            && (!starCounts || one.startsWith("*") == other.startsWith("*")));
        } catch (BadValue unreadable) {
            return false;
        }
    }

    private BitSet times(String field) {
        BitSet times = new BitSet();
        for (String text : field.split(",", -1)) {
            Matcher part = PART.matcher(text);
            if (!part.matches()) {
                throw outOfRange(text);
            }
            boolean single = part.group(1) != null && part.group(2) == null;
            int from = part.group(1) == null ? least : number(part.group(1), text);
            int to = single ? from : part.group(2) == null ? most : number(part.group(2), text);
            if (single && part.group(3) != null) {
                throw new BadValue(
                        "'" + text + "' has a step but no range, which cron refuses",
                        "write '" + from + "-" + most + "/" + part.group(3) + "'");
            } else if (to < from) {
                throw new BadValue(
                        "the range '" + text + "' runs backwards, which cron does not understand",
                        "write '" + from + "-" + most + "," + least + "-" + to + "'");
            }
            int step = part.group(3) == null ? 1 : Integer.parseInt(part.group(3));
            for (int time = from; time <= to; time += step) {
                times.set(this == WEEKDAY ? time % 7 : time);
            }
        }
        return times;
    }

    private int number(String bound, String part) {
        String lower = bound.toLowerCase(Locale.ROOT);
        String[] words = names.split(" ", -1);
        for (int i = 0; lower.length() >= 3 && i < words.length; i++) {
            if (words[i].startsWith(lower)) {
                return least + i;
            }
        }
        int number = bound.matches("0{0,9}\\d{1,2}") ? Integer.parseInt(bound) : -1;
        if (number < least || number > most) {
            throw outOfRange(part);
        }
        return number;
    }

    private BadValue outOfRange(String part) {
        return new BadValue(
                "'" + part + "' is not within " + least + " to " + most, "write a number, '1-5', '*/10' or a list");
    }
}
