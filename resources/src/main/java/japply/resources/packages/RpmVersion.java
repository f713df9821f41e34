package japply.resources.packages;

import japply.catalog.Failure;
import java.math.BigInteger;
import java.util.Comparator;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An {@code epoch:version-release}, ordered as rpm orders them. A part that is left out is empty. */
record RpmVersion(String epoch, String version, String release) implements Comparable<RpmVersion> {
    private static final Pattern PARTS = Pattern.compile("(?:(\\d+):)?(.*?)(?:-([^-]*))?");
    private static final Pattern SEGMENT = Pattern.compile("\\d+|[a-zA-Z]+|[~^]");

    /** What can stand at a place in a version, from the oldest to the newest. */
    private enum Rank {
        TILDE,
        END,
        CARET,
        LETTERS,
        NUMBER
    }

    static RpmVersion of(String text) {
        Matcher parts = PARTS.matcher(text);
        if (!parts.matches()) {
            throw new Failure("'" + text + "' is not a version");
        }
        return new RpmVersion(
                Objects.requireNonNullElse(parts.group(1), ""),
                parts.group(2),
                Objects.requireNonNullElse(parts.group(3), ""));
    }

    /** Whether this is the wanted version, which may leave out the epoch and the release. */
    boolean fits(RpmVersion wanted) {
        return (wanted.epoch.isEmpty() || epochNumber().equals(wanted.epochNumber()))
                && version.equals(wanted.version)
                && (wanted.release.isEmpty() || release.equals(wanted.release));
    }

    @Override
    public int compareTo(RpmVersion other) {
        return Comparator.comparing(RpmVersion::epochNumber)
                .thenComparing(RpmVersion::version, RpmVersion::compare)
                .thenComparing(RpmVersion::release, RpmVersion::compare)
                .compare(this, other);
    }

    private BigInteger epochNumber() {
        return epoch.isEmpty() ? BigInteger.ZERO : new BigInteger(epoch);
    }

    private static int compare(String left, String right) {
        Matcher lefts = SEGMENT.matcher(left);
        Matcher rights = SEGMENT.matcher(right);
        while (true) {
            String one = lefts.find() ? lefts.group() : "";
            String other = rights.find() ? rights.group() : "";
            int order = rank(one).compareTo(rank(other));
            if (order == 0) {
                order = rank(one) == Rank.NUMBER
                        ? new BigInteger(one).compareTo(new BigInteger(other))
                        : one.compareTo(other);
            }
            if (order != 0 || one.isEmpty()) {
                return order;
            }
        }
    }

    private static Rank rank(String segment) {
        return switch (segment) {
            case "~" -> Rank.TILDE;
            case "" -> Rank.END;
            case "^" -> Rank.CARET;
            default -> Character.isDigit(segment.charAt(0)) ? Rank.NUMBER : Rank.LETTERS;
        };
    }

    /** As dnf shows it, without an epoch of 0. */
    @Override
    public String toString() {
        return (epochNumber().signum() == 0 ? "" : epoch + ":") + version + (release.isEmpty() ? "" : "-" + release);
    }
}
