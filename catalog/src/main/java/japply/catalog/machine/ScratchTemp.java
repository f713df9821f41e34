package japply.catalog.machine;

import japply.catalog.Words;
import japply.catalog.files.Content;
import japply.catalog.files.Entry;
import japply.catalog.plan.Answer;
import japply.catalog.plan.Temp;
import japply.catalog.process.Command;
import japply.catalog.process.CommandRunner;
import japply.catalog.process.Exit;
import japply.catalog.state.Scratch;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;

/** Private copies in the run's scratch folder. */
record ScratchTemp(Scratch scratch, CommandRunner runner) implements Temp {
    @Override
    public Path tree(Path path, Content content) {
        return scratch.tree(path, content);
    }

    @Override
    public Path file(String name, Content content) {
        return scratch.write(name, content);
    }

    @Override
    public Content spool(InputStream in, Duration timeout) throws IOException {
        Path file = scratch.file("download");
        long start = System.nanoTime();
        byte[] buffer = new byte[1 << 16];
        try (OutputStream out = Files.newOutputStream(file)) {
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                if (runner.isInterrupted()) {
                    throw new IOException("it was interrupted");
                } else if (!timeout.isZero() && System.nanoTime() - start > timeout.toNanos()) {
                    throw new IOException("it timed out after " + Words.seconds(timeout));
                }
                out.write(buffer, 0, count);
            }
        }
        return read(file);
    }

    @Override
    public Answer ask(Command command) {
        Path stdout = scratch.file("stdout");
        Exit exit = runner.run(command, stdout, null);
        return new Answer(command, exit, read(stdout));
    }

    @Override
    public Content read(Path copy) {
        return Entry.read(copy).content();
    }
}
