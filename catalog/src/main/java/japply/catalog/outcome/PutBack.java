package japply.catalog.outcome;

/** How many files an undo or a rollback put back, and how many it did not. */
public record PutBack(int files, int left) {
    public static final PutBack NOTHING = new PutBack(0, 0);
}
