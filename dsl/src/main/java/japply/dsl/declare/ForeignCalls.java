package japply.dsl.declare;

/** What to write for the types, statements and functions of other tools and languages. */
final class ForeignCalls {
    private ForeignCalls() {}

    /** The hint for a name that japply does not have, or nothing. */
    static String hint(String name) {
        String function = forFunction(name);
        return !function.isEmpty()
                ? function
                : switch (name) {
                    case "package", "apt", "yum", "dnf", "apt_package" -> "here it is called 'pkg'";
                    case "notify", "debug", "puts", "echo", "info", "warning" -> "here it is called 'notice'";
                    case "copy", "template", "cookbook_file", "get_url", "remote_file" -> "here it is called 'file'";
                    case "command", "shell", "execute", "bash", "sh", "system" -> "here it is called 'exec'";
                    case "systemd", "systemctl" -> "here it is called 'service'";
                    case "raise", "exit", "die", "abort" -> "to refuse the run, write: fail 'the reason'";
                    case "directory", "mkdir" -> "write file 'path', ensure: 'directory'";
                    case "link", "symlink" -> "write file 'path', ensure: 'link', target: 'other path'";
                    case "unless" -> "write if (!condition) { ... }, or give a resource the attribute unless:";
                    case "node" -> "write if (facts.networking.hostname == 'name') { ... }";
                    case "require", "source", "import_tasks", "include_tasks" -> "here it is called 'include'";
                    default -> "";
                };
    }

    /** Whether the call stands for a value rather than a resource. */
    static boolean isFunction(String name) {
        return !forFunction(name).isEmpty();
    }

    private static String forFunction(String name) {
        return switch (name) {
            case "not" -> "write ! for 'not': !(condition)";
            case "len", "length", "size" -> "write value.size()";
            case "lambda" -> "write { x -> ... }";
            case "str" -> "write value.toString()";
            case "range" -> "write (0..<n)";
            case "sorted" -> "write list.toSorted()";
            case "join" -> "write list.join(',')";
            case "split" -> "write text.tokenize(',')";
            case "open" -> "write new File('/path').text to read a file";
            case "versioncmp" -> "write version(a) < version(b)";
            case "lookup", "hiera" -> "values come from params.name, which -P and --data give, or from read_data(path)";
            case "epp", "erb" -> "write file 'path', template: 'name.gtpl'";
            default -> "";
        };
    }
}
