package japply.cli.report;

import japply.cli.support.Printable;

/** The colours of the console, or none. */
public record Palette(boolean coloured) {
    public String red(String text) {
        return paint("31", text);
    }

    public String green(String text) {
        return paint("32", text);
    }

    public String yellow(String text) {
        return paint("33", text);
    }

    public String cyan(String text) {
        return paint("36", text);
    }

    public String bold(String text) {
        return paint("1", text);
    }

    public String faint(String text) {
        return paint("2", text);
    }

    /** A unified diff, made safe for a terminal. */
    String diff(String unified) {
        if (!coloured) {
            return Printable.of(unified);
        }
        StringBuilder text = new StringBuilder();
        if (!unified.isEmpty()) {
            for (String line : Printable.of(unified).split("\n", 0)) {
                text.append(diffLine(line)).append('\n');
            }
        }
        return text.toString();
    }

    private String diffLine(String line) {
        if (line.startsWith("--- /") || line.startsWith("+++ /")) {
            return bold(line);
        }
        return line.startsWith("+")
                ? green(line)
                : line.startsWith("-") ? red(line) : line.startsWith("@") ? cyan(line) : line;
    }

    private String paint(String code, String text) {
        return coloured ? "\033[" + code + "m" + text + "\033[0m" : text;
    }
}
