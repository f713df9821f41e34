package japply.api;

import java.util.List;

/**
 * What a rehearsal found out beyond the results of its first run.
 *
 * @param readOnly the mounts that were read-only, because they are so on the machine or could not be copied
 * @param changesAgain the results of the second run that changed something or newly failed, but for uncertain ones
 * @param noSecondRun why there was no second run, or empty
 */
public record RehearsalReport(List<String> readOnly, List<ResourceResult> changesAgain, String noSecondRun) {}
