package japply.dsl.load;

import japply.catalog.Secrets;
import japply.catalog.graph.Catalog;
import japply.catalog.graph.Declaration;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Common;
import japply.catalog.schema.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Tells which manifests may spell out something confidential, and so must not be copied to the cache. */
final class SecretsInSource {
    /** These are looked for in the text, since a branch that did not run has declared nothing. */
    private static final Pattern SPELT_OUT = Pattern.compile("\\bsensitive['\"]?\\s*:(?!\\s*false\\b)"
            + "|(?:\\bpassword['\"]?\\s*:|\\bsecret\\s*\\(?)\\s*(?:['/]|\"(?!\\$))"
            + "|\\bheaders['\"]?\\s*:"
            + "|://[^/\\s:@$]*:[^/\\s@$]+@");

    private final Secrets secrets;
    private final List<String> passwords = new ArrayList<>();
    private boolean hasSensitive;

    SecretsInSource(Catalog catalog, Secrets secrets) {
        this.secrets = secrets;
        for (Declaration declaration : catalog.declarations()) {
            Values values = declaration.values();
            hasSensitive |= values.get(Common.SENSITIVE);
            for (Attribute<?> attribute : values.given()) {
                // An HTTP header may hold a token.
                hasSensitive |= attribute.name().equals("headers");
                if (attribute.name().equals("password")) {
                    passwords.add(String.valueOf(values.get(attribute)));
                }
            }
        }
    }

    /** If any resource is sensitive, no manifest is cached, because its text could have come from any of them. */
    boolean mayStandIn(String manifest) {
        // A password's hash has dollar signs, which a manifest may write with a backslash.
        String unescaped = passwords.isEmpty() ? "" : manifest.replace("\\$", "$");
        return hasSensitive
                || !secrets.redact(manifest).equals(manifest)
                || passwords.stream().anyMatch(unescaped::contains)
                || SPELT_OUT.matcher(manifest).find()
                || hasSecretDefault(manifest);
    }

    /** Whether the options of one parameter or attribute have both {@code secret:} and {@code default:}. */
    private static boolean hasSecretDefault(String manifest) {
        return manifest.contains("secret")
                && Pattern.compile("\\bparam\\b|\\bdefine\\b|\\]\\s*,\\s*(?!default|secret|choices)\\w+\\s*:\\s*\\[")
                        .splitAsStream(manifest)
                        .anyMatch(options -> hasOption(options, "secret") && hasOption(options, "default"));
    }

    private static boolean hasOption(String options, String name) {
        return Pattern.compile("\\b" + name + "['\"]?\\s*:").matcher(options).find();
    }
}
