package japply.catalog.schema;

/** What a declaration returns, to order other resources by it or to ask for its outcome. */
public final class Reference {
    private final int id;
    private final Target target;

    /** What it stands for. Most references are never used, so their words are only made when asked for. */
    public interface Target {
        String label();

        String identity();
    }

    private record Named(String label) implements Target {
        @Override
        public String identity() {
            return label;
        }
    }

    /** @param id the declaration's number, or -1 when the label has yet to be looked up */
    public Reference(int id, String label) {
        this(id, new Named(label));
    }

    public Reference(int id, Target target) {
        this.id = id;
        this.target = target;
    }

    /** It tells apart resources of one label, and is the same for identical declarations. */
    public String identity() {
        return target.identity();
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
        return target.label();
    }
}
