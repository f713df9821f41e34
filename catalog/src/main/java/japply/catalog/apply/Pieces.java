package japply.catalog.apply;

import japply.catalog.Failure;
import japply.catalog.files.Content;
import japply.catalog.graph.Declaration;
import japply.catalog.outcome.Outcome;
import japply.catalog.outcome.Status;
import japply.catalog.schema.Part;
import japply.catalog.schema.Whole;
import java.util.Optional;

/** Hands a {@link Whole} what its parts gave at their turns. */
final class Pieces {
    private final Turns turns;

    Pieces(Turns turns) {
        this.turns = turns;
    }

    /** A part that failed stops the write, even if the manifest ignores that failure. */
    Optional<String> reasonNotToWrite(Turn whole) {
        for (Declaration part : whole.declaration().parts()) {
            if (turns.of(part).status() == Status.FAILED) {
                return Optional.of("because " + part + " failed");
            }
        }
        return Optional.empty();
    }

    void giveTo(Turn turn) {
        if (!turn.declaration().parts().isEmpty()) {
            turn.completed(((Whole) turn.resource())
                    .madeOf(turn.declaration().parts().stream()
                            .filter(Declaration::isOriginal)
                            .map(this::pieceOf)
                            .toList()));
        }
    }

    private Whole.Piece pieceOf(Declaration declaration) {
        Part part = (Part) declaration.resource();
        Whole.Fate fate = Whole.Fate.HELD_BACK;
        for (Declaration twin : declaration.twins()) {
            Turn turn = turns.of(twin);
            Content given = turn.plan().contribution();
            if (given != null && !turn.isReportOnly()) {
                return new Whole.Piece(
                        part, Whole.Fate.GIVEN, given, !turn.plan().isDiffShown());
            } else if (turn.status() == Status.CHANGED) {
                // Only a part that a preview could not work out counts as changed.
                throw Failure.missing("the text of " + turn + " is not known yet");
            } else if (turn.end().remark() == Outcome.Remark.FILTERED) {
                fate = Whole.Fate.LEFT_OUT_BY_TAGS;
            }
        }
        return new Whole.Piece(part, fate, Content.empty(), false);
    }
}
