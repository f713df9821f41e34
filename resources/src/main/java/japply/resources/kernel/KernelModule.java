package japply.resources.kernel;

import japply.catalog.BadValue;
import japply.catalog.Failure;
import japply.catalog.Manifest;
import japply.catalog.files.FileView;
import japply.catalog.plan.Execution;
import japply.catalog.plan.Level;
import japply.catalog.plan.Need;
import japply.catalog.plan.Plan;
import japply.catalog.plan.Reach;
import japply.catalog.plan.Resource;
import japply.catalog.plan.View;
import japply.catalog.posix.Self;
import japply.catalog.process.Command;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Kind;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.ResourceType;
import japply.catalog.schema.Values;
import japply.resources.Root;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A kernel module: whether it is loaded now, and the files that decide that at boot. */
public final class KernelModule implements Resource {
    private enum Ensure {
        PRESENT,
        ABSENT,
        BLACKLISTED
    }

    private static final Attribute<String> NAME = Attribute.of(
                    "name", Kinds.NAME.map("name", KernelModule::checkedName), "The module.")
            .orTitle();
    private static final Attribute<Ensure> ENSURE = Attribute.of(
                    "ensure",
                    Kinds.choice(Ensure.values(), Map.of("loaded", Ensure.PRESENT, "unloaded", Ensure.ABSENT)),
                    "`absent` unloads it, and `blacklisted` also keeps it from being loaded again.")
            .orElse(Ensure.PRESENT)
            .alias("state");
    private static final Attribute<String> OPTIONS = Attribute.of(
                    "options",
                    new Kind<>("text, list or map", KernelModule::options),
                    "Its parameters, such as `'max_loop=64'`. An empty text removes them.")
            .alias("params");
    private static final Attribute<Boolean> APPLY =
            Attribute.flag("apply", true, "Loads or unloads it now. With `false`, only the files change.");

    public static final ResourceType TYPE = ResourceType.of(
            "kernel_module",
            "Loads or blocks a kernel module, now and for the next boot.",
            "kernel_module 'br_netfilter'",
            KernelModule::new,
            List.of(NAME, ENSURE, OPTIONS, APPLY));

    private final String name;
    private final Ensure ensure;
    private final boolean apply;
    private final @Nullable String options;

    private KernelModule(Values values) {
        name = values.get(NAME);
        ensure = values.get(ENSURE);
        apply = values.get(APPLY);
        options = values.find(OPTIONS);
    }

    private static String checkedName(String name) {
        if (!name.matches("\\w[\\w-]*")) {
            throw new BadValue("'" + name + "' is not a module's name", "it has letters, digits, _ and -, and no .ko");
        }
        return name;
    }

    private static String options(Object value, Manifest manifest) {
        List<String> words = new ArrayList<>();
        if (value instanceof Map<?, ?>) {
            Kinds.MAP.coerce(value, manifest).forEach((key, item) -> {
                String text = item instanceof Boolean on
                        ? (on ? "1" : "0")
                        : String.join(",", Kinds.TEXT.list().coerce(item, manifest));
                words.add(key + "=" + (text.matches("[^\"]*\\s[^\"]*") ? '"' + text + '"' : text));
            });
        } else {
            words.addAll(Kinds.TEXT.list().coerce(value, manifest));
        }
        String line = Kinds.ONE_LINE.coerce(String.join(" ", words), manifest).strip();
        if (line.contains("\\")) {
            throw new BadValue("it has a backslash in it, which modprobe would not pass on");
        }
        return line;
    }

    @Override
    public Plan plan(View view) {
        if (apply) {
            view.restsOn(Reach.Part.KERNEL);
        }
        Plan plan = new Plan();
        ModuleConf boot = new ModuleConf("modules-load.d", name, view.files());
        ModuleConf modprobe = new ModuleConf("modprobe.d", name, view.files());
        if (ensure == Ensure.BLACKLISTED) {
            // The first line only stops loading by alias. The second also stops it by name and as a dependency.
            modprobe.set("blacklist", "");
            modprobe.set("install", "/bin/false");
        } else {
            modprobe.remove("blacklist", any -> true);
            modprobe.remove("install", command -> command.matches("(/usr)?/bin/(false|true)"));
        }
        if (ensure == Ensure.PRESENT) {
            boot.set("", "");
            modprobe.warnOfOthers("blacklist", "blacklists it, so it is not loaded at boot", plan);
            boolean newOptions = setOptions(modprobe, plan);
            if (apply) {
                planLoad(newOptions, view, plan);
            }
        } else {
            boot.remove("", any -> true);
            if (ensure == Ensure.ABSENT) {
                modprobe.remove("options", any -> true);
                boot.warnOfOthers("", "still loads it at boot", plan);
            }
            if (apply) {
                planUnload(view, plan);
            }
        }
        modprobe.addTo(plan);
        boot.addTo(plan);
        return Root.require("kernel_module", plan);
    }

    private boolean setOptions(ModuleConf modprobe, Plan plan) {
        if (options == null) {
            return false;
        }
        modprobe.warnOfOthers("options", "also gives it options", plan);
        return options.isEmpty() ? modprobe.remove("options", any -> true) : modprobe.set("options", options);
    }

    private void planLoad(boolean newOptions, View view, Plan plan) {
        FileView files = view.files();
        if (!Modules.loaded(name, files).isEmpty()) {
            // Loading it anew could take a disk or the network away.
            List<String> differing = Modules.differing(name, options == null ? "" : options, files);
            if (newOptions || !differing.isEmpty()) {
                plan.say(
                        Level.WARNING,
                        "it is loaded" + (differing.isEmpty() ? "" : " with " + String.join(" ", differing))
                                + ", and gets its options only when it is next loaded");
            }
        } else if (Modules.isBuiltIn(name, files)) {
            if (options != null && !options.isEmpty()) {
                throw new Failure(
                        name + " is built into the kernel, so its options belong on the kernel's command line");
            }
        } else if (Modules.isUnknown(name, files)) {
            throw Failure.missing("the running kernel has no module " + name + " (an alias does not count)");
        } else {
            run(Command.tool("modprobe", name), "loaded", view, plan);
        }
    }

    private void planUnload(View view, Plan plan) {
        List<String> loaded = Modules.loaded(name, view.files());
        if (!loaded.isEmpty()) {
            // The files are written even so, for the next boot.
            if (loaded.size() > 2 && !loaded.get(2).matches("[0-]")) {
                plan.say(Level.WARNING, "it is in use, and cannot be unloaded while that lasts");
            }
            run(Command.tool("modprobe", "-r", name), "unloaded", view, plan);
        } else if (Modules.isBuiltIn(name, view.files())) {
            throw new Failure(name + " is built into the kernel, so it can be neither unloaded nor blacklisted");
        }
    }

    private void run(Command command, String result, View view, Plan plan) {
        if (Self.isRoot() && !view.canRun(command)) {
            throw Failure.missing("modprobe is not installed; it is in the package kmod");
        }
        plan.execute(Execution.of(command).needing(Reach.Part.KERNEL))
                .summarise(result)
                .confirm(after -> {
                    if (Modules.loaded(name, after.files()).isEmpty() == (ensure == Ensure.PRESENT)) {
                        throw new Failure("modprobe succeeded, but " + name + " was not " + result
                                + "; `modprobe -c` may show an install or remove line for it");
                    }
                });
    }

    @Override
    public List<Need> needs() {
        return List.of(Need.filesIn(Path.of("/etc/modprobe.d")), Need.filesIn(Path.of("/etc/modules-load.d")));
    }

    @Override
    public List<Need> provides() {
        return ensure == Ensure.PRESENT ? List.of(Sysctl.MODULES) : List.of();
    }
}
