package japply.resources.cron;

import japply.catalog.BadValue;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Kind;
import japply.catalog.schema.Kinds;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One of the five time fields of a crontab line. */
final class CronField {
    private static final Pattern PART = Pattern.compile("(?:\\*|(\\w+)(?:-(\\w+))?)(?:/0*[1-9]\\d{0,3})?");

    private CronField() {}

    static Attribute<String> of(String name, int least, int most, String names) {
        Kind<String> kind = Kinds.NAME
                .list()
                .map("number, range or step, or a list", parts -> check(String.join(",", parts), least, most, names));
        return Attribute.of(
                name,
                kind,
                least + " to " + most + (names.isEmpty() ? "" : ", or a name")
                        + ". Left out, it stays as it is, or is `*` in a new entry.");
    }

    private static String check(String field, int least, int most, String names) {
        if (field.equals("absent")) {
            return "*";
        }
        List<String> words = List.of(names.split(" ", -1));
        String shortened = field;
        for (String text : field.split(",", -1)) {
            Matcher part = PART.matcher(text);
            boolean valid = part.matches();
            for (int group = 1; valid && group <= 2 && part.group(group) != null; group++) {
                String bound = part.group(group);
                String lower = bound.toLowerCase(Locale.ROOT);
                boolean named = lower.length() >= 3 && words.stream().anyMatch(word -> word.startsWith(lower));
                valid = named
                        || (bound.matches("\\d{1,2}")
                                && Integer.parseInt(bound) >= least
                                && Integer.parseInt(bound) <= most);
                // Cron knows a name by its first three letters.
                shortened = named ? shortened.replace(bound, bound.substring(0, 3)) : shortened;
            }
            if (!valid) {
                throw new BadValue(
                        "'" + text + "' is not within " + least + " to " + most,
                        "write a number, '1-5', '*/10' or a list");
            }
        }
        return shortened;
    }
}
