package japply.catalog.files;

import japply.catalog.BadValue;
import japply.catalog.LazyPattern;
import java.util.Arrays;
import java.util.regex.Matcher;

/** Permissions as a manifest gives them: octal, or symbolic as for {@code chmod}. */
public final class Mode {
    private static final LazyPattern CLAUSE = new LazyPattern("([ugoa]*)((?:[-+=](?:[ugo]|[rwxXst]*))+)");
    private static final LazyPattern ACTION = new LazyPattern("([-+=])(\\w*)");

    private final String text;
    private final boolean octal;

    public Mode(String text) {
        this.text = text;
        this.octal = text.matches("0?[0-7]{3,4}");
        if (!octal && !Arrays.stream(text.split(",", -1)).allMatch(CLAUSE.get().asMatchPredicate())) {
            throw new BadValue("'" + text + "' is not a mode", "write it as '0644' or 'u=rw,g=r,o='");
        }
    }

    /** As in Puppet, a folder that an octal mode lets somebody read is one that they may also search. */
    public int applyTo(int mode, boolean folder) {
        if (octal) {
            int bits = Integer.parseInt(text, 8);
            return folder ? bits | (bits & 0444) >> 2 : bits;
        }
        int result = mode;
        for (Matcher clause = CLAUSE.matcher(text); clause.find(); ) {
            int who = who(clause.group(1));
            for (Matcher action = ACTION.matcher(clause.group(2)); action.find(); ) {
                int bits = bits(action.group(2), result, folder) & who;
                result = switch (action.group(1)) {
                    case "+" -> result | bits;
                    case "-" -> result & ~bits;
                    default -> (result & ~who) | bits;
                };
            }
        }
        return result;
    }

    private static int who(String letters) {
        if (letters.isEmpty() || letters.contains("a")) {
            return 07777;
        }
        return (letters.contains("u") ? 04700 : 0)
                | (letters.contains("g") ? 02070 : 0)
                | (letters.contains("o") ? 01007 : 0);
    }

    private static int bits(String letters, int mode, boolean folder) {
        int bits = 0;
        for (int i = 0; i < letters.length(); i++) {
            bits |= switch (letters.charAt(i)) {
                case 'r' -> 0444;
                case 'w' -> 0222;
                case 'x' -> 0111;
                case 'X' -> folder || (mode & 0111) != 0 ? 0111 : 0;
                case 's' -> 06000;
                case 't' -> 01000;
                case 'u' -> (mode >> 6 & 7) * 0111;
                case 'g' -> (mode >> 3 & 7) * 0111;
                default -> (mode & 7) * 0111;
            };
        }
        return bits;
    }

    public static String octal(int mode) {
        return Integer.toOctalString(010000 | mode).substring(1);
    }
}
