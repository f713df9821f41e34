package japply.cli.describe;

import static java.util.Objects.requireNonNull;

import japply.catalog.BadValue;
import japply.catalog.Manifest;
import japply.catalog.Refusal;
import japply.dsl.compile.ParamCalls;
import japply.dsl.data.FileGlob;
import japply.dsl.data.UserText;
import japply.dsl.load.Loader;
import japply.dsl.script.Libraries;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What {@code japply site.groovy --help} prints: the parameters of manifests, and of those that they include. */
public final class ParameterHelp {
    private final Path home;
    private final Set<Path> read = new HashSet<>();
    private final Map<String, String> entries = new LinkedHashMap<>();
    private final List<String> unread = new ArrayList<>();
    private boolean hasComputedName;

    public ParameterHelp(Path home) {
        this.home = home;
    }

    /** What is no file is passed over, as help is no reason to wait for a pipe. */
    public void addFile(Path path) {
        Path real = Loader.realPath(path);
        if (Files.isRegularFile(real) && read.add(real)) {
            try {
                addCode(
                        real.toString(),
                        UserText.read(real, Loader.LARGEST).joined(),
                        requireNonNull(real.getParent()));
            } catch (BadValue e) {
                unread.add(e.getMessage());
            }
        }
    }

    public void addCode(String name, String text, Path folder) {
        try {
            for (ParamCalls.Found call : ParamCalls.in(new Manifest(name, text, folder, home))) {
                if (!(call.subject() instanceof String subject)) {
                    hasComputedName |= !call.isInclude();
                    unread.add(call.source() + ": the " + (call.isInclude() ? "included file" : "name")
                            + " is only known when the manifest runs");
                } else if (call.isInclude()) {
                    include(subject, call.source().manifest());
                } else {
                    entries.putIfAbsent(subject, entry(subject, call.options()));
                }
            }
        } catch (Refusal e) {
            unread.add(e.mistakes().get(0).source() + ": there is a syntax error, which `japply validate` shows");
        }
    }

    private void include(String written, Manifest manifest) {
        Path path = Libraries.resolve(written, manifest);
        if (FileGlob.isPattern(written) && !Files.exists(path)) {
            FileGlob.expand(written, manifest).forEach(match -> addFile(Path.of(match)));
        } else {
            addFile(path);
        }
    }

    private static String entry(String name, Map<String, Object> options) {
        boolean secret = mayBeOn(options.get("secret"));
        List<String> details = new ArrayList<>();
        if (options.get("choices") instanceof List<?> choices && !secret) {
            details.add("one of " + shown(choices));
        }
        if (options.get("min") instanceof Number min) {
            details.add("at least " + min);
        }
        if (options.get("max") instanceof Number max) {
            details.add("at most " + max);
        }
        if (options.containsKey("default")) {
            Object fallback = options.get("default");
            details.add(
                    fallback == ParamCalls.WORKED_OUT
                            ? "the manifest works out a default"
                            : secret
                                    ? "has a default"
                                    : shown(fallback).isEmpty() ? "optional" : "default " + shown(fallback));
        } else if (options.get("optional") != ParamCalls.WORKED_OUT) {
            details.add(mayBeOn(options.get("optional")) ? "optional" : "required");
        }
        if (secret && options.get("secret") != ParamCalls.WORKED_OUT) {
            details.add("secret");
        }
        String type = options.getOrDefault("type", "text") instanceof String known ? known : "value";
        return "  -P " + name + "=" + type.toUpperCase(Locale.ROOT)
                + (details.isEmpty() ? "" : " (" + String.join("; ", details) + ")") + "\n"
                + (options.get("help") instanceof String help ? help.indent(6) : "");
    }

    private static boolean mayBeOn(@Nullable Object flag) {
        return flag != null && !flag.toString().matches("(?i)false|no|");
    }

    private static String shown(@Nullable Object value) {
        return value instanceof List<?> list
                ? list.stream().map(String::valueOf).collect(Collectors.joining(", "))
                : String.valueOf(value);
    }

    public boolean hasParameters() {
        return hasComputedName || !entries.isEmpty();
    }

    /** Names the places that may declare further parameters; empty if there are none. */
    public String gaps() {
        return unread.isEmpty()
                ? ""
                : "\nThere may be parameters that are not listed:\n"
                        + String.join("\n", unread).indent(2);
    }

    public String text(String call) {
        return "Usage: " + call + " [-P NAME=VALUE]... [--data FILE] [options]\n\nParameters:\n"
                + String.join("", entries.values()) + gaps()
                + "\n--noop shows what would change, and touches nothing. `japply --help` lists all options.\n";
    }
}
