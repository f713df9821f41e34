package japply.spec.language

import japply.spec.support.Workspace

/** Parameters that are missing, empty, unread or the text 'false', and numbers that lost their unit. */
class ParameterSlipsSpec extends Workspace {
    def setup() {
        write('d/keep', 'x\n')
        write('i', '[s]\nk=1\n')
        write('data.yaml', 'logs: {size: 1M, none: null}\npassword: hunter2\n')
    }

    def 'a slip that would remove more is refused: #manifest'() {
        when:
        def run = apply(manifest, '--data', 'data.yaml', '-P', 'app=')

        then:
        run.code == 1
        run.err.contains('site.groovy:1')
        run.err.contains(says)
        read('d/keep') + read('i') == 'x\n[s]\nk=1\n'

        where:
        manifest                                                              | says
        "tidy 'd', age: params.typo"                                          | 'params.typo was not given'
        "tidy 'd', age: params.logs.age"                                      | 'params.logs.age was not given'
        "def x = params['typo']; rotate 'd', size: x"                         | 'params.typo was not given'
        "def logs = params.logs; [1].each { tidy 'd', matches: logs.glob }"   | 'params.logs.glob was not given'
        "file 'd', source: params.typo, purge: true, recurse: true"           | 'was not given'
        "file 'i', path: params.typo, ensure: absent"                         | 'was not given'
        "define('t') { file it, ensure: absent }; t 'i', onlyif: params.typo" | 'was not given'
        "bundle('b', unless: params.typo) { tidy 'd' }"                       | 'was not given'
        "ini_file 'i', path: 'i', section: 's', option: params.o, state: absent" | 'was not given'
        "blockinfile 'b', path: 'i', block: params.typo"                      | 'was not given'
        "replace 'r', path: 'i', regexp: 'k', replace: params.typo"           | 'was not given'
        'file "d/${params.app}", ensure: absent, force: true'                 | 'empty value'
        'def dir = "d/$params.app"; tidy "t", path: "$dir/"'                  | 'empty value'
        'file "d/$params.app", purge: true, recurse: true'                    | 'empty value'
        'define("t") { tidy it }; t "d/$params.app"'                          | 'empty value'
        "def opts = [age: params.typo]; tidy 'd', *: opts"                    | 'params.typo was not given'
        "[[age: params.typo]].each { tidy 'd', *: it + [recurse: true] }"     | 'params.typo was not given'
        "tidy 'd/' + params.app"                                              | 'empty value'
        "def dir = 'd/' + params.app + '/'; tidy 't', path: dir"              | 'empty value'
        'def top = "d"; tidy "$top/" + params.app'                            | 'empty value'
        'define("t") { name -> tidy "./$name/" }; t "d/$params.app"'          | 'empty value'
        'define("t") { n, a -> tidy "d/${a.x}" }; t "n", x: params.app'       | 'empty value'
        'define("t") { n, a -> tidy "./${a.x}" }; t "n", x: "d/$params.app"'  | 'empty value'
        "def o = [:]; o.age = params.typo; def all = [recurse: true] + o; tidy 'd', *: all" | 'params.typo was not given'
        'tidy "d/" + "$params.app"'                                           | 'empty value'
        "def opts = [age: params.typo]; tidy opts, 'd'"                       | 'params.typo was not given'
        "def dir = 'd/'; dir += params.app; tidy dir"                         | 'empty value'
        "def o = [onlyif: params.typo]; define('t') { tidy it }; t 'd', *: o" | 'params.typo was not given'
        "tidy 'd', age: params.typo as String"                                | 'params.typo was not given'
        'tidy "d/${params.app}".toString()'                                   | 'empty value'
        "def o = [:]; o['age'] = params.typo; tidy 'd', *: o"                 | 'params.typo was not given'
        "def o = [a: [:]]; ['age'].each { o.a[it] = params.typo }; tidy 'd', *: o.a" | 'params.typo was not given'
        "def o = [:]; o.put('age', params.typo); tidy 'd', *: o"              | 'params.typo was not given'
        "def o = [age: '1d']; o.putAll(age: params.typo); tidy 'd', *: o"     | 'params.typo was not given'
        "def o = [:]; o << [age: params.typo]; tidy 'd', *: o.clone()"        | 'params.typo was not given'
        "def o = [:]; o += [age: params.typo]; tidy 'd', [*: o, recurse: true]" | 'params.typo was not given'
        "def o = [age: params.typo]; def all = [*: o, recurse: true]; tidy 'd', *: all" | 'params.typo was not given'
        "tidy 'd', *: merge([t: [age: '1d']], [t: [age: params.typo]]).t"     | 'params.typo was not given'
        "tidy 'd', *: merge([age: '1d'], [age: params.typo])"                 | 'params.typo was not given'
        "def clean(o) { tidy 'd', *: o }; clean(age: params.typo)"            | 'params.typo was not given'
        "tidy 'd', age: params.age ?: params.typo"                            | 'params.typo was not given'
        "tidy 'd', age: params.app ? '1d' : params.typo"                      | 'params.typo was not given'
        "tidy(['d', params.app].join('/'))"                                   | 'empty value'
        "tidy String.join('/', 'd', params.app)"                              | 'empty value'
        "tidy sprintf('d/%s', params.app)"                                    | 'empty value'
        'String dir = "d/$params.app"; tidy dir'                              | 'empty value'
        'tidy("d/$params.app" as String)'                                     | 'empty value'
        "define('t') { n, a -> def top = 'd/'; tidy top + a.x }; t 'n', x: params.app" | 'empty value'
        "tidy(['d', params.typo].join('/'))"                                  | "'d/null' has a null joined into it"
        "file params.typo + '/d', ensure: directory"                          | "'null/d' has a null joined into it"
        "file String.format('d/%s.%d', params.typo, 1), content: ''"          | 'has a null joined into it'
        'def dir = "d/$params.typo".trim(); file "${dir}.conf", content: ""' | 'has a null joined into it'
        "define('t') { file it, content: '' }; t 'd/' + params.typo"          | 'has a null joined into it'
        "define('t', attributes: [p: [type: 'path']]) { n, a -> tidy a.p }; t 'n', p: 'd/' + params.typo" | 'has a null joined'
        "tidy 'd', age: 7d"                                                           | "'7d'"
        "def limit = params.limit ?: 1.5G; tidy 'd', size: limit"             | "'1.5G'"
        "define('t') { n, a -> tidy n, size: a.size }; t 'd', size: 1G"       | "'1G'"
        "def n = notice 'n'; tidy 'd', when: n.changed.within(2d)"            | "'2d'"
    }

    def 'what says what it means is applied: #manifest'() {
        expect:
        apply(manifest, '--data', 'data.yaml', '-P', 'app=').code in [0, 2]

        where:
        manifest << [
            "file 'i', mode: params.mode, source: params.source, path: params.path",
            "tidy 'd', age: null",
            "def o = [age: params.age]; tidy 'd', *: o + [age: null]",
            "def o = [mode: params.mode]; assert o.mode == null; file 'i', *: o",
            "def o = [age: params.age]; o.age = '1d'; tidy 'd', *: o",
            "def o = [age: params.age]; define('t') { n, a -> tidy n, *: a }; t 'd', *: o",
            "def top = 'd/'; notice top + params.app; tidy top",
            "tidy params.app + 'd/keep' + params.app",
            "assert params.typo + 'a' == 'nulla' && [1] + params.logs.size == [1, '1M'] && '/' + params.typo == '/null'",
            "def o = [age: params.age]; o.putAll(age: null); tidy 'd', *: o",
            "def o = [age: params.age]; def all = [*: o, age: null]; tidy 'd', *: all",
            "tidy 'd', age: params.app ? params.age : null",
            "tidy(['d', params.app, 'keep'].join('/')); file 'd/' + 'null', content: ''",
            "def n = 0; n += [1].clone()[0]; assert [n] << null == [1, null] && Integer.toString(n) + n == '11'",
            "def both(a) { a + a }; @groovy.transform.Field def early = both('a'); assert early == 'aa'",
            "tidy 'd', age: params.age ?: null",
            "tidy 'd', age: params.other?.age",
            "tidy 'd', age: params.logs.none",
            "define('t') { n, args -> tidy n, age: args.age }; t 'd', age: params.age",
            "define('t') { n, params -> tidy n, age: params.age }; t 'd'",
            "def x = params.typo; assert x == null; x = null; tidy 'd', age: x",
            "ini_file 'i', path: 'i', section: params.section, option: 'a', value: '1'",
            'file "d/$params.app", ensure: directory',
            'file "d/keep$params.app", ensure: absent',
            "tidy 'd', age: 1.5d * 3600, size: 1G * 1024; notice 2d",
            '@groovy.transform.Field def half = 0.5d; notice half',
        ]
    }

    def 'a null that is joined into other text than a path gets a warning'() {
        when:
        def run = apply("file 'f', content: 'host=' + params.typo\nfile 'g', content: { ['a', params.typo].join() }")

        then:
        read('f') == 'host=null'
        run.err.contains('file: content: a null was joined into the text, where it became the word null (site.groovy:1)')
        run.err.contains('the word null (site.groovy:2)')
    }

    def 'a guard closure that returns #answer has said #said'() {
        when:
        apply("file 'i', ensure: absent, onlyif: { params.wipe }", '-P', "wipe=$answer")

        then:
        file('i').exists() == (said == 'no')

        where:
        answer  | said
        'false' | 'no'
        'No'    | 'no'
        'true'  | 'yes'
    }

    def "the text 'false' stays true as a condition, with a warning from the cache too: #condition"() {
        when:
        def runs = (1..2).collect { apply("def tls = params.tls\nif ($condition) { notice 'on' }", '-P', 'tls=false', '--json') }

        then:
        runs.every { it.resource('on') && it.json.warnings.size() == 1 }
        runs.every { it.err.contains('site.groovy:2') && it.err.contains("tls is the text 'false'") }

        where:
        condition << ['params.tls', 'tls', 'true && params.tls', '!(!tls)', 'params.tls ? 1 : 0']
    }

    def 'a -P that nothing reads gets a warning, from the cache too'() {
        when:
        def runs = (1..2).collect { apply("notice params.port ?: 80", '-P', 'prot=8080') }

        then:
        runs.every { it.err.contains('-P prot was given') && it.err.contains("did you mean 'port'?") }
    }

    def 'a -P that has a use gets no warning: #manifest'() {
        expect:
        (1..2).every { !apply(manifest, '-P', 'tls=no', '--json').json.warnings }

        where:
        manifest << [
            "notice 'n', onlyif: { params.tls }",
            "['tls'].each { notice params[it] }",
            "def key = 'tls'; notice 'n', onlyif: { params[key] }",
            "notice 'n', unless: { params.containsKey('tls') }",
            'params.each { name, value -> notice name }',
            "notice params.tls ?: 'yes'",
            "if (params.tls == 'no') { notice 'off' }",
        ]
    }

    def 'a failed assert shows no values: #manifest'() {
        when:
        def run = apply(manifest, '--data', 'data.yaml', '--debug')

        then:
        run.code == 1
        run.err.contains("an assertion failed: $says")
        !run.all.contains('hunter2')

        where:
        manifest                                                  | says
        "assert params.env == 'prod'"                             | "assert params.env == 'prod'"
        "def p = params.password; assert p == 'x' : 'wrong word'" | 'wrong word'
    }
}
