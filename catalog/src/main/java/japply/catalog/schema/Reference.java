package japply.catalog.schema;

/** What a declaration returns, to order other resources by it or to ask for its outcome. */
public final class Reference {
    private final int id;
    private final String label;

    /** @param id the declaration's number, or -1 when the label has yet to be looked up */
    public Reference(int id, String label) {
        this.id = id;
        this.label = label;
    }

    public int id() {
        return id;
    }

    public When getChanged() {
        return new When(this, When.Result.CHANGED, null);
    }

    public When getUnchanged() {
        return new When(this, When.Result.UNCHANGED, null);
    }

    public When getOk() {
        return new When(this, When.Result.OK, null);
    }

    public When getFailed() {
        return new When(this, When.Result.FAILED, null);
    }

    public When getFinished() {
        return new When(this, When.Result.FINISHED, null);
    }

    @Override
    public String toString() {
        return label;
    }
}
