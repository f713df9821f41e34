package japply.catalog.machine;

import japply.catalog.outcome.ChangedFile;
import java.util.List;

/**
 * What a machine has learnt of commands, beyond their exit.
 *
 * @param shared whether another command ran at the same time, and may have changed some of the files
 * @param doubt why they may do something else in a real run, or nothing
 * @param incomplete whether some of the commands were left out
 */
public record Findings(List<ChangedFile> files, boolean shared, String doubt, boolean incomplete) {
    public static final Findings NONE = new Findings(List.of(), false, "", false);
}
