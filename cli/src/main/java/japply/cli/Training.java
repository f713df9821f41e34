package japply.cli;

import japply.cli.command.Invocation;
import japply.cli.command.RootCommand;
import java.nio.file.Path;
import java.util.List;

/** Makes some typical runs in a scratch folder, so that the build can note which classes they load. */
public final class Training {
    private static final List<String> RUNS = List.of(
            "plain.groovy --noop",
            "plain.groovy",
            "plain.groovy --json",
            "scripted.groovy --noop --data data.yaml",
            "scripted.groovy -P folder=site",
            "tree.groovy",
            "tree.groovy",
            "set app.conf a=1",
            "history",
            "undo",
            "validate scripted.groovy",
            "describe file",
            "--help");

    private Training() {}

    public static void main(String[] arguments) {
        Main.configureLibraries();
        for (String run : RUNS) {
            Invocation invocation = new Invocation(
                    System.getenv(),
                    Path.of(arguments[0]),
                    System.in,
                    System.out,
                    System.err,
                    false,
                    false,
                    interrupt -> {});
            if (RootCommand.execute(List.of(run.split(" ", -1)), invocation, out -> {}) != 0) {
                throw new IllegalStateException("japply " + run + " failed");
            }
        }
        Main.main(new String[] {arguments[0] + "/plain.groovy"});
    }
}
