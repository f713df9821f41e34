package japply.catalog.schema;

import japply.catalog.BadValue;
import japply.catalog.Manifest;
import japply.catalog.files.Mode;
import japply.catalog.plan.Code;
import japply.catalog.posix.SystemAccounts;
import japply.catalog.process.CommandLine;
import japply.catalog.process.ShellScript;
import japply.catalog.regex.Regex;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The kinds of value that attributes share. */
public final class Kinds {
    public static final Kind<String> TEXT = new Kind<>("text", (value, manifest) -> text(value));
    public static final Kind<String> ONE_LINE = TEXT.map("one line of text", Kinds::oneLine);
    public static final Kind<String> NAME = ONE_LINE.map("name", Kinds::notBlank);
    public static final Kind<Boolean> BOOLEAN = new Kind<>("true or false", (value, manifest) -> bool(value));
    public static final Kind<Integer> NUMBER = TEXT.map("number", Kinds::number);
    public static final Kind<Integer> COUNT = NUMBER.map("number from 1", Kinds::positive);
    public static final Kind<Duration> DURATION = TEXT.map("duration", Quantities::duration);
    public static final Kind<Long> SIZE = TEXT.map("size", Quantities::size);
    public static final Kind<Path> PATH = new Kind<>("path", (value, manifest) -> path(text(value), manifest));
    public static final Kind<Mode> MODE = new Kind<>("mode", (value, manifest) -> new Mode(octalText(value)));
    public static final Kind<Regex> REGEX = new Kind<>("pattern", (value, manifest) -> regex(value));
    public static final Kind<CommandLine> COMMAND = Kind.command("command", (value, manifest) -> command(value));
    public static final Kind<Charset> CHARSET = TEXT.map("name of an encoding", Kinds::charset);
    public static final Kind<Map<String, Object>> MAP = new Kind<>("map", (value, manifest) -> map(value));

    /** A closure that the resource calls itself. As a type's last required attribute, it takes the call's block. */
    public static final Kind<Code> CODE = new Kind<>("closure", (value, manifest) -> code(value));

    private Kinds() {}

    private static Code code(Object value) {
        if (value instanceof Code code) {
            return code;
        }
        throw expected("a closure", value);
    }

    /** One of an enum's constants, written in lower case. */
    public static <E extends Enum<E>> Kind<E> choice(E[] constants) {
        return choice(constants, Map.of());
    }

    /** An enum's constants, and synonyms that are accepted but not advertised. */
    public static <E extends Enum<E>> Kind<E> choice(E[] constants, Map<String, E> synonyms) {
        List<String> words = new ArrayList<>();
        for (E constant : constants) {
            words.add(constant.name().toLowerCase(Locale.ROOT));
        }
        Kind.Coercion<E> coercion = (value, manifest) -> {
            String word = text(value);
            E chosen = words.contains(word) ? constants[words.indexOf(word)] : synonyms.get(word);
            if (chosen == null) {
                throw new BadValue(
                        "'" + word + "' is not one of " + String.join(", ", words), OtherTools.forChoice(word, words));
            }
            return chosen;
        };
        return new Kind<>(String.join(", ", words), coercion, words);
    }

    public static boolean isText(@Nullable Object value) {
        return value instanceof CharSequence
                || value instanceof Interpolated
                || value instanceof Raw
                || value instanceof Number
                || value instanceof Boolean;
    }

    public static String text(@Nullable Object value) {
        if (value == null || !isText(value)) {
            throw expected("text", value);
        }
        return value instanceof BigDecimal number ? number.toPlainString() : value.toString();
    }

    public static BadValue expected(String what, @Nullable Object value) {
        return new BadValue("expected " + what + ", but got " + describe(value));
    }

    private static String describe(@Nullable Object value) {
        if (value instanceof List<?>) {
            return "a list";
        } else if (value instanceof Map<?, ?>) {
            return "a map";
        } else if (value instanceof BooleanSupplier) {
            return "a closure";
        } else if (value instanceof Regex) {
            return "a pattern";
        }
        return value instanceof CharSequence || value instanceof Interpolated
                ? "'" + value + "'"
                : String.valueOf(value);
    }

    private static String oneLine(String text) {
        if (text.indexOf('\n') >= 0 || text.indexOf('\r') >= 0) {
            throw new BadValue("it has a line break in it, which would start another entry in the file");
        } else if (text.indexOf('\0') >= 0) {
            throw new BadValue("it has a NUL character in it, where most programs stop reading");
        }
        return text;
    }

    private static String notBlank(String text) {
        if (text.isBlank()) {
            throw new BadValue("it is empty");
        }
        return text;
    }

    private static boolean bool(Object value) {
        return switch (text(value).toLowerCase(Locale.ROOT)) {
            case "true", "yes" -> true;
            case "false", "no" -> false;
            default -> throw expected("true or false", value);
        };
    }

    private static int number(String text) {
        if (!text.matches("\\d{1,9}")) {
            throw expected("a whole number, 0 or more", text);
        }
        return Integer.parseInt(text);
    }

    private static int positive(int number) {
        if (number < 1) {
            throw expected("1 or more", number);
        }
        return number;
    }

    /** Groovy reads 644 and 0644 as different numbers, and neither says which was meant. */
    public static String octalText(Object value) {
        if (value instanceof Number number) {
            String asOctal = Mode.octal(number.intValue() & 07777);
            boolean usualInOctal = asOctal.matches("0[4-7][04567][04567]|00[027][27]")
                    && !value.toString().matches("[4-7][04-7][04-7]");
            String digits = usualInOctal || !value.toString().matches("[0-7]{1,4}") ? asOctal : value.toString();
            throw new BadValue(
                    "a number is refused, as Groovy reads 644 and 0644 differently",
                    "put it in quotes: '" + "0".repeat(4 - digits.length()) + digits + "'");
        }
        return text(value);
    }

    private static Path path(String text, Manifest manifest) {
        try {
            Path path = notBlank(text).startsWith("~")
                    ? inHome(text, manifest)
                    : manifest.folder().resolve(text);
            // Only the file system knows where ".." leads after a link.
            return text.contains("..") ? path : path.normalize();
        } catch (InvalidPathException e) {
            throw new BadValue("'" + text + "' is not a path: " + e.getReason());
        }
    }

    private static Path inHome(String text, Manifest manifest) {
        String[] parts = text.substring(1).split("/+", 2);
        Path home = parts[0].isEmpty()
                ? manifest.home()
                : SystemAccounts.INSTANCE
                        .findUser(parts[0])
                        .orElseThrow(() -> new BadValue(
                                "there is no user " + parts[0] + ", so ~" + parts[0] + " leads nowhere",
                                "write the home folder out if this run makes the user"))
                        .home();
        return parts.length == 1 ? home : home.resolve(parts[1]);
    }

    private static Regex regex(Object value) {
        return value instanceof Regex regex ? regex : Regex.of(text(value));
    }

    private static CommandLine command(Object value) {
        if (value instanceof List<?> list) {
            List<String> words = new ArrayList<>();
            addWords(list, words);
            notBlank(words.isEmpty() ? "" : words.get(0));
            return CommandLine.of(words);
        }
        ShellScript script = new ShellScript();
        addCode(value, script);
        return CommandLine.shell(notBlank(script.toString()));
    }

    private static void addWords(@Nullable Object value, List<String> words) {
        if (value instanceof List<?> list) {
            list.forEach(item -> addWords(item, words));
        } else {
            words.add(text(value));
        }
    }

    private static void addCode(Object code, ShellScript script) {
        if (!(code instanceof Interpolated string)) {
            script.code(text(code));
            return;
        }
        for (int i = 0; i < Math.max(string.literals().size(), string.values().size()); i++) {
            script.code(i < string.literals().size() ? string.literals().get(i) : "");
            if (i < string.values().size() && string.values().get(i) instanceof Raw raw) {
                addCode(raw.code(), script);
            } else if (i < string.values().size()) {
                List<String> words = new ArrayList<>();
                addWords(string.values().get(i), words);
                script.values(words);
            }
        }
    }

    private static Charset charset(String name) {
        try {
            Charset charset =
                    Charset.forName(name.replaceFirst("(?i)^latin-", "latin").replaceFirst("(?i)-sig$", ""));
            if (charset.canEncode()) {
                return charset;
            }
        } catch (IllegalArgumentException unknown) {
            // An unknown encoding is reported by the throw below.
        }
        throw new BadValue("'" + name + "' is not an encoding", "try 'utf-8', 'iso-8859-1' or 'windows-1252'");
    }

    private static Map<String, Object> map(Object value) {
        if (!(value instanceof Map<?, ?> map)) {
            throw expected("a map", value);
        }
        Map<String, Object> entries = new LinkedHashMap<>();
        map.forEach((key, item) -> {
            if (item != null) {
                entries.put(text(key), item);
            }
        });
        return entries;
    }
}
