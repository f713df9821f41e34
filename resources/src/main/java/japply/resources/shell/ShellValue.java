package japply.resources.shell;

import japply.catalog.process.Quoting;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A value as the shell understands it: characters that are text, and expansions that are live. */
final class ShellValue {
    /** What a dollar sign or backtick may start. */
    enum Live {
        NOTHING,
        VARIABLES,
        EVERYTHING
    }

    /** @param code how it is written inside double quotes; null for a character of plain text */
    private record Atom(String meaning, @Nullable String code) {
        static Atom live(String code) {
            return new Atom("\0" + code + "\0", code);
        }

        boolean isBlank() {
            return code == null && " \t\n".contains(meaning);
        }

        /** As in {@code ${OPTS:+ $OPTS}}, which brings its own blank. */
        boolean startsWord() {
            return isBlank() || (code != null && code.matches("\\$\\{\\w+:?\\+ .*"));
        }

        /** As in {@code ${OPTS:+$OPTS }}. */
        boolean endsWord() {
            return code != null && code.matches("\\$\\{\\w+:?\\+.* }");
        }
    }

    private static final Pattern SAFE_EXPANSION = Pattern.compile("\\$\\{[#!]?[A-Za-z_][^'\"`\\\\\\n]*}");

    private final List<Atom> atoms;

    private ShellValue(List<Atom> atoms) {
        this.atoms = atoms;
    }

    /** A value from a manifest, in which quotes and backslashes are text. */
    static ShellValue wanted(String value, Live live) {
        List<Atom> atoms = new ArrayList<>();
        for (int at = 0; at < value.length(); ) {
            at = take(value, at, live, atoms);
        }
        return new ShellValue(atoms);
    }

    /** Adds the expansion or else the character at this place, and returns where it ends. */
    private static int take(String text, int at, Live live, List<Atom> atoms) {
        int end = live == Live.NOTHING ? -1 : endOfExpansion(text, at, live);
        atoms.add(end < 0 ? new Atom(text.substring(at, at + 1), null) : Atom.live(text.substring(at, end)));
        return end < 0 ? at + 1 : end;
    }

    private static int endOfExpansion(String text, int at, Live live) {
        char next = at + 1 < text.length() ? text.charAt(at + 1) : ' ';
        if (text.charAt(at) == '`' || text.startsWith("$(", at) || text.startsWith("${", at)) {
            int end = ShellText.endOfUnit(text, at, true, 0);
            return end > 0
                            && (live == Live.EVERYTHING
                                    || SAFE_EXPANSION
                                            .matcher(text.substring(at, end))
                                            .matches())
                    ? end
                    : -1;
        } else if (text.charAt(at) != '$') {
            return -1;
        } else if (ShellText.isNameCharacter(next) && !Character.isDigit(next)) {
            return ShellText.endOfName(text, at + 1);
        }
        return live == Live.EVERYTHING && "0123456789@*#?$!-".indexOf(next) >= 0 ? at + 2 : -1;
    }

    /** A word as it stands in a script. */
    static ShellValue read(String word) {
        List<Atom> atoms = new ArrayList<>();
        boolean quoted = false;
        for (int at = 0; at < word.length(); ) {
            char c = word.charAt(at);
            if (c == '"') {
                quoted = !quoted;
                at++;
            } else if (!quoted && (c == '\'' || word.startsWith("$'", at))) {
                int end = Math.max(at + 2, ShellText.endOfUnit(word, at, false, 0));
                atoms.addAll(wanted(
                                c == '\''
                                        ? word.substring(at + 1, end - 1)
                                        : unescape(word.substring(at + 2, Math.max(at + 2, end - 1))),
                                Live.NOTHING)
                        .atoms);
                at = end;
            } else if (word.startsWith("\\\n", at)) {
                atoms.add(new Atom("", "\\\n"));
                at += 2;
            } else if (c == '\\' && at + 1 < word.length() && (!quoted || "$`\"\\".indexOf(word.charAt(at + 1)) >= 0)) {
                at = take(word, at + 1, Live.NOTHING, atoms);
            } else if (at == 0 && word.startsWith("~/")) {
                // A bare ~ means $HOME to the shell, and also matches a wanted value that is written with ~.
                atoms.add(new Atom("~", "$HOME"));
                at++;
            } else {
                at = take(word, at, Live.EVERYTHING, atoms);
            }
        }
        return new ShellValue(atoms);
    }

    private static String unescape(String ansi) {
        try {
            return ansi.replace("\\e", "\033").translateEscapes();
        } catch (IllegalArgumentException otherEscapes) {
            return ansi;
        }
    }

    static ShellValue join(List<ShellValue> words) {
        List<Atom> atoms = new ArrayList<>();
        for (int i = 0; i < words.size(); i++) {
            if (i > 0) {
                atoms.add(new Atom(" ", null));
            }
            atoms.addAll(words.get(i).atoms);
        }
        return new ShellValue(atoms);
    }

    /** The same for two values exactly when they mean the same. */
    String meaning() {
        return atoms.stream().map(Atom::meaning).collect(Collectors.joining());
    }

    int length() {
        return atoms.size();
    }

    ShellValue plus(ShellValue more) {
        return new ShellValue(Stream.concat(atoms.stream(), more.atoms.stream()).toList());
    }

    /** Replaces each expansion for which the function has a value. */
    ShellValue expand(Function<String, @Nullable ShellValue> valueOf) {
        List<Atom> expanded = new ArrayList<>();
        for (Atom atom : atoms) {
            ShellValue value = atom.meaning.startsWith("\0") && atom.code != null ? valueOf.apply(atom.code) : null;
            expanded.addAll(value == null ? List.of(atom) : value.atoms);
        }
        return new ShellValue(expanded);
    }

    List<ShellValue> words() {
        List<ShellValue> words = new ArrayList<>();
        for (ShellValue stretch : stretches()) {
            ShellValue word = stretch.trimmed();
            if (!word.meaning().isEmpty()) {
                words.add(word);
            }
        }
        return words;
    }

    /** Without these words; the others keep the blanks before them. */
    ShellValue without(Set<String> meanings, boolean keepsFirstBlank) {
        List<Atom> kept = new ArrayList<>();
        boolean lostFirst = false;
        for (ShellValue stretch : stretches()) {
            if (meanings.contains(stretch.trimmed().meaning())) {
                lostFirst |= kept.isEmpty() && !keepsFirstBlank;
            } else {
                kept.addAll(lostFirst && kept.isEmpty() ? stretch.trimmed().atoms : stretch.atoms);
            }
        }
        return new ShellValue(kept);
    }

    /** Each word together with the blanks before it. */
    private List<ShellValue> stretches() {
        List<ShellValue> stretches = new ArrayList<>();
        int start = 0;
        for (int i = 1; i <= atoms.size(); i++) {
            if (i == atoms.size()
                    || atoms.get(i - 1).endsWord()
                    || (atoms.get(i).startsWord() && !atoms.get(i - 1).isBlank())) {
                stretches.add(new ShellValue(atoms.subList(start, i)));
                start = i;
            }
        }
        return stretches;
    }

    private ShellValue trimmed() {
        return new ShellValue(atoms.stream().dropWhile(Atom::isBlank).toList());
    }

    boolean isAllText() {
        return atoms.stream().allMatch(atom -> atom.code == null);
    }

    /** Whether it can stand without quotes, given these characters that would need them. */
    boolean canStandBare(String special) {
        return atoms.stream()
                .allMatch(atom -> atom.code == null
                        ? special.indexOf(atom.meaning.charAt(0)) < 0 && atom.meaning.charAt(0) > ' '
                        : atom.code.matches("[^\\s|&;<>()]*"));
    }

    String bare() {
        return write(false);
    }

    String singleQuoted() {
        return "'" + Quoting.insideSingleQuotes(meaning()) + "'";
    }

    String doubleQuoted() {
        return '"' + write(true) + '"';
    }

    private String write(boolean escaping) {
        StringBuilder out = new StringBuilder();
        for (int i = 0; i < atoms.size(); i++) {
            Atom atom = atoms.get(i);
            Atom next = i + 1 < atoms.size() ? atoms.get(i + 1) : new Atom("\"", null);
            if (atom.code != null) {
                boolean runsOn = atom.code.matches("\\$[A-Za-z_]\\w*")
                        && next.code == null
                        && ShellText.isNameCharacter(next.meaning.charAt(0));
                out.append(runsOn ? "${" + atom.code.substring(1) + "}" : atom.code);
            } else {
                boolean special = atom.meaning.equals("\\")
                        ? next.code != null || "$`\"\\\n".contains(next.meaning)
                        : "$`\"".contains(atom.meaning);
                out.append(escaping && special ? "\\" : "").append(atom.meaning);
            }
        }
        return out.toString();
    }
}
