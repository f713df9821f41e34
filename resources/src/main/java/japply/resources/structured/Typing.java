package japply.resources.structured;

import japply.catalog.Failure;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Decides what a user's text means: text, or the number, boolean or list that it spells. */
final class Typing {
    private static final String MARKER = "value";

    private Typing() {}

    /** The value for text that replaces an old value or, with none, is new. */
    static Object of(Document document, String text, @Nullable Node old, boolean newKeysAreTyped) {
        if (old != null
                && old.style == Node.Style.PLAIN
                && !text.isEmpty()
                && document.source.part(old.start, old.end).equals(text)) {
            return Data.of(old);
        }
        Node spelled = old != null && text.equals(old.value) ? null : parse(document.syntax, text);
        if (spelled == null) {
            return text;
        } else if (spelled.style == Node.Style.QUOTED) {
            return new Data.Spelled(text, spelled.value);
        }
        boolean typed = old == null ? newKeysAreTyped : old.kind != Node.Kind.SCALAR || old.style == Node.Style.PLAIN;
        boolean fits =
                switch (spelled.kind) {
                    case LIST -> spelled.style == Node.Style.FLOW;
                    case MAP -> old == null ? !(document.syntax instanceof Yaml) : old.kind == Node.Kind.MAP;
                    case ALIAS -> false;
                    case SCALAR ->
                        spelled.value instanceof Data.Literal
                                ? isLike(document, text, spelled, old)
                                : !(spelled.value instanceof String);
                };
        return typed && fits ? new Data.Spelled(text, Data.of(spelled)) : text;
    }

    /** A switch such as {@code no} stays without quotes in the place of a commented YAML default that is one too. */
    static Object likeDefault(Document document, int mark, String text) {
        String[] words = document.source
                .part(mark + 1, document.source.lineEnd(mark))
                .strip()
                .split("\\s+", -1);
        boolean switches = words.length > 1
                && words[0].endsWith(":")
                && YamlScalars.isSwitch(words[1])
                && YamlScalars.isSwitch(text);
        return switches ? new Data.Spelled(text, YamlScalars.read(text)) : text;
    }

    /** A word such as {@code no} or {@code 0644} stays without quotes only in the place of a value of its own kind. */
    private static boolean isLike(Document document, String text, Node spelled, @Nullable Node old) {
        if (old == null
                || old.kind != Node.Kind.SCALAR
                || Data.NULL.equals(spelled.value)
                || Data.NULL.equals(old.value)) {
            return false;
        } else if (YamlScalars.isSwitch(text) || YamlScalars.isSwitch(document.source.part(old.start, old.end))) {
            return YamlScalars.isSwitch(text) && YamlScalars.isSwitch(document.source.part(old.start, old.end));
        }
        return old.value instanceof Data.Literal
                || (old.value instanceof BigDecimal && text.matches("0x\\p{XDigit}+|[-+]?(inf|nan|\\.inf|\\.nan)"));
    }

    /** The one value that the whole text spells, if it does. */
    private static @Nullable Node parse(Syntax syntax, String text) {
        if (text.isEmpty() || !Data.isPrintable(text)) {
            return null;
        }
        String member = syntax.member(MARKER, new Data.Spelled(text, text));
        try {
            Node map =
                    syntax.read(new Source(syntax.alone(member, new Node(Node.Kind.MAP, Node.Style.BLOCK, 0, 0), 0)));
            Node value = map.child(MARKER);
            return value != null
                            && value.end - value.start == text.length()
                            && value.all(node -> node.target != null || !node.tag.isEmpty())
                                    .isEmpty()
                    ? value
                    : null;
        } catch (Failure onlyText) {
            return null;
        }
    }
}
