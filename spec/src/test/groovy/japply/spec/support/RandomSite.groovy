package japply.spec.support

import java.nio.file.Files
import java.nio.file.LinkOption
import java.nio.file.Path

/**
 * A tree and a manifest for it, both decided by a seed. The tree is made of areas, and each resource works in one.
 * In a tangled site all resources share one area; in any other, only edits do, so the manifest has to settle.
 */
class RandomSite {
    private static final List<String> FOLDERS = ['etc', 'etc/conf.d', 'var log']
    private static final List<String> NAMES = ['app.conf', 'out.log', 'out.log.1', "it's \$x"]
    private static final List<String> CONTENTS = ['', 'port=1\n', '[main]\r\nport = 1\r\n', '# port=2\nno end', 'caf\u00e9\nport=3\n']
    private static final List<Integer> MODES = [0644, 0600, 0755, 04711]

    final boolean tangled
    final List<String> resources = []

    private final Random random
    private final Path top
    private final List<String> planted = []
    private String area
    private List<String> files

    /** Plants the tree at {@code top}; the manifest belongs in the folder above it. */
    RandomSite(long seed, File top) {
        // Neighbouring seeds would give java.util.Random nearly the same first number.
        this.random = new Random(new SplittableRandom(seed).nextLong())
        this.top = top.toPath()
        this.tangled = random.nextBoolean()
        (1..random.nextInt(3, 7)).each { number ->
            if (number == 1 || !tangled) {
                plantArea("area$number")
            }
            resources.addAll(random.nextInt(4) == 0 ? (1..random.nextInt(1, 4)).collect { edit("e$number$it") } : [change("c$number")])
        }
    }

    String getManifest() {
        resources.join('\n') + '\n'
    }

    @Override
    String toString() {
        (planted + resources).join('\n')
    }

    private void plantArea(String name) {
        area = name
        FOLDERS.each { Files.setAttribute(Files.createDirectories(top.resolve("$area/$it")), 'unix:mode', pick([0755, 0700, 02775])) }
        files = []
        random.nextInt(4, 9).times {
            String file = anyName()
            if (!Files.exists(top.resolve(file), LinkOption.NOFOLLOW_LINKS)) {
                planted << "$file: ${plant(top.resolve(file))}".toString()
                files << file
            }
        }
    }

    /** Makes a file, a hard link or a symbolic link, and says which. */
    private String plant(Path path) {
        List<Path> regular = files.collect { top.resolve(it) }.findAll { Files.isRegularFile(it, LinkOption.NOFOLLOW_LINKS) }
        int kind = regular.empty ? -1 : random.nextInt(5)
        if (kind == 0) {
            Path other = pick(regular)
            Files.createLink(path, other)
            return "another name of ${top.relativize(other)}"
        }
        if (kind == 1) {
            Path target = path.parent.relativize(top.resolve(pick([someFile(), someFolder()])))
            target = target.toString() ? target : Path.of('.')
            Files.createSymbolicLink(path, target)
            return "a link to $target"
        }
        Files.write(path, pick(CONTENTS).getBytes('ISO-8859-1'))
        Files.setAttribute(path, 'unix:mode', pick(MODES))
        'a file'
    }

    private String edit(String title) {
        // Edits favour one file, because sharing a write is what can go wrong with them.
        String path = at(pick([files.first(), someFile()]))
        pick([
            "file_line '$title', path: $path, line: '# $title'",
            "lineinfile '$title', path: $path, regexp: '^no end', state: 'absent'",
            "setting '$title', path: $path, key: '$title', value: 'on'",
            "blockinfile '$title', path: $path, block: '# $title', marker: '# {mark} $title', create: true",
            "replace '$title', path: $path, regexp: '^port=1', replace: 'port=8'",
        ])
    }

    private String change(String title) {
        def (file, other) = [someFile(), someFile()]
        def (folder, source) = FOLDERS.shuffled(random).collect { "$area/$it".toString() }
        String either = pick([file, folder])
        String mode = "mode: '${pick(['0640', '0750', 'o-r'])}'"
        pick([
            "file '$title', path: ${at(file)}, content: '$title\\n'" + some(mode),
            "file '$title', path: ${at(file)}, source: ${at(other)}" + some('preserve: true'),
            "file '$title', path: ${at(either)}, ensure: 'absent'" + some('force: true'),
            "file '$title', path: ${at(either)}, ensure: 'directory'" + some(mode, 'parents: true'),
            "file '$title', path: ${at(either)}, ensure: 'link', target: ${quoted(top.resolve(other))}" + some('force: true'),
            "file '$title', path: ${at(file)}, ensure: 'hardlink', target: ${at(other)}" + some(mode),
            "file '$title', path: ${at(folder)}, recurse: true, $mode",
            "file '$title', path: ${at(folder)}, recurse: true, purge: true, force: true" + some("ignore: '*.conf'"),
            "file '$title', path: ${at(folder)}, recurse: true, source: ${at(source)}, force: true" + some('purge: true', 'preserve: true'),
            "tidy '$title', path: ${at(folder)}" + some('recurse: true', "matches: 'out.*'", 'rmdirs: true', 'include_base: true'),
            "rotate '$title', path: ${at(either)}, keep: ${random.nextInt(3)}",
            "rename '$title', path: ${at(either)}, to: ${at("$area/${pick(['moved', 'app.conf'])}.new")}" + some('force: true'),
            "rename '$title', path: ${at(file)}, " + (file == other ? 'disable: true' : "to: ${at(other)}, force: true"),
        ])
    }

    private String anyName() {
        "${someFolder()}/${pick(NAMES)}"
    }

    private String someFolder() {
        "$area/${pick(FOLDERS)}"
    }

    /** Mostly a name that was planted, and now and then one that may be free. */
    private String someFile() {
        random.nextInt(5) == 0 ? anyName() : pick(files)
    }

    /** Each of the attributes with an even chance. */
    private String some(String... attributes) {
        attributes.findAll { random.nextBoolean() }.collect { ", $it" }.join()
    }

    private String at(String name) {
        quoted("$top.fileName/$name")
    }

    private static String quoted(Object text) {
        "'" + text.toString().replace("'", "\\'") + "'"
    }

    private <T> T pick(List<T> choices) {
        choices[random.nextInt(choices.size())]
    }
}
