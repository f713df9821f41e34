package japply.catalog.plan;

/** What the types add to a step of an undo or a rollback, which by itself knows only files. */
public interface Aftercare {
    /** Adds notes or a follow-up to a plan that puts files back. */
    void addTo(Plan plan, View view);
}
