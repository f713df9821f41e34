package japply.catalog.schema;

import japply.catalog.Spelling;
import java.util.Collection;
import java.util.List;

/** What Ansible, Puppet and Chef call japply's attributes and values. These only make hints, and are never accepted. */
final class OtherTools {
    private OtherTools() {}

    /** The hint for an attribute that is not among the known ones. */
    static String forAttribute(String typed, Collection<String> known) {
        for (String ours : namesFor(typed)) {
            if (known.contains(ours)) {
                return "here it is called '" + ours + "'";
            }
        }
        return switch (typed) {
            case "become", "sudo" -> "leave it out, and run japply itself as root";
            case "register" -> "keep the resource in a variable: def result = type 'title', ...";
            case "loop", "with_items" -> "write a loop round it: ['a', 'b'].each { item -> ... }";
            default -> Spelling.hintOrList(typed, known);
        };
    }

    private static List<String> namesFor(String typed) {
        return switch (typed) {
            case "state", "action" -> List.of("ensure");
            case "src" -> List.of("source");
            case "dest" -> List.of("path", "target");
            case "chdir" -> List.of("cwd");
            case "cmd", "job" -> List.of("command");
            case "env" -> List.of("environment");
            case "become_user" -> List.of("user", "owner");
            case "user" -> List.of("owner");
            case "vars", "variables" -> List.of("data");
            case "version" -> List.of("ensure");
            case "regexp", "regex" -> List.of("match");
            case "ignore_errors" -> List.of("ignore_failure");
            case "no_log" -> List.of("sensitive");
            case "retries" -> List.of("tries");
            case "delay" -> List.of("try_sleep");
            case "not_if" -> List.of("unless");
            case "only_if" -> List.of("onlyif");
            case "after", "depends_on" -> List.of("require");
            default -> List.of();
        };
    }

    /** The hint for a word that is not among an attribute's choices. */
    static String forChoice(String typed, Collection<String> choices) {
        String ours =
                switch (typed) {
                    case "started", "start" -> "running";
                    case "removed" -> "absent";
                    case "touch" -> "file";
                    case "dir", "folder" -> "directory";
                    case "symlink" -> "link";
                    default -> "";
                };
        if (choices.contains("running") && (typed.equals("restarted") || typed.equals("reloaded"))) {
            return "a service restarts when a resource that changed names it: notify: 'service[name]'";
        }
        return choices.contains(ours) ? "here it is called '" + ours + "'" : Spelling.hint(typed, choices);
    }
}
