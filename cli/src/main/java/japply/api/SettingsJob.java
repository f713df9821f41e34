package japply.api;

import japply.catalog.BadValue;
import japply.catalog.Failure;
import japply.catalog.Manifest;
import japply.catalog.files.StagedFiles;
import japply.catalog.graph.CatalogBuilder;
import japply.catalog.run.Engine;
import japply.catalog.text.Text;
import japply.cli.support.Locations;
import japply.resources.formats.Request;
import japply.resources.formats.all.Formats;
import japply.resources.keys.Setting;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Makes a catalog of {@code setting} resources for one file, without a manifest. */
final class SettingsJob {
    private static final Pattern WITH_SIGN = Pattern.compile("(?s)\\s*([^=]*?)(\\s*=\\s*)(.*)");
    private static final Pattern WITH_BLANK = Pattern.compile("(?s)\\s*([^\\s=]+)([ \\t]+)([^=\\s].*)");

    private SettingsJob() {}

    static Engine.Job of(Locations locations, Path file, List<String> settings, SettingOptions options) {
        Path path = locations.resolve(file);
        Manifest commandLine =
                new Manifest("set", String.join("\n", settings), locations.workingFolder(), locations.home());
        CatalogBuilder builder = new CatalogBuilder();
        for (int i = 0; i < settings.size(); i++) {
            Matcher parts = split(settings.get(i), path, options);
            Map<String, Object> attributes = new HashMap<>(options.attributes);
            attributes.putAll(Map.of("path", path.toString(), "value", new Request.Argument(parts.group(3))));
            // Any other format knows its own separator.
            if ((parts.group(2).isBlank() || parts.group(1).contains(" "))
                    && format(path, read(path), options).equals("plain")) {
                attributes.put("separator", parts.group(2));
            }
            builder.declare(
                    Setting.TYPE,
                    new CatalogBuilder.Written(parts.group(1), attributes, commandLine.at(i + 1), List.of()),
                    List.of());
        }
        return new Engine.Job(builder.build(), "set " + path, "set");
    }

    /** "SetEnv A=b" and "max connections=4" could split at the blank or the sign; the file's format decides. */
    private static Matcher split(String setting, Path path, SettingOptions options) {
        Matcher sign = WITH_SIGN.matcher(setting);
        Matcher blank = WITH_BLANK.matcher(setting);
        if (blank.matches() && (!sign.matches() || separatesByBlanks(path, options))) {
            return blank;
        } else if (!sign.matches()) {
            throw new BadValue("'" + setting + "' has no value", "write KEY=VALUE, or 'KEY VALUE' in quotes");
        }
        return sign;
    }

    private static boolean separatesByBlanks(Path path, SettingOptions options) {
        Text text = read(path);
        return Formats.named(format(path, text, options)).separatesByBlanks(text);
    }

    private static String format(Path path, Text text, SettingOptions options) {
        return options.attributes.get("format") instanceof String given ? given : Formats.detect(path, text);
    }

    /** A file that cannot be read counts as empty here; the resource reports it at its turn. */
    private static Text read(Path path) {
        try {
            return new StagedFiles().follow(path).content().text(null);
        } catch (Failure unreadable) {
            return Text.of("");
        }
    }
}
