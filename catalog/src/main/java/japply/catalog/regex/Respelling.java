package japply.catalog.regex;

import static java.util.Objects.requireNonNullElse;

import japply.catalog.BadValue;
import japply.catalog.LazyPattern;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;

/** Rewrites a pattern in the spellings of Ruby, Python and PCRE so that Java reads it as they do. */
final class Respelling {
    private static final LazyPattern REPEAT = new LazyPattern("\\{(\\d+(,\\d*)?|,\\d+)}");
    private static final LazyPattern NAMED_GROUP = new LazyPattern("\\(\\?(?:P?<(\\w+)>|'(\\w+)')");
    private static final LazyPattern NAMED_REFERENCE = new LazyPattern("\\(\\?P=(\\w+)\\)|\\\\k[<{'](\\w+)[>}']");
    private static final LazyPattern FLAGS = new LazyPattern("\\(\\?([a-zA-Z]*)(-[a-zA-Z]*)?([:)])");
    private static final LazyPattern POSIX_CLASS = new LazyPattern("\\[:(\\^?)([a-z]+):]");
    private static final String BLANKS = "\\x20\\t\\n\\x0B\\f\\r";

    private final String source;
    private final StringBuilder out = new StringBuilder();
    private final Map<String, Integer> groupNumbers = new HashMap<>();
    private boolean freeSpacing;
    private int groups;
    private int at;

    Respelling(String source, boolean freeSpacing) {
        this.source = source;
        this.freeSpacing = freeSpacing;
        while (at < source.length()) {
            switch (source.charAt(at)) {
                case '\\' -> escape(false);
                case '[' -> characterClass();
                case '(' -> group();
                case '{' -> brace();
                case '#' -> copyUpTo(this.freeSpacing ? "\n" : "#");
                default -> out.append(source.charAt(at++));
            }
        }
    }

    String forJava() {
        return out.toString();
    }

    /** Java allows no underscore in a group's name, so groups are numbered and their names kept here. */
    Map<String, Integer> groupNumbers() {
        return groupNumbers;
    }

    private void copyUpTo(String end) {
        int found = source.indexOf(end, at);
        int next = found < 0 ? source.length() : found + end.length();
        out.append(source, at, next);
        at = next;
    }

    /** Moves past the pattern if it stands here. */
    private @Nullable Matcher take(LazyPattern pattern) {
        Matcher matcher = pattern.matcher(source).region(at, source.length());
        if (!matcher.lookingAt()) {
            return null;
        }
        at = matcher.end();
        return matcher;
    }

    private void escape(boolean inClass) {
        if (at + 1 == source.length()) {
            throw new BadValue("it ends in a backslash");
        }
        char c = source.charAt(at + 1);
        if (c == 'Q') {
            copyUpTo("\\E");
        } else if ("pPxN".indexOf(c) >= 0 && source.startsWith("{", at + 2)) {
            copyUpTo("}");
        } else if (c != 'k' || inClass || !namedReference()) {
            at += 2;
            out.append(
                    switch (c) {
                        case 's' -> inClass ? BLANKS : "[" + BLANKS + "]";
                        case 'S' -> "[^" + BLANKS + "]";
                        case 'h' -> inClass ? "\\x20\\t" : "[\\x20\\t]";
                        case 'H' -> "[^\\x20\\t]";
                        case 'v' -> "\\x0B";
                        case 'b' -> inClass ? "\\x08" : "\\b";
                        case '0' -> "\\00";
                        default -> "\\" + c;
                    });
        }
    }

    private boolean namedReference() {
        Matcher reference = take(NAMED_REFERENCE);
        if (reference == null) {
            return false;
        }
        String name = requireNonNullElse(reference.group(1), reference.group(2));
        Integer number = groupNumbers.get(name);
        if (number == null) {
            throw new BadValue("there is no group named '" + name + "'");
        }
        out.append("(?:\\").append(number).append(')');
        return true;
    }

    private void group() {
        if (!source.startsWith("(?", at)) {
            groups++;
            out.append(source.charAt(at++));
        } else if (source.startsWith("(?#", at) && source.indexOf(')', at) > 0) {
            at = source.indexOf(')', at) + 1;
        } else if (!namedGroup() && !namedReference() && !flags()) {
            out.append("(?");
            at += 2;
        }
    }

    private boolean namedGroup() {
        Matcher named = take(NAMED_GROUP);
        if (named != null) {
            groupNumbers.put(requireNonNullElse(named.group(1), named.group(2)), ++groups);
            out.append('(');
        }
        return named != null;
    }

    private boolean flags() {
        Matcher flags = take(FLAGS);
        if (flags != null) {
            String on = flags.group(1);
            freeSpacing |= on.contains("x");
            // Python's (?a) is Java's (?-U).
            String off =
                    requireNonNullElse(flags.group(2), on.contains("a") ? "-" : "") + (on.contains("a") ? "U" : "");
            out.append("(?").append(on.replace("a", "")).append(off).append(flags.group(3));
        }
        return flags != null;
    }

    private void brace() {
        boolean repeatsNothing = out.isEmpty() || (source.charAt(at - 1) == '^' && out.length() == 1);
        Matcher repeat = repeatsNothing ? null : take(REPEAT);
        if (repeat == null) {
            out.append("\\{");
            at++;
        } else {
            out.append(repeat.group().replace("{,", "{0,"));
        }
    }

    private void characterClass() {
        Matcher bare = take(POSIX_CLASS);
        if (bare != null) {
            throw new BadValue(bare.group() + " belongs inside brackets", "write [" + bare.group() + "]");
        }
        out.append(source.charAt(at++));
        if (source.startsWith("^", at)) {
            out.append(source.charAt(at++));
        }
        for (int first = at; at < source.length() && (at == first || source.charAt(at) != ']'); ) {
            char c = source.charAt(at);
            Matcher posix = c == '[' ? take(POSIX_CLASS) : null;
            if (posix != null) {
                out.append(posix.group(1).isEmpty() ? "[" : "[^");
                out.append(posixClass(posix.group(2))).append(']');
            } else if (c == '\\') {
                escape(true);
                // After \s or \h a dash is plain text, and must not make a range with their last character.
                if ("sh".indexOf(source.charAt(at - 1)) >= 0 && source.startsWith("-", at)) {
                    out.append('\\').append(source.charAt(at++));
                }
            } else if (source.startsWith("&&[", at)) {
                out.append("&&");
                at += 2;
                characterClass();
            } else {
                out.append("[]&# ".indexOf(c) >= 0 ? "\\" : "").append(source.charAt(at++));
            }
        }
        if (at == source.length()) {
            throw new BadValue("a [ is not closed", "write \\[ for a plain bracket");
        }
        out.append(source.charAt(at++));
    }

    private static String posixClass(String name) {
        return switch (name) {
            case "space" -> BLANKS;
            case "blank" -> "\\x20\\t";
            case "word" -> "\\w";
            case "ascii" -> "\\x00-\\x7F";
            case "xdigit" -> "0-9A-Fa-f";
            case "punct" -> "\\p{Punct}$+<=>^`|~";
            case "alpha", "alnum", "cntrl", "digit", "graph", "lower", "print", "upper" ->
                "\\p{" + Character.toUpperCase(name.charAt(0)) + name.substring(1) + "}";
            default -> throw new BadValue("there is no class [:" + name + ":]");
        };
    }
}
