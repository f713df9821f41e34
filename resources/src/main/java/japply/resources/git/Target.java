package japply.resources.git;

import java.util.List;

/**
 * The commit that a clone is to be at.
 *
 * @param ref the full name of its branch or tag, or empty if the manifest names the commit itself
 */
record Target(String commit, String ref) {
    static final String BRANCHES = "refs/heads/";
    static final String TAGS = "refs/tags/";
    private static final int SHOWN_DIGITS = 12;

    boolean isBranch() {
        return ref.startsWith(BRANCHES);
    }

    String name() {
        return ref.replaceFirst("^refs/(heads|tags)/", "");
    }

    static boolean mayBeCommit(String revision) {
        return revision.matches("\\p{XDigit}{7,64}");
    }

    static boolean isWholeId(String revision) {
        return revision.matches("\\p{XDigit}{40}|\\p{XDigit}{64}");
    }

    /** The refs that a revision may stand for. */
    static List<String> refsFor(String revision) {
        return revision.startsWith("refs/") ? List.of(revision) : List.of(BRANCHES + revision, TAGS + revision);
    }

    String words() {
        return commit.substring(0, Math.min(SHOWN_DIGITS, commit.length()))
                + (ref.isEmpty() ? "" : " (" + name() + ")");
    }
}
