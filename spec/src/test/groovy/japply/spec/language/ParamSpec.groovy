package japply.spec.language

import japply.spec.support.Workspace

/** Parameters that a manifest declares with {@code param}. */
class ParamSpec extends Workspace {
    def 'with #options and -P #given, the value is #value'() {
        when:
        def run = apply("def v = param 'x', $options\nassert v == params.x\nassert v == ${value.replace('WORK', work.path)}",
            *(given == null ? [] : ['-P', "x=$given"]))

        then:
        run.code == 0
        !run.all.contains('warning')

        where:
        options                             | given        | value
        "help: 'Any.'"                      | '080'        | "'080'"
        "type: 'number', default: 8080"     | null         | '8080'
        "type: 'number', choices: [80, 81]" | '81'         | '81'
        "type: 'number', choices: [0.5, 1]" | '0.50'       | '0.50'
        "type: 'number', default: -0.5"     | null         | '-0.5'
        "type: 'number', max: 1"            | '0.00000001' | '0.00000001'
        "type: 'integer', min: -20"         | '-20'        | '-20'
        "type: 'integer'"                   | '68719476736' | '68719476736'
        "type: 'boolean', default: true"    | 'no'         | 'false'
        "type: 'path'"                      | 'a/b'        | "'WORK/a/b'"
        "type: 'duration'"                  | '2m'         | '120'
        "type: 'size', default: '1k'"       | null         | '1024'
        "type: 'list'"                      | 'a, b'       | "['a', 'b']"
        "type: 'list'"                      | '["a,b", 1]' | "['a,b', 1]"
        "type: 'map'"                       | '{"a": 1}'   | '[a: 1]'
        'optional: true'                    | null         | 'null'
    }

    def 'it is refused: #message'() {
        when:
        def run = apply("file 'made', content: 'x'\n$manifest", *given.collectMany { ['-P', it] })

        then:
        run.code == 1
        run.err.contains(message)
        run.err.contains('1 mistake;')
        !file('made').exists()

        where:
        manifest                                           | given     | message
        "def n = param 'n', type: 'number'\nn + 1"         | []        | 'site.groovy:2: param n: it is required'
        "param 'n', type: 'number'"                        | ['n=a']   | "param n: expected a number, but got 'a'"
        "param 'n', type: 'integer'"                       | ['n=1.5'] | "param n: expected a whole number, but got '1.5'"
        "param 'n', type: 'integer', min: 1"               | ['n=0']   | 'param n: expected 1 or more, but got 0'
        "param 'n', type: 'number', max: 0.5"              | ['n=0.6'] | 'param n: expected 0.5 or less, but got 0.6'
        "param 'n', type: 'number', min: 2, max: 1"        | ['n=1']   | 'min is more than max'
        "param 'n', min: 1"                                | ['n=1']   | 'only a number can have min or max'
        "param 'n', type: 'number', default: 7d"           | []        | 'Groovy reads 7d as the plain number 7'
        "param 'n', choices: ['a', 'b']"                   | ['n=c']   | "'c' is not one of a, b"
        "param 'n', type: 'list', choices: ['a']"          | ['n=a,d'] | "'d' is not one of a"
        "param 'n', type: 'map'"                           | ['n={a']  | 'or use --data'
        "param 'n', type: 'number', default: 'a'"          | ['n=1']   | 'param n: default: expected a number'
        "param 'n', type: 'duration', default: 7d"         | []        | "write it in quotes: '7d'"
        "param 'n', defualt: 1"                            | []        | "did you mean 'default'"
        "param 'n', type: 'int'"                           | []        | "'int' is not one of text, number"
        "param 'port', default: 1"                         | ['prt=2'] | '-P prt: there is no such parameter'
        "param 'port', default: 1\nparams.prt"             | []        | 'site.groovy:3: params.prt is not declared'
        "params.early\nparam 'n', default: 1"              | []        | 'site.groovy:2: params.early is not declared'
        "params.n\nparam 'n', default: 1"                  | []        | 'params.n was read before this line'
        "param 'n', default: 1\nexec 'a', when: params.m"  | []        | 'params.m is not declared'
        "param 'n', default: 1\nexec 'a', unless: { params.g }" | []   | 'site.groovy:3: params.g is not declared'
        "param 'n', default: 1\nparam 'n', default: 2"     | []        | 'declared with other options at site.groovy:2'
    }

    def 'an optional parameter that was not given does not widen a removal'() {
        expect:
        apply("def age = param 'age', optional: true\ntidy 'logs', age: age").err.contains('params.age was not given')
    }

    def 'a secret is neither shown nor cached: #manifest'() {
        given:
        write('data.yaml', 'pw: hunter22')

        when:
        def runs = [['--noop'], [], ['--json'], ['--help']].collect { apply(manifest, '-v', '--data', 'data.yaml', *it) }

        then:
        runs*.code == [code, code, code == 1 ? 1 : 0, 0]
        runs.every { !it.all.contains('hunter2') }
        sh('grep -rl hunter2 ../cache 2>/dev/null || true') == ''

        where:
        manifest                                                                               | code
        "println param('pw', secret: true)\nfile 'f', content: params.pw"                      | 2
        "param 'pw', secret: true, default: 'hunter23'\nfile 'f', content: params.pw"          | 2
        "if (false) { param 'pw', default: 'hunter23',\nsecret: true }\nfile 'f', content: ''" | 2
        "param 'pw', secret: true, type: 'number'"                                             | 1
        "param 'pw', secret: true, default: 'hunter23', typ: 'text'"                           | 1
    }

    def '--help lists the parameters, and runs no code'() {
        given:
        write('roles/db.groovy', "def kinds = ['a', 'b']\nparam 'kind', choices: kinds, default: 'a'")

        when:
        def run = apply("""
            new File('$work/ran').text = ''
            def port = param 'port', type: 'number', help: 'Where it listens.'
            if (port > 1) fail 'no'
            param 'jobs', type: 'number', default: facts.processors.count
            include 'roles/*.groovy'
            ['x'].each { param it }
        """, '--help')

        then:
        run.code == 0
        run.out.contains('-P port=NUMBER (required)\n      Where it listens.\n')
        run.out.contains('-P jobs=NUMBER (the manifest works out a default)')
        run.out.contains('-P kind=TEXT (one of a, b; default a)')
        run.out.contains('site.groovy:6: the name is only known when the manifest runs')
        !file('ran').exists()
        apply("notice 'a'", '--help').out.contains('--detailed-exitcodes')
    }

    def 'a data file may have other keys, and two manifests may declare the same parameter'() {
        given:
        write('data.yaml', 'port: "81"\nother: 1\n')
        write('role.groovy', "param 'port', type: 'number', default: 80")
        String manifest = "param 'port', type: 'number', default: 80\ninclude 'role.groovy'\nassert params == [port: 81]"

        expect:
        apply(manifest, '--data', 'data.yaml').code == 0
    }
}
