package japply.catalog.plan;

import static java.nio.charset.StandardCharsets.UTF_8;

import japply.catalog.files.Content;
import japply.catalog.process.Command;
import japply.catalog.process.Exit;

/** What a command that only reads had to say. */
public record Answer(Command command, Exit exit, Content stdout) {
    public boolean succeeded() {
        return exit.code() == 0;
    }

    public Answer requireSuccess() {
        if (!succeeded()) {
            throw exit.failure(command);
        }
        return this;
    }

    /** The same with the output in memory, so that it outlasts the scratch folder. */
    public Answer inMemory() {
        return new Answer(command, exit, Content.of(stdout.bytes()));
    }

    public String text() {
        return new String(stdout.bytes(), UTF_8);
    }
}
