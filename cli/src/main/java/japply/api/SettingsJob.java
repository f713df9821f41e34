package japply.api;

import japply.catalog.BadValue;
import japply.catalog.Manifest;
import japply.catalog.files.StagedFiles;
import japply.catalog.graph.CatalogBuilder;
import japply.catalog.run.Engine;
import japply.catalog.text.Text;
import japply.cli.support.Locations;
import japply.resources.formats.Formats;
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

    static Engine.Job of(Locations locations, Path file, List<String> settings) {
        Path path = locations.resolve(file);
        Manifest commandLine =
                new Manifest("set", String.join("\n", settings), locations.workingFolder(), locations.home());
        CatalogBuilder builder = new CatalogBuilder();
        for (int i = 0; i < settings.size(); i++) {
            Matcher parts = split(settings.get(i), path);
            Map<String, String> attributes = new HashMap<>(Map.of("path", path.toString(), "value", parts.group(3)));
            if (parts.group(2).isBlank() || parts.group(1).contains(" ")) {
                attributes.put("separator", parts.group(2));
            }
            builder.declare(
                    Setting.TYPE,
                    new CatalogBuilder.Written(parts.group(1), attributes, commandLine.at(i + 1), List.of()),
                    List.of());
        }
        return new Engine.Job(builder.build(), "set " + path, "set");
    }

    /** "SetEnv A=b" and "max connections=4" could split at the blank or the sign; the file's other lines decide. */
    private static Matcher split(String setting, Path path) {
        Matcher sign = WITH_SIGN.matcher(setting);
        Matcher blank = WITH_BLANK.matcher(setting);
        if (blank.matches() && (!sign.matches() || separatesByBlanks(path))) {
            return blank;
        } else if (!sign.matches()) {
            throw new BadValue("'" + setting + "' has no value", "write KEY=VALUE, or 'KEY VALUE' in quotes");
        }
        return sign;
    }

    private static boolean separatesByBlanks(Path path) {
        Text text = new StagedFiles().follow(path).content().text(null);
        return Formats.named(Formats.detect(path, text)).separatesByBlanks(text);
    }
}
