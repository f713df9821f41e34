package japply.spec.cli

import japply.cli.PackageExtras
import japply.spec.support.Machine
import japply.spec.support.Workspace
import spock.lang.Requires

class TerminalSpec extends Workspace {
    static final String SCRIPTS = "$Machine.ROOT/cli/src/completion"

    @Requires({ Machine.has('python3', 'zsh') })
    def 'TAB completes in #shell'() {
        given:
        ['site.groovy', 'site.txt', 'my roles/web.groovy'].each { write(it, '') }
        String run = japply('set', 'f', 'a=b', '--state-dir', 'kept', '--json').json.run
        Map<String, String> lines = [
            'si'                     : 'site.groovy',
            'apply my\\ roles/w'     : 'apply my roles/web.groovy',
            'describe shellv'        : 'describe shellvar',
            'undo --state-dir=kept ' : "undo --state-dir=kept $run".toString(),
        ]
        write('keys', lines.keySet().collect { "japply $it\n" }.join())

        expect:
        sh("python3 '$Machine.ROOT/spec/src/test/resources/type-into-shell.py' '$setup' $shell < keys").readLines() ==
            lines.values().collect { 'japply ' + it }

        where:
        shell         | setup
        'bash --norc' | ". \"$SCRIPTS/japply.bash\""
        'zsh -f'      | "bindkey -e; fpath=(\"$SCRIPTS\" \$fpath); autoload -U compinit; compinit -uD"
    }

    def 'after "#typed" the shell is told to offer #offer'() {
        expect:
        japply('--complete', '--', *typed.split(' ', -1)).out.readLines() == offer

        where:
        typed                | offer
        'h'                  | ['manifests', 'history', 'help']
        '-v ap'              | ['manifests', 'apply']
        'help un'            | ['none', 'undo']
        'a.groovy h'         | ['manifests']
        'validate a.groovy ' | ['manifests']
        'undo --f'           | ['none', '--force']
        'graph --format '    | ['none', 'dot', 'mermaid']
        'set '               | ['files']
        'set f '             | ['none']
        'describe file '     | ['none']
        '--state-dir '       | ['folders']
        '-P undo --ro'       | ['none', '--rollback-on-failure']
    }

    def 'help lists the commands however it is asked for, and only the options that a command uses'() {
        expect:
        ['-vh', '-hq', '--help', 'help'].every { japply(it).out =~ /(?s)Commands:.*validate.*undo/ }
        japply('facts', '-h').out.findAll(/--[a-z-]+/) == ['--facts', '--json', '--debug', '--help']
        with(japply('help', 'undo').out) { contains('--force') && contains('--noop') && !contains('--rehearse') }
        japply('facts', 'kernel', '--noop', '--tags', 'web').out == 'Linux\n'
    }

    @Requires({ Machine.has('script') })
    def 'the live line fits a narrow terminal, also with wide characters'() {
        given:
        write('site.groovy', "exec '${'長' * 40}', command: 'sleep 1'")

        expect:
        sh('script -qec "stty cols 30; japply site.groovy" /dev/null') =~ /\[K\[0\/1] exec\[長{5}\.\.\. \d s\r/
    }

    def 'the legend explains what the graph has, and nothing else'() {
        given:
        write('site.groovy', "file 'f', content: '', notify: exec('true', refreshonly: true)")

        expect:
        ['dot', 'mermaid'].every { format ->
            String graph = japply('graph', 'site.groovy', '--noop', '--format', format).out
            ['Legend', 'refreshes', 'would change'].every { graph.contains(it) } && !graph.contains('would fail')
        }
    }

    @Requires({ Machine.has('groff') })
    def 'the manual page has examples that can be pasted into a shell'() {
        when:
        PackageExtras.main(work.path)

        then:
        with(sh('groff -man -Tutf8 -ww -P-cbou japply.1')) {
            contains('EXAMPLES') && contains(/japply -e "file '\/etc\/motd', content: 'Welcome'"/) && !contains('warning:')
        }
    }
}
