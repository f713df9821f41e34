package japply.spec.support

import japply.cli.command.Invocation
import japply.cli.command.RootCommand
import java.nio.file.Files
import java.nio.file.LinkOption
import spock.lang.Specification
import spock.lang.TempDir
import spock.util.concurrent.PollingConditions

/** A scratch folder to work in, and japply with a state and a cache of its own. */
abstract class Workspace extends Specification {
    @TempDir
    File scratch

    File work
    Map<String, String> environment
    String input = ''

    def setup() {
        useScratch(scratch)
    }

    /** Moves the working folder, the state and the cache to an empty folder. */
    void useScratch(File folder) {
        work = new File(folder, 'work').canonicalFile
        ['work', 'home', 'tmp'].each { new File(folder, it).mkdirs() }
        environment = [
            PATH: Machine.SEARCH,
            JAVA_HOME: System.getProperty('java.home'),
            HOME: "$folder/home",
            TMPDIR: "$folder/tmp",
            JAPPLY_STATE_DIR: "$folder/state",
            JAPPLY_CACHE_DIR: "$folder/cache",
        ].collectEntries { name, value -> [name, value.toString()] }
    }

    File file(String name) {
        work.toPath().resolve(name).toFile()
    }

    File write(String name, Object content) {
        File file = file(name)
        file.parentFile.mkdirs()
        file.bytes = content instanceof byte[] ? content : content.toString().getBytes('UTF-8')
        file
    }

    String read(String name) {
        file(name).getText('UTF-8')
    }

    /** Every regular file below the working folder, with one character for each byte. */
    Map<String, String> snapshot() {
        Files.walk(work.toPath()).withCloseable { paths ->
            paths.toList().findAll { Files.isRegularFile(it, LinkOption.NOFOLLOW_LINKS) }
                .collectEntries { [work.toPath().relativize(it).toString(), it.toFile().getText('ISO-8859-1')] }
        }
    }

    /** Runs the command in this process. */
    Result japply(Object... arguments) {
        def out = new ByteArrayOutputStream()
        def err = new ByteArrayOutputStream()
        def invocation = new Invocation(environment, work.toPath(), new ByteArrayInputStream(input.getBytes('UTF-8')),
            new PrintStream(out, true, 'UTF-8'), new PrintStream(err, true, 'UTF-8'), false, false, { })
        int code = -1
        def run = new Thread(null, { code = RootCommand.execute(arguments*.toString(), invocation) { } }, 'japply', 128L << 20)
        run.start()
        run.join()
        new Result(code: code, out: out.toString('UTF-8'), err: err.toString('UTF-8'))
    }

    /** Saves a manifest and applies it, with detailed exit codes. */
    Result apply(String manifest, Object... options) {
        write('site.groovy', manifest.stripIndent().replaceFirst('^\n', ''))
        japply('site.groovy', '--detailed-exitcodes', *options)
    }

    /** Previews a manifest and applies it twice, checking that the preview told the truth and that the result is final. */
    Result converge(String manifest, Object... options) {
        write('site.groovy', manifest.stripIndent().replaceFirst('^\n', ''))
        def untouched = snapshot()
        Result preview = apply(manifest, '--noop', '--json', *options)
        assert snapshot() == untouched
        Result real = apply(manifest, '--json', *options)
        assert real.code in [0, 2]
        assert preview.json.resources*.subMap('status', 'diff') == real.json.resources*.subMap('status', 'diff')
        assert apply(manifest, *options).code == 0
        real
    }

    /** Starts a shell script in the working folder, in which {@code japply} is the real launcher. */
    Process start(String script, List<String> wrapper = []) {
        def builder = new ProcessBuilder(wrapper + ['bash', '-c', script.stripIndent()]).directory(work).redirectErrorStream(true)
        builder.environment().clear()
        builder.environment().putAll(environment + [PATH: "$Machine.ROOT/bin:$environment.PATH".toString()])
        builder.start().tap { outputStream.close() }
    }

    static Result finish(Process process) {
        String output = process.inputStream.getText('UTF-8')
        new Result(code: process.waitFor(), out: output, err: '')
    }

    Result shell(String script) {
        finish(start(script))
    }

    /** What a script prints; it must succeed. */
    String sh(String script) {
        Result result = shell('set -e\n' + script.stripIndent())
        assert result.code == 0
        result.out.strip()
    }

    /** Runs a script in a mount namespace of its own. */
    Result isolated(String script) {
        finish(start(script, ['unshare', '--mount']))
    }

    void await(Closure<Boolean> condition) {
        new PollingConditions(timeout: 60, delay: 0.02).eventually { assert condition() }
    }
}
