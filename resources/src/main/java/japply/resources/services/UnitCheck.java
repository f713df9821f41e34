package japply.resources.services;

import japply.catalog.Failure;
import japply.catalog.files.Content;
import japply.catalog.plan.Level;
import japply.catalog.plan.Plan;
import japply.catalog.plan.Resource;
import japply.catalog.plan.View;
import japply.catalog.process.Command;
import japply.catalog.process.CommandLine;
import japply.catalog.process.Context;
import japply.catalog.process.Exit;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Has {@code systemd-analyze verify} read a private copy of a unit's file or drop-in. Its exit code is of no use: it
 * passes lines that systemd would ignore, and fails on a program or unit that a later resource may bring.
 */
final class UnitCheck {
    /** Other remarks on a line, such as that a setting is outdated, are only passed on. */
    private static final Pattern LINE_FAULT = Pattern.compile(
            "(?i)\\b(ignoring|failed to|unknown|invalid|missing|neither|not a valid|not absolute|bad)\\b");

    private static final Pattern UNIT_FAULT =
            Pattern.compile("has a bad unit file setting|failed to load properly|is masked");

    private final UnitName unit;
    private final Path path;
    private final View view;
    private final List<String> folders = new ArrayList<>();

    UnitCheck(UnitName unit, Path path, View view) {
        this.unit = unit;
        this.path = path;
        this.view = view;
    }

    void verify(Content content, Plan plan) {
        if (!view.canRun(Command.tool("systemd-analyze"))) {
            return;
        }
        String copy = offer(path, content).toString();
        boolean whole = offerTheOtherFiles();
        String name = unit.isTemplate() ? unit.stem() + "instance." + unit.type() : unit.toString();
        // The colon at the end keeps systemd's usual folders, after these.
        Context context = Context.forTools()
                .with("SYSTEMD_UNIT_PATH", String.join(":", folders) + ":")
                .with("SYSTEMD_LOG_LEVEL", "info")
                .with("SYSTEMD_LOG_TARGET", "console");
        Exit exit = view.temp()
                .ask(CommandLine.of(List.of("systemd-analyze", "verify", "--man=no", name))
                        .in(context))
                .exit();
        List<String> lines = exit.output()
                .lines()
                .map(line -> line.replace(copy + ":", "\0"))
                .toList();
        List<String> faults = new ArrayList<>();
        boolean unloadable = whole
                && lines.stream()
                        .anyMatch(line -> line.startsWith("Unit " + name + " ")
                                && UNIT_FAULT.matcher(line).find());
        for (String line : lines) {
            boolean own = line.startsWith("\0");
            String shown = withRealPaths(line.replace("\0", path + ":"));
            if (unloadable || (own && LINE_FAULT.matcher(line).find())) {
                faults.add(shown);
            } else if (own) {
                plan.say(Level.WARNING, shown);
            } else if (line.startsWith("Failed to") && line.contains("manager")) {
                plan.say(Level.WARNING, "systemd-analyze could not check " + path + ": " + shown);
            }
        }
        if (!faults.isEmpty()) {
            throw new Failure(
                            path
                                    + " was not written: systemd-analyze verify finds fault with it (verify: false skips the check)")
                    .withOutput(String.join("\n", faults));
        }
    }

    private String withRealPaths(String line) {
        String shown = line;
        for (String folder : folders) {
            shown = shown.replace(folder + "/", UnitFiles.LOCAL + "/");
        }
        return shown;
    }

    /** Puts a copy where systemd finds it ahead of the machine's own files, and of the copies that follow. */
    private Path offer(Path file, Content content) {
        Path place = UnitFiles.LOCAL.relativize(file);
        Path folder = view.temp().tree(Path.of("/").resolve(place), content);
        folders.add(folder.toString());
        return folder.resolve(place);
    }

    /** Adds the unit's other files as the manifest will leave them. Returns whether all of them are known. */
    private boolean offerTheOtherFiles() {
        boolean known = true;
        boolean hasUnit = isUnitFile(path)
                || new UnitFiles(view.files())
                        .find(unit)
                        .filter(file -> view.files().follow(file.path()).isFile())
                        .isPresent();
        for (Resource other : view.resources()) {
            Path file = other.path();
            if (file != null && !file.equals(path) && (isUnitFile(file) || isDropIn(file))) {
                Optional<Content> content =
                        other instanceof UnitFile sibling ? sibling.foreseen(view) : Optional.empty();
                content.ifPresent(text -> offer(file, text));
                known &= content.isPresent();
                hasUnit |= content.isPresent() && isUnitFile(file);
            }
        }
        if (!hasUnit || (!known && !isUnitFile(path))) {
            // systemd reads no drop-in without a unit, and a package may yet bring the real one.
            offer(UnitFiles.LOCAL.resolve(unit.toString()), Content.of("[Unit]\n".getBytes(StandardCharsets.UTF_8)));
        }
        return known && hasUnit;
    }

    private boolean isUnitFile(Path file) {
        return isInUnitFolder(file, unit.fileNames());
    }

    private boolean isDropIn(Path file) {
        Path folder = file.getParent();
        return folder != null && isInUnitFolder(folder, unit.dropInFolders());
    }

    private static boolean isInUnitFolder(Path entry, List<String> names) {
        Path folder = entry.getParent();
        return folder != null
                && UnitFiles.FOLDERS.contains(folder)
                && names.contains(String.valueOf(entry.getFileName()));
    }
}
