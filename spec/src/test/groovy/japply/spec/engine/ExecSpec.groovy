package japply.spec.engine

import japply.spec.support.Machine
import japply.spec.support.Workspace
import spock.lang.Requires

class ExecSpec extends Workspace {
    def 'a program that is given by its path ends as it does under the shell: #kind'() {
        given:
        write('program', text).executable = executable

        when:
        List<String> ends = ['./program a=b', './program a=b; exit'].collect { command ->
            apply("exec 'x', command: '$command', logoutput: true", '--json').resource('x').with {
                "$status ${message.find(/exit \d+/)} $output".toString()
            }
        }

        then:
        ends[0] == ends[1]

        where:
        kind             | text                                                 | executable
        'a script'       | '#!/bin/sh\necho "$0 $1 $PWD"' | true
        'no #! line'     | 'echo plain'                                         | true
        'not executable' | '#!/bin/sh'                                          | false
        'no interpreter' | '#!/no/such/shell'                                   | true
    }

    def 'a command has a session of its own, no blocked signal and no descriptor of japply'() {
        when:
        apply("exec 'cut -d\" \" -f1,6 /proc/\$\$/stat > ids; grep SigBlk /proc/self/status > mask; ls /proc/self/fd > open'")

        then:
        read('ids').split().toUnique().size() == 1
        read('mask') ==~ /SigBlk:\s+0+\n/
        read('open').split() == ['0', '1', '2', '3']
    }
    def 'a timeout ends orphans and children in sessions of their own'() {
        when:
        def run = apply('''exec 'x', timeout: 1, command: '(sleep 60 & echo $! >> pids); setsid sleep 60 & echo $! >> pids; wait' ''')

        then:
        run.code == 4
        run.err.contains('timed out after 1 s')
        read('pids').readLines().size() == 2
        read('pids').readLines().every { !(shell("grep State /proc/$it/status").out =~ /State:\s+[RS]/) }
    }

    def 'a daemon that prints after japply has exited lives on'() {
        given:
        write('site.groovy', "exec '(until test -e go; do sleep 0.05; done; echo a; echo b; touch alive) &'")

        when:
        sh('japply site.groovy; touch go')

        then:
        await { file('alive').exists() }
    }

    def 'only the tail of a flood of output is kept'() {
        when:
        def run = apply("exec 'seq 3000000; exit 1'")

        then:
        run.err.contains('| 3000000')
        run.err.size() < 200_000
    }

    def 'a command reads stdin, and nothing without it'() {
        expect:
        apply("exec 'cat > a', stdin: 'é' * 100000\nexec 'cat > b'\nexec 'true', stdin: 'x' * 1000000").code == 2
        [read('a'), read('b')] == ['é' * 100000, '']
    }

    @Requires({ Machine.root })
    def 'a command and its guard run as the user'() {
        expect:
        with(apply('''exec 'echo $(id -un) $USER', user: 'nobody', cwd: '/', onlyif: 'test $(id -u) != 0', logoutput: true''')) {
            code == 2
            out.contains('| nobody nobody')
        }
    }

    def 'control characters in output and files do not reach the terminal'() {
        given:
        write('f', 'a\033[2J\u009b\n')

        when:
        def run = apply("file_line 'x', path: 'f', line: 'b'\nexec \"printf '\\\\033]0;x\\\\007'; false\"", '-v')

        then:
        run.all.contains('a\\x1b[2J\\x9b')
        run.all.contains('\\x1b]0;x\\x07')
        !(run.all =~ /[\x00-\x08\x0b-\x1f\x7f-\x9f]/)
    }
}
