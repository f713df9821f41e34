package japply.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import japply.catalog.DeepThread;
import japply.cli.command.ExitCode;
import japply.cli.command.Invocation;
import japply.cli.command.RootCommand;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** The process: its streams, its environment and its signals. */
public final class Main {

    private static final Duration TIME_TO_REPORT = Duration.ofSeconds(60);

    private Main() {}

    public static void main(String[] arguments) {
        configureLibraries();
        new DeepThread(() -> run(List.of(arguments)), "japply").start();
    }

    static void configureLibraries() {
        // These spare picocli the search for Groovy and for types that no option has.
        System.setProperty("picocli.disable.closures", "true");
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time|net)\\..*");
    }

    private static void run(List<String> arguments) {
        CountDownLatch reported = new CountDownLatch(1);
        String terminals = System.getProperty("japply.terminals", "");
        StandardOutput out = new StandardOutput();
        Invocation invocation = new Invocation(
                environment(),
                Path.of("").toAbsolutePath(),
                System.in,
                stream(out),
                stream(new FileOutputStream(FileDescriptor.err)),
                terminals.contains("1"),
                terminals.contains("2"),
                interrupt -> Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(interrupt, reported))));
        int code = RootCommand.execute(arguments, invocation, System::setOut);
        if (out.loss().isPresent()) {
            System.err.println("japply: cannot write the report to standard output: "
                    + out.loss().orElseThrow());
            code = code == ExitCode.REFUSED ? code : code | ExitCode.FAILED;
        }
        reported.countDown();
        // After a signal the JVM exits with 128 and the signal's number, unless an exit from here overtakes it.
        if (!isShuttingDown()) {
            System.exit(code);
        }
    }

    /** The JVM tells this only by refusing to change its hooks. */
    private static boolean isShuttingDown() {
        try {
            Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
            return false;
        } catch (IllegalStateException refused) {
            return true;
        }
    }

    private static void stop(Runnable interrupt, CountDownLatch reported) {
        interrupt.run();
        try {
            if (!reported.await(TIME_TO_REPORT.toSeconds(), TimeUnit.SECONDS)) {
                System.err.println("japply: gave up waiting for the run to stop");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static PrintStream stream(OutputStream target) {
        return new PrintStream(new BufferedOutputStream(target), false, UTF_8);
    }

    /** The launcher gives the JVM a UTF-8 locale; commands get the one that the user had. */
    private static Map<String, String> environment() {
        Map<String, String> environment = new HashMap<>(System.getenv());
        String original = System.getProperty("japply.LC_ALL");
        if (original != null && original.startsWith("=")) {
            environment.put("LC_ALL", original.substring(1));
        } else if (original != null) {
            environment.remove("LC_ALL");
        }
        return environment;
    }
}
