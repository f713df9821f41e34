package japply.spec.support

import java.nio.file.Files
import java.util.concurrent.TimeUnit

/**
 * A throw-away copy of this machine, in which a spec may install packages, add users and start services. It has its
 * own mounts, processes, host name and loopback network, and all its writes go to memory. The checkout is read-only.
 *
 * <p>Start one for a spec, with {@code @Shared @AutoCleanup Box box = Box.start()}. Its features then share the machine,
 * so each uses names of its own. Scripts can call {@code japply} and the functions in {@code resources/box/functions}.
 */
class Box implements Closeable {
    private static final String SCRIPTS = "$Machine.ROOT/spec/src/test/resources/box"
    private static final String JAVA = new File(System.getProperty('java.home')).canonicalPath
    private static final int PATIENCE_SECONDS = 180

    private final Process keeper
    private final String init
    private int scenario = 0

    private Box(String kind, List<File> shown) {
        String layers = Files.createTempDirectory('japply-box')
        def builder = new ProcessBuilder(['bash', "$SCRIPTS/start", layers, kind, Machine.ROOT, JAVA, *shown*.canonicalPath]*.toString())
        builder.environment().PATH = Machine.SEARCH
        keeper = builder.start()
        init = keeper.inputReader().readLine()
        if (init == null) {
            throw new IllegalStateException(keeper.errorStream.text)
        }
        nextScenario()
    }

    /** Needs {@link Machine#canBox}. The folders are shown read-only, as the checkout is. */
    static Box start(File... shown) {
        new Box('plain', shown.toList())
    }

    /** A box in which systemd runs, with no unit started. Needs {@link Machine#canBoot}. */
    static Box boot(File... shown) {
        new Box('systemd', shown.toList())
    }

    /** Gives later scripts an empty working folder and an empty {@code $JAPPLY_STATE_DIR}. Call it in {@code setup}. */
    void nextScenario() {
        scenario++
        assert enter(['mkdir', '-p', work, "$work/../home"]).code == 0
    }

    /** The folder that scripts start in, as they see it. */
    String getWork() {
        "/box/$scenario/work"
    }

    /** Runs a bash script as root. What it leaves running stays until the box is closed. */
    Result shell(String script) {
        bash(script.stripIndent())
    }

    /** What a script prints; it must succeed. */
    String sh(String script) {
        Result result = bash('set -e\n' + script.stripIndent())
        assert result.code == 0
        result.out.strip()
    }

    /** The lines that a script prints, however it ends. */
    List<String> lines(String script) {
        shell(script).out.readLines()
    }

    /** Writes a file, by an absolute path or below the working folder. */
    void write(String path, Object content, String mode = '644') {
        assert bash('install -D -m "$1" /dev/stdin "$2"', [mode, path], content.toString()).code == 0
    }

    Result japply(Object... arguments) {
        bash('japply "$@"', arguments*.toString(), '', false)
    }

    /** Saves a manifest and applies it, with detailed exit codes. */
    Result apply(String manifest, Object... options) {
        write('site.groovy', manifest.stripIndent().replaceFirst('^\n', ''))
        japply('site.groovy', '--detailed-exitcodes', *options)
    }

    /** Builds a package from the files below {@code NAME.root}, and offers it from the box's only repository. */
    String deb(String name, String version, String... controlLines) {
        assert bash('deb "$@"', [name, version, *controlLines]).code == 0
        "/srv/repository/${name}_${version}.deb"
    }

    @Override
    void close() {
        keeper.outputStream.close()
        assert keeper.waitFor() == 0, keeper.errorStream.text
    }

    private Result bash(String script, List<String> arguments = [], String input = '', boolean merged = true) {
        String folder = "/box/$scenario"
        enter(['env', '-i', "--chdir=$work", "PATH=$Machine.ROOT/bin:$Machine.SEARCH", "JAVA_HOME=$JAVA", "HOME=$folder/home",
            "JAPPLY_STATE_DIR=$folder/state", 'JAPPLY_CACHE_DIR=/box/cache',
            'bash', '-c', '. "$0"; ' + script, "$SCRIPTS/functions", *arguments], input, merged)
    }

    private Result enter(List command, String input = '', boolean merged = true) {
        // A daemon that the script leaves running would hold a pipe open for ever, so the output goes to a file.
        def (File output, File errors) = ['.out', '.err'].collect { File.createTempFile('japply-box', it) }
        try {
            List words = ['nsenter', '--target', init, '--all', 'setpriv', '--bounding-set=-sys_module,-sys_time,-sys_rawio,-mknod']
            Process process = new ProcessBuilder((words + command)*.toString())
                .redirectErrorStream(merged).redirectOutput(output).redirectError(errors).start()
            process.outputStream.withCloseable { it.write(input.getBytes('UTF-8')) }
            assert process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS), "the script hangs after printing: $output.text"
            new Result(code: process.exitValue(), out: output.getText('UTF-8'), err: errors.getText('UTF-8'))
        } finally {
            [output, errors]*.delete()
        }
    }
}
