package japply.resources.structured;

import java.math.BigDecimal;
import java.util.regex.Pattern;

/** What a YAML scalar without quotes means. Readers of YAML 1.1 and 1.2 are both in use, so both must agree. */
final class YamlScalars {
    private static final Pattern NUMBER =
            Pattern.compile("[-+]?(0|[1-9]\\d{0,999})(\\.\\d{1,999}([eE][-+]\\d{1,4})?)?");
    private static final Pattern SWITCH = Pattern.compile("(?i)y|n|yes|no|on|off|true|false");
    private static final Pattern DISPUTED = Pattern.compile(
            "(?i)[-+]?(0[xob][\\da-f_]+|(\\d[\\d_]*+\\.?[\\d_]*+|\\.[\\d_]+)(e[-+]?\\d+)?"
                    + "|\\d[\\d_]*(:[0-5]?\\d){1,20}(\\.[\\d_]*)?|\\.inf|\\.nan)|\\d{4}-\\d\\d?-\\d\\d?([t ][ \\d]+:.*)?|=|<<");
    private static final Pattern MARKUP =
            Pattern.compile("^([ ?:,\\[\\]{}#&*!|>'\"%@`]|-( |$)|---|\\.\\.\\.)|: | #|[: ]$");
    private static final Pattern FLOW_MARKUP = Pattern.compile("[,\\[\\]{}:?]");

    private YamlScalars() {}

    static Object read(String plain) {
        return switch (plain) {
            case "", "~", "null", "Null", "NULL" -> Data.NULL;
            case "true", "True", "TRUE" -> true;
            case "false", "False", "FALSE" -> false;
            default ->
                NUMBER.matcher(plain).matches()
                        ? new BigDecimal(plain)
                        : isSwitch(plain) || DISPUTED.matcher(plain).matches() ? new Data.Literal(plain) : plain;
        };
    }

    static boolean isSwitch(String plain) {
        return SWITCH.matcher(plain).matches();
    }

    /** Text, in quotes only if a reader could take it for something else. */
    static String write(String text, boolean inFlow) {
        boolean plain = Data.isPrintable(text)
                && read(text) instanceof String
                && !MARKUP.matcher(text).find()
                && !(inFlow && FLOW_MARKUP.matcher(text).find());
        return plain ? text : Data.scalar(text);
    }
}
