package japply.spec.editing

import japply.spec.support.Machine
import japply.spec.support.Workspace
import spock.lang.Requires

class KeysSpec extends Workspace {
    def 'ini_file: #what'() {
        given:
        write('f', before)

        when:
        converge("ini_file 'x', path: 'f', $attributes")

        then:
        read('f') == after

        where:
        what                         | before                                  | attributes                               | after
        'prose stays'                | '[s]\n; k = On is only for tests\n'     | "section: 's', option: 'k', value: 1"    |
            '[s]\nk = 1\n; k = On is only for tests\n'
        'a comment beside stays'     | '[s]\n;k = 1\nk = 2\n'                  | "section: 's', option: 'k', value: 1"    |
            '[s]\n;k = 1\nk = 1\n'
        'the next heading stays'     | '[s]\nk = 1\n\n# about t\n[t]\n'        | "section: 's', state: absent"            |
            '# about t\n[t]\n'
        'all after = is the value'   | '[s]\nk = a ; b\n'                      | "section: 's', option: 'k', value: 'c'"  | '[s]\nk = c\n'
        'an indent stays'            | '[s]\n\tk = 1\n'                        | "section: 's', option: 'k', value: 2"    | '[s]\n\tk = 2\n'
        'a new key is indented'      | '[s]\n   a = 1\n'                       | "section: 's', option: 'k', value: 2"    |
            '[s]\n   a = 1\n   k = 2\n'
        'the opening comment leads'  | '# top\n\n[s]\n'                        | "option: 'k', value: 2"                  |
            '# top\nk = 2\n\n[s]\n'
        'a reset comes first'        | '[s]\nk = a\n'                          | "section: 's', option: 'k', values: ['', 'a']" |
            '[s]\nk = \nk = a\n'
        'no later copy stays'        | '[s]\nk = 1\n[t]\n[s]\nk = 3\n'         | "section: 's', option: 'k', value: 2"    |
            '[s]\nk = 2\n[t]\n[s]\n'
        'a continued value goes'     | '[s]\nk = a \\\n  b\nz = 1\n'           | "section: 's', option: 'k', value: 2"    |
            '[s]\nk = 2\nz = 1\n'
        'so does one with a comment' | '[s]\nk=a \\\n--x=1 \\\n# y\nB=2\nz=1\n' | "section: 's', option: 'k', value: 2"    |
            '[s]\nk = 2\nz=1\n'
        'and a list with gaps'       | '[s]\nk =\n  a\n\n  # c\n  b\n\nz=1\n'  | "section: 's', option: 'k', state: absent" | '[s]\n\nz=1\n'
        'an indented flag stays'     | '[s]\nk=1\n  skip-networking\n'         | "section: 's', option: 'k', value: 2"    |
            '[s]\nk = 2\n  skip-networking\n'
        'a folder continues nothing' | '[s]\nk=C:\\a\\\nz=1\n'                 | "section: 's', option: 'k', value: 2"    |
            '[s]\nk = 2\nz=1\n'
        'a colon separates too'      | '[s]\nk: http://h/?a=b\n'               | "section: 's', option: 'k', value: 2"    | '[s]\nk = 2\n'
        'spacing can be ignored'     | '[s]\nk=1\n'                            |
            "section: 's', option: 'k', value: 1, ignore_spaces: true" | '[s]\nk=1\n'
        'comments can be left'       | '[s]\n;k = 1\n'                         |
            "section: 's', option: 'k', value: 1, modify_inactive_option: false" | '[s]\nk = 1\n;k = 1\n'
    }

    @Requires({ Machine.has('git') })
    def 'git reads what ini_file wrote'() {
        given:
        sh('git config -f config user.name Old; git config -f config remote.origin.url a')

        when:
        converge('''
            ini_file 'a', path: 'config', section: 'user', option: 'name', value: 'Zoë'
            ini_file 'b', path: 'config', section: 'remote "origin"', option: 'fetch', values: ['x', 'y']
        ''')

        then:
        sh('git config -f config -l').readLines() ==
            ['user.name=Zoë', 'remote.origin.url=a', 'remote.origin.fetch=x', 'remote.origin.fetch=y']
    }

    @Requires({ Machine.has('python3') })
    def 'configparser reads what ini_file wrote'() {
        given:
        write('f', '[s]\nlist =\n    a>=1\n    b\ncolon: 1\nlast = x\n    y\n')

        when:
        converge("[list: 1, colon: 2, fresh: 3].each { k, v -> ini_file k, path: 'f', section: 's', option: k, value: v }")

        then:
        sh('''python3 -c "import configparser as c; p = c.ConfigParser(); p.read('f'); print(dict(p['s']))"''') ==
            "{'list': '1', 'colon': '2', 'last': 'x\\ny', 'fresh': '3'}"
    }

    def 'japply set #setting turns #before into #after'() {
        given:
        write('a file', before)

        expect:
        japply('set', 'a file', setting, '--detailed-exitcodes').code == 2
        read('a file') == after
        japply('--detailed-exitcodes', 'set', 'a file', setting).code == 0

        where:
        before                        | setting             | after
        'foobar=1\n'                  | 'foo=a@b&\\1'       | 'foobar=1\nfoo=a@b&\\1\n'
        'k=1\nk = 2 # why\n'          | 'k=3'               | 'k=3\nk = 3 # why\n'
        'k="a # b"\n'                 | 'k=c'               | 'k="c"\n'
        'k=x # c\n'                   | 'k=a # b'           | 'k=a # b # c\n'
        'k=x # c\n'                   | 'k='                | 'k= # c\n'
        'k=a \\\n  b\nz=1\n'          | 'k=c'               | 'k=c\nz=1\n'
        'k="a\n b"\nz=1\n'            | 'k=c'               | 'k=c\nz=1\n'
        'a 1\n'                       | 'k=2'               | 'a 1\nk 2\n'
        ''                            | 'k v w'             | 'k v w\n'
        '#Port 22\n'                  | 'Port 23'           | 'Port 23\n'
        '# Port forwarding\n'         | 'Port 23'           | '# Port forwarding\nPort 23\n'
        'a: 1\nk: 1\n'                | 'k=2'               | 'a: 1\nk: 2\n'
        'a = 1\nmax connections = 4\n' | 'max=2'            | 'a = 1\nmax connections = 4\nmax = 2\n'
        'a = 1\nmax connections = 4\n' | 'max connections=2' | 'a = 1\nmax connections = 2\n'
        'Port 22\nSetEnv A=b\n'       | 'SetEnv C=d'        | 'Port 22\nSetEnv C=d\n'
    }

    def 'manage_variable_values_ini keeps or removes a continued value whole'() {
        given:
        write('f', '[s]\nkept=a \\\n  b\ngone=c \\\n  d\n')

        when:
        converge("edit_line('f') { manage_variable_values_ini([s: [kept: 'dontchange']], 's') }")

        then:
        read('f') == '[s]\nkept=a \\\n  b\n'
    }

    def 'sshd_config knows the other names of a keyword, and keeps a comment without a blank'() {
        given:
        write('f', 'ChallengeResponseAuthentication yes #12\n')

        when:
        converge("sshd_config 'KbdInteractiveAuthentication', path: 'f', value: 'no'")

        then:
        read('f') == 'ChallengeResponseAuthentication no #12\n'
    }

    def 'blockinfile keeps blank lines round its block when asked'() {
        given:
        write('f', 'a\nz\n')

        when:
        converge("blockinfile 'x', dest: 'f', content: 'b', insertafter: '^a', prepend_newline: true, append_newline: true")

        then:
        read('f') == 'a\n\n# BEGIN x\nb\n# END x\n\nz\n'
    }

    def 'in replace, ^ and $ of after and until mean a line'() {
        given:
        write('f', 'x\n[a]\nx\n[b]\nx\n')

        when:
        converge("replace 'x', path: 'f', regex: 'x', replace: 'y', after: /^\\[a]\$/, until: /^\\[/, strict: true")

        then:
        read('f') == 'x\n[a]\ny\n[b]\nx\n'
    }

    @Requires({ Machine.has('visudo') })
    def 'visudo keeps a broken line out of sudoers'() {
        given:
        String old = new File('/etc/sudoers').canRead() ? new File('/etc/sudoers').text : 'root ALL=(ALL) ALL\n'
        write('sudoers', old)

        expect:
        with(apply("file_line 'x', path: 'sudoers', line: '%ops ALL=(ALL', validate: 'visudo -cf %s'", *options)) {
            code == 4
            err.contains('syntax error')
        }
        read('sudoers') == old

        where:
        options << [[], ['--noop']]
    }

    def 'a file in #charset keeps its byte-order mark'() {
        given:
        write('f', '\ufeffk=1\n'.getBytes(charset))

        when:
        converge("setting 'k', path: 'f', value: 'é'")

        then:
        file('f').bytes == '\ufeffk=é\n'.getBytes(charset)

        where:
        charset << ['UTF-8', 'UTF-16LE', 'UTF-16BE', 'UTF-32LE', 'UTF-32BE']
    }
}
