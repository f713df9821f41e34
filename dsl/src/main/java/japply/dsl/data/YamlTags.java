package japply.dsl.data;

import japply.catalog.BadValue;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** What a YAML scalar means, with or without a tag. Messages leave out the value, which may be a password. */
final class YamlTags {
    private static final int LONGEST_NUMBER = 1000;

    private YamlTags() {}

    static String shortName(String tag) {
        return tag.replace("tag:yaml.org,2002:", "!!");
    }

    static @Nullable Object untagged(String text) {
        return switch (text) {
            case "", "~", "null", "Null", "NULL" -> null;
            case "true", "True", "TRUE" -> true;
            case "false", "False", "FALSE" -> false;
            default -> DataFile.number(text);
        };
    }

    static @Nullable Object tagged(String fullTag, String text) {
        String tag = shortName(fullTag);
        return switch (tag) {
            // Ansible's !unsafe marks text that is no template, which holds for all text here.
            case "!", "!!str", "!!timestamp", "!!merge", "!unsafe" -> text;
            case "!!null" -> {
                require(untagged(text) == null, tag);
                yield null;
            }
            case "!!bool" -> {
                require(text.matches("(?i)true|false|yes|no|on|off"), tag);
                yield text.matches("(?i)true|yes|on");
            }
            case "!!int" -> integer(text);
            case "!!float" -> decimal(text);
            case "!!binary" -> decoded(text);
            default -> throw new BadValue("the tag " + tag + " cannot be read");
        };
    }

    private static void require(boolean fits, String tag) {
        if (!fits) {
            throw new BadValue("the value does not fit its tag " + tag);
        }
    }

    private static Number integer(String text) {
        require(text.length() <= LONGEST_NUMBER && text.matches("[-+]?\\d+|0o[0-7]+|0x\\p{XDigit}+"), "!!int");
        int radix = text.startsWith("0x") ? 16 : text.startsWith("0o") ? 8 : 10;
        BigInteger number = new BigInteger(radix == 10 ? text : text.substring(2), radix);
        return DataFile.number(number.toString()) instanceof Number small ? small : number;
    }

    private static Number decimal(String text) {
        if (text.matches("[-+]?\\.(inf|Inf|INF)")) {
            return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        } else if (text.matches("\\.(nan|NaN|NAN)")) {
            return Double.NaN;
        }
        require(
                text.length() <= LONGEST_NUMBER && text.matches("[-+]?(\\.\\d+|\\d+(\\.\\d*)?)([eE][-+]?\\d{1,3})?"),
                "!!float");
        BigDecimal number = new BigDecimal(text);
        return number.setScale(Math.max(1, number.scale()));
    }

    private static String decoded(String text) {
        try {
            byte[] bytes = Base64.getDecoder().decode(text.replaceAll("\\s", ""));
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (IllegalArgumentException | CharacterCodingException e) {
            throw new BadValue("the value tagged !!binary is not UTF-8 text in base64");
        }
    }
}
