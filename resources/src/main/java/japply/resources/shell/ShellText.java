package japply.resources.shell;

/** Finds where a shell word, quote or expansion ends. It never fails: -1 says that something is left open. */
final class ShellText {
    private static final int DEEPEST = 200;

    private ShellText() {}

    static boolean endsWord(char c) {
        return " \t\n;&|<>()".indexOf(c) >= 0;
    }

    static boolean isNameCharacter(char c) {
        return (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || (c >= 'A' && c <= 'Z') || c == '_';
    }

    static int endOfName(String text, int from) {
        int at = from;
        while (at < text.length() && isNameCharacter(text.charAt(at))) {
            at++;
        }
        return at;
    }

    static int endOfLine(String text, int from) {
        int end = text.indexOf('\n', from);
        return end < 0 ? text.length() : end;
    }

    /** Takes in an array's brackets and those of an extended glob. */
    static int endOfWord(String text, int from) {
        int at = from;
        while (at >= 0 && at < text.length()) {
            char c = text.charAt(at);
            if (isNameCharacter(c) || c == '=') {
                at++;
            } else if (c == '(' && at > from && "=?*+@!".indexOf(text.charAt(at - 1)) >= 0) {
                at = endOfGroup(text, at + 1, ')', false, 0);
            } else if (endsWord(c)) {
                break;
            } else {
                at = endOfUnit(text, at, false, 0);
            }
        }
        return at;
    }

    /** The end of the quote, escape or expansion that starts here, or else of this one character. */
    static int endOfUnit(String text, int at, boolean inDoubleQuotes, int depth) {
        char c = text.charAt(at);
        if (depth > DEEPEST) {
            return -1;
        } else if (c == '\\') {
            return Math.min(text.length(), at + 2);
        } else if (c == '\'' && !inDoubleQuotes) {
            int close = text.indexOf('\'', at + 1);
            return close < 0 ? -1 : close + 1;
        } else if (c == '"') {
            return endOfGroup(text, at + 1, '"', true, depth + 1);
        } else if (c == '`' || (!inDoubleQuotes && text.startsWith("$'", at))) {
            return endOfEscaped(text, c == '`' ? at + 1 : at + 2, c == '`' ? '`' : '\'');
        } else if (text.startsWith("$(", at)) {
            return endOfGroup(text, at + 2, ')', false, depth + 1);
        } else if (text.startsWith("${", at)) {
            return endOfGroup(text, at + 2, '}', inDoubleQuotes, depth + 1);
        }
        return at + 1;
    }

    private static int endOfEscaped(String text, int from, char close) {
        for (int at = from; at < text.length(); at += text.charAt(at) == '\\' ? 2 : 1) {
            if (text.charAt(at) == close) {
                return at + 1;
            }
        }
        return -1;
    }

    static int endOfGroup(String text, int from, char close, boolean inDoubleQuotes, int depth) {
        HereDocuments documents = new HereDocuments();
        int brackets = 0;
        int cases = 0;
        boolean arithmetic = text.startsWith("((", from - 1) || text.startsWith("((", from - 2);
        for (int at = from; at >= 0 && at < text.length(); ) {
            char c = text.charAt(at);
            boolean startsWord = close == ')' && endsWord(text.charAt(at - 1));
            if (c == close && brackets == 0 && cases == 0) {
                return at + 1;
            } else if (close != ')') {
                at = endOfUnit(text, at, inDoubleQuotes, depth);
            } else if (c == '#' && startsWord && !arithmetic) {
                at = endOfLine(text, at);
            } else if (text.startsWith("<<", at) && !arithmetic) {
                at = documents.announce(text, at);
            } else if (c == '\n') {
                at = documents.skip(text, at + 1);
            } else {
                brackets = Math.max(0, brackets + (c == '(' ? 1 : c == ')' ? -1 : 0));
                if (startsWord
                        && text.startsWith("case ", at)
                        && text.indexOf("esac", at) > 0
                        && text.substring(at, endOfLine(text, at)).contains(" in")) {
                    cases++;
                }
                cases -= startsWord && cases > 0 && text.startsWith("esac", at) ? 1 : 0;
                at = endOfUnit(text, at, false, depth);
            }
        }
        return -1;
    }
}
