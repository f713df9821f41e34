package japply.catalog.schema;

/** What a declaration returns, to order other resources by it or to ask for its outcome. */
public final class Reference {
    private final int id;
    private final String label;

    private final String identity;

    /** @param id the declaration's number, or -1 when the label has yet to be looked up */
    public Reference(int id, String label) {
        this(id, label, label);
    }

    public Reference(int id, String label, String identity) {
        this.id = id;
        this.label = label;
        this.identity = identity;
    }

    /** It tells apart resources of one label, and is the same for identical declarations. */
    public String identity() {
        return identity;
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
