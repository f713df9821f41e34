package japply.resources.formats.all;

import japply.catalog.text.Text;
import java.util.regex.Pattern;

/** Tells a shell script by its first lines. */
final class ShellSigns {
    private static final Pattern INTERPRETER = Pattern.compile("#!.*[/ ](?:ba|da|k|z|a)?sh\\b.*");
    private static final Pattern EXPORT = Pattern.compile("export[ \\t]+[A-Za-z_]\\w*=.*");
    private static final Pattern QUOTED_VARIABLE = Pattern.compile("#?[A-Z_][A-Z0-9_]*=[\"'].*");
    private static final Pattern ASSIGNMENT =
            Pattern.compile("\\s*(?:#.*|[A-Za-z_]\\w*=(?:[\"'].*|\\S*(?:\\s+#.*)?))?\\s*");
    private static final int LINES_SAMPLED = 60;

    private ShellSigns() {}

    static boolean areIn(Text text) {
        boolean quotes = false;
        boolean onlyAssignments = true;
        for (int index = 0; index < Math.min(text.size(), LINES_SAMPLED); index++) {
            String line = text.line(index);
            if ((index == 0 && INTERPRETER.matcher(line).matches())
                    || EXPORT.matcher(line).matches()) {
                return true;
            }
            quotes = quotes || QUOTED_VARIABLE.matcher(line).matches();
            onlyAssignments = onlyAssignments && ASSIGNMENT.matcher(line).matches();
        }
        return quotes && onlyAssignments;
    }
}
