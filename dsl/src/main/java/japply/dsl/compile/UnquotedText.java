package japply.dsl.compile;

import japply.catalog.BadValue;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds text that was written without quotes, and that Groovy would read as numbers and arithmetic. */
final class UnquotedText {
    private static final Pattern WORD = Pattern.compile("[\\w.:/%+-]+");
    private static final Pattern MORE_THAN_A_NUMBER = Pattern.compile("[A-Za-z]|\\.\\d");
    private static final Pattern DATE_OR_RANGE = Pattern.compile("(\\d{1,9})-(\\d{1,9})(-\\d+)?");

    private UnquotedText() {}

    /** A number that runs on, as in {@code 10.0.0.1} or {@code 512M}. {@code rest} is its line from its start. */
    static Optional<BadValue> afterNumber(String number, String rest) {
        Matcher word = WORD.matcher(rest);
        if (!number.matches("-?\\d[\\w.]*")
                || !MORE_THAN_A_NUMBER.matcher(rest.substring(number.length())).lookingAt()
                || !word.lookingAt()) {
            return Optional.empty();
        }
        return Optional.of(new BadValue(
                word.group() + " is not a number",
                "write it in quotes: '" + word.group().replaceFirst("^0o", "0") + "'"));
    }

    /** A pair such as {@code 80/443} as a setting's value. A division that comes out exactly may be meant as one. */
    static Optional<BadValue> asSetting(String written) {
        if (!written.matches("\\d{1,9}/[1-9]\\d{0,8}")) {
            return asValue(written);
        }
        int slash = written.indexOf('/');
        long scaled = Long.parseLong(written.substring(0, slash)) * 1_000_000_000L;
        return scaled % Long.parseLong(written.substring(slash + 1)) == 0
                ? Optional.empty()
                : Optional.of(new BadValue(
                        "Groovy reads " + written + " as a division",
                        "write it in quotes: '" + written + "'; to divide, put spaces round the slash"));
    }

    /** A date or a rising range as a value. {@code 65536-1} is left alone, since it may well be meant as a sum. */
    static Optional<BadValue> asValue(String written) {
        Matcher parts = DATE_OR_RANGE.matcher(written);
        if (!parts.matches()
                || (!written.matches("\\d{4}-\\d\\d-\\d\\d")
                        && Integer.parseInt(parts.group(1)) >= Integer.parseInt(parts.group(2)))) {
            return Optional.empty();
        }
        return Optional.of(new BadValue(
                "Groovy reads " + written + " as a subtraction",
                "write it in quotes: '" + written + "'; to subtract, put spaces round the minus"));
    }
}
