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
        "param 'n', type: 'number'"                        | ['n=a']   | "param n: expected a whole number, 0 or more, but got 'a'"
        "param 'n', choices: ['a', 'b']"                   | ['n=c']   | "'c' is not one of a, b"
        "param 'n', type: 'list', choices: ['a']"          | ['n=a,d'] | "'d' is not one of a"
        "param 'n', type: 'map'"                           | ['n={a']  | 'or use --data'
        "param 'n', type: 'number', default: 'a'"          | ['n=1']   | 'param n: default: expected a whole number'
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

    def 'a data file may have other keys, and two manifests may declare the same parameter'() {
        given:
        write('data.yaml', 'port: "81"\nother: 1\n')
        write('role.groovy', "param 'port', type: 'number', default: 80")
        String manifest = "param 'port', type: 'number', default: 80\ninclude 'role.groovy'\nassert params == [port: 81]"

        expect:
        apply(manifest, '--data', 'data.yaml').code == 0
    }
}
