package japply.resources.kernel;

import japply.catalog.Manifest;
import japply.catalog.schema.Kind;
import japply.catalog.schema.Kinds;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;

/** A parameter's value. The kernel shows numbers in its own way, so values are compared by what they mean. */
record SysctlValue(String text) {
    static final Kind<SysctlValue> KIND = new Kind<>("text, number or list", SysctlValue::given);

    private static SysctlValue given(Object value, Manifest manifest) {
        return value instanceof Boolean on
                ? new SysctlValue(on ? "1" : "0")
                : new SysctlValue(String.join(" ", Kinds.ONE_LINE.list().coerce(value, manifest))
                        .strip());
    }

    /** White space counts only in text, such as kernel.core_pattern. */
    boolean means(SysctlValue other) {
        return text.equals(other.text) || (!numbers().isEmpty() && numbers().equals(other.numbers()));
    }

    /** Whether writing this value would leave the kernel's as it is. */
    boolean holdsIn(SysctlValue live, SysctlKey key) {
        if (key.relative().endsWith("/ip_local_reserved_ports")) {
            return means(live)
                    || ports().filter(ports -> live.ports().equals(Optional.of(ports)))
                            .isPresent();
        } else if (key.relative().endsWith("/tcp_allowed_congestion_control")) {
            return new HashSet<>(words()).equals(new HashSet<>(live.words()));
        }
        // Given fewer numbers than a parameter has, the kernel sets the first ones and keeps the rest.
        List<BigInteger> wanted = numbers();
        return means(live) || (!wanted.isEmpty() && Collections.indexOfSubList(live.numbers(), wanted) == 0);
    }

    private List<String> words() {
        return List.of(text.split("\\s+", -1));
    }

    /** Empty unless every word is a number, in the decimal, octal or hexadecimal notation of C. */
    private List<BigInteger> numbers() {
        List<BigInteger> numbers = new ArrayList<>();
        for (String word : words()) {
            if (!word.matches("-?(0[xX]\\p{XDigit}+|0[0-7]*|[1-9]\\d*)")) {
                return List.of();
            }
            String digits = word.replaceFirst("0[xX]", "");
            numbers.add(new BigInteger(digits, !digits.equals(word) ? 16 : word.matches("-?0.*") ? 8 : 10));
        }
        return numbers;
    }

    /** The kernel sorts a list of ports and joins neighbours into ranges. */
    private Optional<BitSet> ports() {
        BitSet ports = new BitSet();
        for (String range : text.split(",", -1)) {
            if (!range.matches("\\d{1,5}(-\\d{1,5})?")) {
                return Optional.empty();
            }
            String[] ends = range.split("-", -1);
            int first = Integer.parseInt(ends[0]);
            int last = Integer.parseInt(ends[ends.length - 1]);
            if (last < first) {
                return Optional.empty();
            }
            ports.set(first, last + 1);
        }
        return Optional.of(ports);
    }

    @Override
    public String toString() {
        return "'" + text.replace('\t', ' ') + "'";
    }
}
