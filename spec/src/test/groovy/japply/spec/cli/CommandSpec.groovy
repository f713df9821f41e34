package japply.spec.cli

import japply.spec.support.Machine
import japply.spec.support.Workspace
import spock.lang.Requires

class CommandSpec extends Workspace {
    def 'japply #arguments exits with #code'() {
        given:
        write('change.groovy', "file 'f', content: ''")
        write('fail.groovy', "exec 'false'")

        expect:
        with(japply(*arguments.tokenize())) {
            it.code == code
            all.contains(says)
        }

        where:
        arguments                                          | code | says
        'change.groovy'                                    | 0    | '1 changed, 0 unchanged, 0 failed, 0 skipped'
        '--detailed-exitcodes change.groovy --noop'        | 2    | 'would change'
        'fail.groovy'                                      | 4    | '`false` exited with 1'
        'fail.groovy change.groovy --detailed-exitcodes'   | 6    | '1 changed'
        'validate fail.groovy'                             | 0    | 'valid: 1 resource'
        'missing.groovy'                                   | 1    | 'No such file'
        'change.groovy --nopo'                             | 1    | "'--noop'"
        'histroy'                                          | 1    | "'history'"
        ''                                                 | 1    | 'no manifest'
        'change.groovy --tags web'                         | 0    | "nothing has the tag 'web'"
        'set f novalue'                                    | 1    | 'KEY=VALUE'
        'undo'                                             | 1    | 'nothing to undo'
        '--help'                                           | 0    | 'history'
        'undo --help'                                      | 0    | '--force'
        '--version'                                        | 0    | 'japply '
        'facts kernel'                                     | 0    | 'Linux'
        'facts os.famly'                                   | 1    | "'family'"
        'describe'                                         | 0    | 'sshd_config'
        'describe edit_line'                               | 0    | 'fstab_option_editor operation, mount, option'
        'describe shelvar'                                 | 1    | "'shellvar'"
    }

    def 'a manifest can come from -e or standard input'() {
        given:
        input = "file 'b', content: ''"

        expect:
        japply('-e', "file 'a', content: ''").code == 0
        japply('-').code == 0
        snapshot().keySet() == ['a', 'b'] as Set
    }

    def 'with --json, standard output is one object and nothing else'() {
        given:
        write('f', 'a\n')

        when:
        def run = apply("println 'hello'\nfile_line 'x', path: 'f', line: 'b'", '--json')

        then:
        run.err.contains('hello')
        run.json.run ==~ /\d{8}-\d{6}-[0-9a-f]{4}/
        run.json.subMap('format', 'noop', 'summary') == [format: 1, noop: false, summary: [changed: 1, unchanged: 0, failed: 0, skipped: 0]]
        run.json.resources[0].millis >= 0
        run.json.resources[0].findAll { it.key != 'millis' } == [type: 'file_line', title: 'x', source: 'site.groovy:2', status: 'changed',
            uncertain: false, message: 'added 1 line', diff: "--- $work/f\n+++ $work/f\n@@ -1 +1,2 @@\n a\n+b\n"]
    }

    def 'what is already right is only shown with -v, and -q shows only failures'() {
        given:
        write('f', '')

        expect:
        apply("file 'f', ensure: file").out == '0 changed, 1 unchanged, 0 failed, 0 skipped\n'
        apply("file 'f', ensure: file", '-v').out ==~ /(?s)unchanged file\[f] \(site.groovy:1, \d+ ms\)\n.*/
        apply("file 'f', content: 'a'", '-q').all == ''
        !apply("file 'f', content: 'b'", '--no-diff').out.contains('+b')
    }

    @Requires({ Machine.has('script') })
    def 'a terminal gets colour and a live line, unless NO_COLOR says no colour'() {
        given:
        write('site.groovy', "exec 'sleep 1.5'")

        expect:
        with(sh('script -qec "japply site.groovy" /dev/null')) {
            contains('\033[33mchanged')
            contains('[0/1] exec[sleep 1.5] 1 s')
        }
        !sh('NO_COLOR=1 script -qec "japply site.groovy" /dev/null').contains('\033[33m')
        !sh('japply site.groovy').contains('\033')
    }

    def 'the launcher works through a link, with no locale, and leaves the locale of commands alone'() {
        given:
        write('réglages.groovy', '''file 'é', content: ''\nexec 'echo "${LC_ALL-unset}" >> seen' ''')
        write('name', 'réglages.groovy')

        when:
        sh('ln -s "$(command -v japply)" link; ./link "$(cat name)"; LC_ALL=POSIX ./link "$(cat name)"')

        then:
        file('é').exists()
        read('seen') == 'unset\nPOSIX\n'
    }

    @Requires({ Machine.has('dot') })
    def 'Graphviz draws the graph, with titles as text'() {
        given:
        write('site.groovy', '''
            def reload = exec 'say "<b>\\\\N&amp;"', refreshonly: true
            bundle('site', notify: reload) { file 'f', content: '' }
        ''')

        when:
        write('graph.dot', japply('graph', 'site.groovy', '--noop').out)
        String picture = sh('dot -Tsvg graph.dot')

        then:
        picture.contains('exec[say &quot;&lt;b&gt;\\N&amp;amp;&quot;]')
        picture.contains('class="cluster"') && picture.contains('>notify<') && picture.contains('#ffd54f')
        japply('graph', 'site.groovy', '--format', 'mermaid').out.contains('n1 -.->|notify| n0')
        !file('f').exists()
    }
}
