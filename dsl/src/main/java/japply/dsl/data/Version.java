package japply.dsl.data;

import japply.catalog.BadValue;
import japply.catalog.schema.Kinds;
import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A version in dpkg's order. It compares with text and numbers too, and reads as the text that it was made of. */
@SuppressWarnings("ComparableType") // Groovy's < and == hand compareTo whatever stands on the right.
public final class Version implements Comparable<Object>, CharSequence {
    private static final Pattern PARTS = Pattern.compile("(?:(\\d+):)?([!-~]+?)(?:-([!-~&&[^-]]+))?");
    private static final Pattern RUN = Pattern.compile("(\\D*)(\\d*)");

    private final String text;
    private final List<String> parts;

    public Version(String text) {
        Matcher found = PARTS.matcher(text.strip());
        if (!found.matches()
                || text.strip().matches("(\\d+:)?-[^-]*|.*-")
                || (found.group(1) == null && text.contains(":"))) {
            throw new BadValue("'" + text + "' is not a version", "versions look like 12, 1.2.3 or 1:2.4~rc1-3");
        }
        this.text = text;
        this.parts =
                List.of(Objects.toString(found.group(1), ""), found.group(2), Objects.toString(found.group(3), ""));
    }

    public static Version of(@Nullable Object value) {
        if (value instanceof Version version) {
            return version;
        } else if (value instanceof CharSequence || value instanceof Number) {
            return new Version(value.toString());
        }
        throw Kinds.expected("a version", value);
    }

    @Override
    public int compareTo(Object other) {
        List<String> others = of(other).parts;
        int order = 0;
        for (int i = 0; order == 0 && i < parts.size(); i++) {
            order = compare(parts.get(i), others.get(i));
        }
        return Integer.signum(order);
    }

    /** Takes turns between a run of other characters and a run of digits. A part that has ended gives empty runs. */
    private static int compare(String left, String right) {
        Matcher one = RUN.matcher(left);
        Matcher other = RUN.matcher(right);
        int order = 0;
        for (int i = 0, j = 0;
                order == 0 && (i < left.length() || j < right.length());
                i = one.end(), j = other.end()) {
            one.find(i);
            other.find(j);
            for (int at = 0;
                    order == 0
                            && at
                                    < Math.max(
                                            one.group(1).length(),
                                            other.group(1).length());
                    at++) {
                order = rank(one.group(1), at) - rank(other.group(1), at);
            }
            order = order != 0
                    ? order
                    : new BigInteger("0" + one.group(2)).compareTo(new BigInteger("0" + other.group(2)));
        }
        return order;
    }

    /** A tilde comes first, then the end of the run, then letters, and then all else. */
    private static int rank(String run, int at) {
        if (at >= run.length()) {
            return 0;
        }
        char c = run.charAt(at);
        return c == '~' ? -1 : Character.isLetter(c) ? c : c + 256;
    }

    /** Whether the value is this version, or text or a number that spells it. What is no version is not the same. */
    public boolean isSameAs(@Nullable Object value) {
        try {
            return compareTo(of(value)) == 0;
        } catch (BadValue noVersion) {
            return false;
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Version && compareTo(other) == 0;
    }

    /** Equal versions differ only in zeros and in separators around an empty epoch or revision. */
    @Override
    public int hashCode() {
        return text.replaceAll("[\\s0:-]", "").hashCode();
    }

    @Override
    public int length() {
        return text.length();
    }

    @Override
    public char charAt(int index) {
        return text.charAt(index);
    }

    @Override
    public CharSequence subSequence(int start, int end) {
        return text.subSequence(start, end);
    }

    @Override
    public String toString() {
        return text;
    }
}
