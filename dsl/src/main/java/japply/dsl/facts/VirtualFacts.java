package japply.dsl.facts;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Names the container or hypervisor in Facter's words, from the traces that it leaves in files. */
final class VirtualFacts {
    /** A pattern for the firmware's vendor and product, and the hypervisor that it stands for. The first match counts. */
    private static final List<Map.Entry<String, String>> FIRMWARE = List.of(
            Map.entry("Amazon EC2 .*\\.metal", "physical"),
            Map.entry("Google Compute Engine", "gce"),
            Map.entry("VMware", "vmware"),
            Map.entry("VirtualBox", "virtualbox"),
            Map.entry("Parallels", "parallels"),
            Map.entry("RHEV Hypervisor", "rhev"),
            Map.entry("oVirt Node", "ovirt"),
            Map.entry("HVM domU", "xenhvm"),
            Map.entry("KVM|Amazon EC2", "kvm"),
            Map.entry("Microsoft.* Virtual Machine", "hyperv"),
            Map.entry("Bochs", "bochs"),
            Map.entry("OpenBSD", "vmm"),
            Map.entry("BHYVE", "bhyve"));

    private final Path root;

    private VirtualFacts(Path root) {
        this.root = root;
    }

    static String name(Path root) {
        VirtualFacts machine = new VirtualFacts(root);
        return machine.container().orElseGet(machine::hypervisor);
    }

    /** The hosts of Xen and OpenVZ have names of their own, but are real machines. */
    static boolean isGuest(String name) {
        return !name.matches("physical|xen0|openvzhn");
    }

    private String read(String file) {
        return String.join("\n", Facts.lines(root.resolve(file).toString()));
    }

    private boolean has(String file) {
        return Files.exists(root.resolve(file));
    }

    private Optional<String> container() {
        // Only root may read the environment of process 1, so systemd copies the name to /run.
        String announced = Stream.of(read("proc/1/environ").split("\0", -1))
                .filter(variable -> variable.startsWith("container="))
                .map(variable -> variable.substring("container=".length()))
                .findFirst()
                .orElseGet(() -> read("run/systemd/container").strip());
        String groups = read("proc/1/cgroup");
        if (has("run/.containerenv")) {
            return Optional.of("podman");
        } else if (!announced.isEmpty() && !announced.equals("oci")) {
            return Optional.of(announced.startsWith("lxc") ? "lxc" : announced.replace('-', '_'));
        } else if (has(".dockerenv") || groups.contains("/docker/")) {
            return Optional.of("docker");
        } else if (groups.contains(":/lxc/")) {
            return Optional.of("lxc");
        } else if (has("proc/vz")) {
            return Optional.of(has("proc/bc") ? "openvzhn" : "openvzve");
        }
        return announced.isEmpty() && !groups.contains("/kubepods") ? Optional.empty() : Optional.of("container_other");
    }

    private String hypervisor() {
        if (read("proc/xen/capabilities").contains("control_d")) {
            return "xen0";
        }
        String firmware = read("sys/class/dmi/id/sys_vendor") + " " + read("sys/class/dmi/id/product_name");
        for (Map.Entry<String, String> known : FIRMWARE) {
            if (Pattern.compile(known.getKey()).matcher(firmware).find()) {
                return known.getValue();
            }
        }
        if (read("sys/hypervisor/type").equals("xen")) {
            return "xenu";
        } else if (read("sys/devices/system/clocksource/clocksource0/available_clocksource")
                .contains("kvm-clock")) {
            return "kvm";
        } else if (firmware.contains("QEMU")) {
            return "qemu";
        }
        return Pattern.compile("(?m)^flags\\s*:.* hypervisor\\b")
                        .matcher(read("proc/cpuinfo"))
                        .find()
                ? "virtual"
                : "physical";
    }
}
