package japply.catalog;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Finds what a misspelt name was meant to be. */
public final class Spelling {
    /** A name this short is allowed only one typo, because two would often turn it into a different real word. */
    private static final int SHORT_NAME = 5;

    private Spelling() {}

    /** "did you mean 'x'?", or nothing when no known name is near. */
    public static String hint(String typed, Collection<String> known) {
        String nearest = null;
        int limit = Math.max(2, typed.length() / 3) + 1;
        for (String name : known) {
            if (Math.abs(name.length() - typed.length()) < limit) {
                int distance = distance(typed.toLowerCase(Locale.ROOT), name.toLowerCase(Locale.ROOT));
                if (distance < limit && distance < name.length()) {
                    nearest = name;
                    limit = distance;
                }
            }
        }
        return nearest == null ? "" : "did you mean '" + nearest + "'?";
    }

    /**
     * The known name of which this is so surely a misspelling that it may be refused. Names that differ only in their
     * digits, such as web1 and web2, are different names.
     */
    public static Optional<String> nearMiss(String typed, Collection<String> known) {
        String lower = typed.toLowerCase(Locale.ROOT);
        return known.stream()
                .filter(name -> !withoutDigits(name).equals(withoutDigits(typed)))
                .filter(name -> isNear(lower, name.toLowerCase(Locale.ROOT)))
                .min(Comparator.comparingInt(name -> distance(lower, name.toLowerCase(Locale.ROOT))));
    }

    private static String withoutDigits(String name) {
        return name.replaceAll("\\d", "");
    }

    private static boolean isNear(String typed, String name) {
        int slips = Math.min(typed.length(), name.length()) > SHORT_NAME ? 2 : 1;
        return Math.abs(typed.length() - name.length()) <= slips
                && distance(typed, name) <= Math.min(slips, name.length() - 1);
    }

    /** As {@link #hint}, but lists the known names when none is near. */
    public static String hintOrList(String typed, Collection<String> known) {
        String hint = hint(typed, known);
        return hint.isEmpty() ? "choose from: " + String.join(", ", known) : hint;
    }

    /**
     * Whether the two differ, apart from letter case, by at most one character that is wrong, missing, extra or swapped.
     * Unlike {@link #nearMiss}, this never allows two slips, and a wrong digit counts as one.
     */
    public static boolean isOneSlipFrom(String typed, String known) {
        return Math.max(typed.length(), known.length()) > 2
                && distance(typed.toLowerCase(Locale.ROOT), known.toLowerCase(Locale.ROOT)) <= 1;
    }

    /** Edit distance in which swapping two neighbours is one edit. */
    private static int distance(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
