package japply.spec.language

import japply.spec.support.Workspace

class MistakesSpec extends Workspace {
    def '#what is refused with its line and a hint'() {
        when:
        def run = apply("file 'touched', content: ''\n" + manifest)

        then:
        run.code == 1
        run.err.contains("site.groovy:$line: ")
        run.err.contains(says)
        !run.err.contains('\tat ')
        !file('touched').exists()

        where:
        what                          | manifest                                                        | line | says
        "Puppet's syntax"             | "file_line { 'x':\n  path => 'f',\n}"                           | 2    | "Puppet's syntax"
        'a missing comma'             | "exec 'x', cwd: 'a' user: 'b'"                                  | 2    | 'comma'
        'a comma missing in a bundle' | "bundle('b') {\n  notice 'a'\n  exec 'x', cwd: 'a' user: 'b'\n}" | 4   | 'comma'
        'a comma missing at the end'  | "exec 'x', cwd: 'a'\n  unless: 'true'"                          | 3    | 'comma'
        'a block of attributes'       | "exec('x') { cwd = 'a' }"                                       | 2    | 'named arguments'
        'a shell variable'            | 'exec "echo $HOME"'                                             | 2    | 'single quotes'
        'a lone dollar'               | 'exec "echo $(date)"'                                           | 2    | 'single quotes'
        'a backslash in quotes'       | "file_line 'x', path: 'f', line: 'a', match: '\\d'"             | 2    | 'slashes'
        'a group in quotes'           | "replace 'x', path: 'f', regexp: /(a)/, replace: '\\1'"        | 2    | 'control character'
        'a class in quotes'           | 'file_line "x", path: "f", line: "a", match: "^${1}\\s"'       | 2    | 'as a space'
        "Puppet's reference"          | "notice 'x', require: Exec['a']"                                | 2    | 'in quotes'
        "Puppet's file reference"     | "notice 'x', require: File['a']"                                | 2    | "'File[a]'"
        "Puppet's arrow"              | "notice('a') -> notice('b')"                                    | 2    | '>>'
        'an open brace'               | "bundle('a') {\n  notice 'b'\n"                                 | 3    | 'left open'
        'an open quote'               | "notice 'a"                                                     | 2    | 'not closed'
        'a mode of 644'               | "file 'f', mode: 644"                                           | 2    | "'0644'"
        'a mode of 0644'              | "file 'f', mode: 0644"                                          | 2    | "'0644'"
        'a mode of 0755'              | "file 'f', mode: 0755"                                          | 2    | "'0755'"
        'an octal value'              | "setting 'UMASK', path: 'f', value: 027"                        | 2    | "'027'"
        'an octal value in a variable' | 'def masks = [022]'                                             | 2    | "'022'"
        'no comma after the title'    | "setting 'a' path: 'f', value: 2"                               | 2    | 'comma'
        'a block without brackets'    | "bundle 'b' { notice 'x' }"                                     | 2    | 'bundle(...) {'
        'a pattern without brackets'  | "edit_line('f') { delete_lines_matching /^a.*/ }"               | 2    | 'verb(/pattern/)'
        'a misspelt attribute'        | "exec 'x',\n  cwd: 'a',\n  unles: 'b'"                          | 2    | "'unless'"
        'a misspelt word'             | "file 'f', ensure: absnet"                                      | 2    | "'absent'"
        'a misspelt reference'        | "exec 'reload'\nnotice 'x', notify: 'Exec[relaod]'"             | 3    | 'exec[reload]'
        'a repeated attribute'        | "exec 'x', unless: 'a', unless: 'b'"                            | 2    | 'Duplicated'
        'an ambiguous reference'      | "['a', 'b'].each { setting 'k', path: it, value: 1 }\nnotice 'x', require: 'setting[k]'" | 3 |
            'fits 2'
        'one file spelt two ways'     | "setting 'k', path: 'd/../f', value: 1\nsetting 'k', path: './f', value: 1" | 3 | 'site.groovy:2'
        'an outcome in an if'         | "def a = notice 'a'\nif (a.changed) { notice 'b' }"             | 3    | 'when:'
        'null in a guard'             | 'exec "x", unless: "test -e ${params.no}"'                      | 2    | 'null'
        'a misspelt verb'             | "edit_line('f') {\n  insert_line 'a'\n}"                        | 3    | "'insert_lines'"
        "a verb's wrong argument"     | "edit_line('f') {\n  region('a', 'b') {\n    set_user_field 'a', 'x', 'b'\n  }\n}" | 4 | 'field'
        'a missing include'           | "include 'no.groovy'"                                           | 2    | 'No such file'
        'a runaway define'            | "define('x') { t -> x t + 1 }\nx 'a'"                           | 2    | 'nested more than'
        'a runaway method'            | 'def f() { f() }\nf()'                                          | 2    | 'without end'
        'an exception'                | "notice 'a'\nthrow new IllegalStateException('no')"             | 3    | 'IllegalStateException: no'
        'removing the root'           | "tidy '/', matches: '*.x'"                                      | 2    | '/ is refused'
    }

    def 'an octal number may serve as a bit mask'() {
        expect:
        apply('println((0644 & 0111) == 0)').out.startsWith('true')
    }

    def 'all mistakes are listed together, each with its source line'() {
        when:
        def run = apply("shelvar 'A'\nexec 'b', timeout: 'soon'\nnotice 'c', require: 'exec[none]'\nnotice nothing", '--json')

        then:
        run.code == 1
        run.json.errors*.source == (1..4).collect { "site.groovy:$it" }
        run.err.contains("2 | exec 'b', timeout: 'soon'")
    }

    def 'a manifest that cannot be read hides no mistake of the others'() {
        given:
        write('a.groovy', "notice 'a' level: 1")
        write('b.groovy', "include 'no.groovy'\nnotice 'b', levle: 1")

        expect:
        japply('validate', 'a.groovy', 'b.groovy', '--json').json.errors*.source == ['a.groovy:1', 'b.groovy:1', 'b.groovy:2']
    }

    def 'a cycle is shown as its shortest loop, with the line of each edge'() {
        when:
        def run = apply('''
            notice 'a', before: 'notice[b]'
            notice 'b', before: 'notice[c]'
            notice 'c', before: ['notice[d]', 'notice[b]']
            notice 'd', before: 'notice[a]'
        ''')

        then:
        run.err.contains('site.groovy:2: notice[b] comes before notice[c]')
        run.err.contains('site.groovy:3: notice[c] comes before notice[b]')
        !run.err.contains('site.groovy:4')
    }

    def 'a data file with #fault is refused'() {
        given:
        write(name, content)

        expect:
        with(apply("notice 'a'", '--data', name)) {
            code == 1
            err.contains(name) && err.contains(says)
        }

        where:
        fault              | name     | content                                | says
        'a trailing comma' | 'd.json' | '{"a": 1,\n}'                          | 'line 2'
        'a tab'            | 'd.yaml' | 'a:\n\tb: 1'                           | 'line 2'
        'a repeated key'   | 'd.yaml' | 'a: 1\na: 2'                           | 'twice'
        'Latin-1 text'     | 'd.yaml' | 'a: café'.getBytes('ISO-8859-1')       | 'not UTF-8'
        'deep JSON'        | 'd.json' | '[' * 100_000                          | 'nested'
        'deep YAML'        | 'd.yaml' | '[' * 100_000                          | 'nested'
        'a list'           | 'd.yaml' | '- a'                                  | 'map'
        'an alias bomb'    | 'd.yaml' | 'k0: &k0 [x]\n' + (1..30).collect { "k$it: &k$it [*k${it - 1}, *k${it - 1}]\n" }.join() | 'aliases'
    }
}
