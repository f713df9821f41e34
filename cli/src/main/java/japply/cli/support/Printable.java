package japply.cli.support;

import java.util.HexFormat;

/** Keeps what files and commands contain from steering a terminal. */
public final class Printable {
    private Printable() {}

    /** Control characters but newline and tab, and bytes that are not text, are spelt out. */
    public static String of(String text) {
        int plain = 0;
        for (int length = text.length(); plain < length; plain++) {
            char c = text.charAt(plain);
            if ((c < ' ' || c > '~') && c != '\n' && c != '\t' && isHarmful(c)) {
                break;
            }
        }
        if (plain == text.length()) {
            return text;
        }
        StringBuilder out = new StringBuilder(text.substring(0, plain));
        for (int at = plain; at < text.length(); ) {
            int c = text.codePointAt(at);
            at += Character.charCount(c);
            if (!isHarmful(c) || c == '\n' || c == '\t') {
                out.appendCodePoint(c);
            } else if (c <= 0xFF || (c & 0xFF00) == 0xDC00) {
                out.append("\\x").append(HexFormat.of().toHexDigits((byte) c));
            } else {
                out.append("\\u").append(HexFormat.of().toHexDigits((char) c));
            }
        }
        return out.toString();
    }

    /** True for control characters, lone surrogates, and the marks that change the direction of text. */
    public static boolean isHarmful(int c) {
        return Character.isISOControl(c)
                || (c >= 0x202A && c <= 0x202E)
                || (c >= 0x2066 && c <= 0x2069)
                || (c >= 0xD800 && c <= 0xDFFF);
    }
}
