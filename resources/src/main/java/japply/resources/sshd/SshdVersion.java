package japply.resources.sshd;

import japply.catalog.Failure;
import japply.catalog.process.Command;
import japply.resources.edit.Editing;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The one rule that depends on which sshd is installed. */
final class SshdVersion {
    private static final Pattern BEFORE_9_5 = Pattern.compile("OpenSSH_([1-8]\\.\\d+|9\\.[0-4])(?!\\d)");

    private SshdVersion() {}

    static void requireSubsystemInMatch(Editing editing) {
        // An sshd that is too old for -V prints its version with its usage.
        String answer = editing.view()
                .outside()
                .ask(Command.tool("sh", "-c", "PATH=$PATH:/usr/sbin; sshd -V 2>&1"))
                .text();
        Matcher old = BEFORE_9_5.matcher(answer);
        if (old.find()) {
            throw new Failure("sshd allows Subsystem in a Match block from OpenSSH 9.5 on, and " + old.group(1)
                    + " is installed");
        }
    }
}
