package japply.catalog;

import java.util.List;

/** Ends a run before anything is touched, with every mistake that was found. */
public final class Refusal extends RuntimeException {
    private final transient List<Mistake> mistakes;

    public Refusal(List<Mistake> mistakes) {
        super(mistakes.get(0).message());
        this.mistakes = List.copyOf(mistakes);
    }

    public List<Mistake> mistakes() {
        return mistakes;
    }
}
