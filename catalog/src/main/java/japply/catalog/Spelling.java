package japply.catalog;

import java.util.Collection;
import java.util.Locale;

/** Finds what a misspelt name was meant to be. */
public final class Spelling {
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

    /** As {@link #hint}, but lists the known names when none is near. */
    public static String hintOrList(String typed, Collection<String> known) {
        String hint = hint(typed, known);
        return hint.isEmpty() ? "choose from: " + String.join(", ", known) : hint;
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
