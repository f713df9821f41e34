package japply.spec.support

import java.nio.file.Files
import java.nio.file.LinkOption
import java.nio.file.Path

/** All that is below a folder at one moment: types, modes, owners, bytes, link targets, and which names share a file. */
class TreeSnapshot {
    private final Map<String, Map<String, Object>> entries = new TreeMap<>()

    TreeSnapshot(File top) {
        Path root = top.toPath()
        Files.walk(root).withCloseable { paths ->
            paths.forEach { entries[root.relativize(it).toString()] = describe(it) }
        }
        entries.groupBy { it.value.ino }.values().each { names ->
            names.values().each { it.names = names.keySet().toList() }
        }
    }

    private static Map<String, Object> describe(Path path) {
        Map<String, Object> facts = [*: Files.readAttributes(path, 'unix:mode,uid,gid,ino,ctime', LinkOption.NOFOLLOW_LINKS)]
        facts.mode = Integer.toOctalString(facts.mode as int)
        if (Files.isSymbolicLink(path)) {
            facts.target = Files.readSymbolicLink(path).toString()
        } else if (Files.isRegularFile(path)) {
            facts.bytes = path.toFile().getText('ISO-8859-1')
        }
        facts
    }

    /** What a user would find different in a later snapshot. A file may have been written anew. */
    List<String> differences(TreeSnapshot later) {
        compare(later, ['mode', 'uid', 'gid', 'target', 'bytes', 'names'])
    }

    /** What was written to at all, even if it reads as it did. */
    List<String> touched(TreeSnapshot later) {
        differences(later) + compare(later, ['ino', 'ctime'])
    }

    private List<String> compare(TreeSnapshot later, List<String> facts) {
        (entries.keySet() + later.entries.keySet()).findResults { name ->
            def (was, now) = [entries, later.entries].collect { it[name]?.subMap(facts) }
            was == now ? null : "$name was ${was.inspect()} and is ${now.inspect()}".toString()
        }
    }
}
