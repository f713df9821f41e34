package japply.catalog.plan;

import japply.catalog.Failure;
import japply.catalog.process.Command;
import japply.catalog.process.Exit;
import java.nio.file.Path;
import java.util.Optional;

/** How far a run reaches beyond files. A rehearsal has a copy of the files, but none of what is running. */
public interface Reach {
    Reach FULL = new Reach() {};

    enum Part {
        KERNEL("the running kernel"),
        /** The machine's systemd, if it has booted one. */
        SYSTEMD("the running systemd"),
        /** The processes that were there before the run. */
        PROCESSES("the machine's running programs"),
        /** Other machines, and the ports of this one's servers. */
        NETWORK("the network without --network");

        private final String words;

        Part(String words) {
            this.words = words;
        }

        /** Why an outcome that rests on this part is uncertain. */
        public String doubt() {
            return "a rehearsal cannot reach " + words;
        }
    }

    default boolean lacks(Part part) {
        return false;
    }

    /** See {@link View#mountTable}. */
    default Path mountTable() {
        return Path.of("/proc/self/mountinfo");
    }

    /** Why the command's exit, or what it did, may be different in a real run. */
    default Optional<String> doubtAbout(Command command, Exit exit) {
        return Optional.empty();
    }

    /** Why what is at this path may be different in a real run. */
    default Optional<String> doubtAbout(Path path) {
        return Optional.empty();
    }

    /** Why a real run may not fail in this way. */
    default Optional<String> excuseFor(Failure failure) {
        return Optional.empty();
    }

    /** The failure's message, with its cause if that is a limit which the user can lift. */
    default String explain(Failure failure) {
        return failure.getMessage();
    }
}
