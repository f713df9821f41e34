package japply.catalog;

/** A thread for a manifest's work: deep patterns and large manifests overflow a thread's default stack. */
public final class DeepThread extends Thread {
    /** The memory is only reserved until it is used. */
    private static final long STACK_BYTES = 128L << 20;

    public DeepThread(Runnable work, String name) {
        super(null, work, name, STACK_BYTES);
    }
}
