package japply.resources.edit;

import japply.catalog.Failure;
import japply.catalog.plan.Level;
import japply.catalog.plan.Plan;
import japply.catalog.plan.View;
import japply.catalog.regex.Regex;
import japply.catalog.text.Text;
import java.nio.file.Path;

/** What an edit may know and say besides its text. */
public record Editing(Path path, View view, Plan plan, boolean strict) {
    /** To be called when an anchor or pattern is not there; under {@code strict} that is a failure. */
    public void missing(Object what) {
        if (strict) {
            throw Failure.missing(path + " has no " + what + ", and strict is set");
        }
    }

    public void warn(String text) {
        plan.say(Level.WARNING, text);
    }

    public void missingLine(Regex pattern) {
        missing("line that matches " + pattern);
    }

    /** Another file's text, as the resources so far leave it. */
    public Text read(Path other) {
        return view.files().follow(other).requireFile().content().text(null);
    }
}
