package japply.catalog.apply;

import japply.catalog.Failure;
import japply.catalog.Words;
import japply.catalog.files.Content;
import japply.catalog.files.Entry;
import japply.catalog.files.FileView;
import japply.catalog.plan.Answer;
import japply.catalog.plan.Resource;
import japply.catalog.plan.View;
import japply.catalog.process.Command;
import japply.catalog.process.Document;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** The machine as one resource may see it. */
record TurnView(Turn turn, Machine machine, Runnable flush) implements View {
    static final String MEMORY = "memory";

    @Override
    public FileView files() {
        return machine.files;
    }

    @Override
    public boolean isRefreshed() {
        return turn.refreshed;
    }

    @Override
    public void settle() {
        flush.run();
        turn.asksOutside = true;
    }

    @Override
    public Answer ask(Command command) {
        return machine.ask(command);
    }

    @Override
    public boolean canRun(Command command) {
        return machine.canRun(command);
    }

    @Override
    public Content read(Document document) {
        return machine.read(document);
    }

    @Override
    public Path temporaryTree(Path path, Content content) {
        return machine.session.scratch().tree(path, content);
    }

    @Override
    public boolean waitFor(Duration duration) {
        return !machine.preview && machine.session.runner().pause(duration);
    }

    @Override
    public Content spool(InputStream in, Duration timeout) throws IOException {
        Path file = machine.session.scratch().file("download");
        long start = System.nanoTime();
        byte[] buffer = new byte[1 << 16];
        try (OutputStream out = Files.newOutputStream(file)) {
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                if (machine.session.runner().isInterrupted()) {
                    throw new IOException("it was interrupted");
                } else if (!timeout.isZero() && System.nanoTime() - start > timeout.toNanos()) {
                    throw new IOException("it timed out after " + Words.seconds(timeout));
                }
                out.write(buffer, 0, count);
            }
        }
        return Entry.read(file).content();
    }

    @Override
    public Optional<String> remembered() {
        return machine.session.records().read(MEMORY, turn.declaration.identity());
    }

    @Override
    public Failure damagedMemory() {
        return machine.session.records().damaged(MEMORY, turn.declaration.identity());
    }

    @Override
    public <T> T shared(String key, Class<T> type, Supplier<T> compute) {
        return machine.shared(key, type, compute);
    }

    @Override
    public boolean isSensitive(Path path) {
        return turn.declaration.isSensitive() || machine.sensitivity.covers(path);
    }

    @Override
    public void restsOnCommands() {
        machine.doubtAfterCommands(turn);
    }

    @Override
    public void restsOnChanges(String reader) {
        machine.doubtAfterChanges(turn, reader);
    }

    @Override
    public List<Resource> resources() {
        return machine.resources;
    }
}
