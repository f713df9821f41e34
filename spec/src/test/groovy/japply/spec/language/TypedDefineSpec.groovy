package japply.spec.language

import japply.spec.support.Workspace

/** Defined types that declare their attributes. */
class TypedDefineSpec extends Workspace {
    def setup() {
        write('roles/types.groovy', '''\
            define('vhost', help: 'One site.', attributes: [
                port: [type: 'number', default: 80, help: 'Where it listens.'], root: [type: 'path'],
                logs: [type: 'path', default: 'logs'], wait: [type: 'duration', default: '1m'],
                note: [optional: true], key: [secret: true, default: 'hunter22'],
            ]) { name, a ->
                file a.root, content: "${a.port + 1} $a.logs $a.wait ${a.note ?: '-'}"
            }
            '''.stripIndent())
    }

    def "values are converted, and a path starts from the folder of whoever wrote it"() {
        when:
        converge("include 'roles/types.groovy'\nvhost 'a', root: 'a', port: '81', tag: 'web'\nvhost 'b', root: 'b', note: 5")

        then:
        read('a') == "82 $work/roles/logs 60 -"
        read('b') == "81 $work/roles/logs 60 5"
    }

    def 'it is refused: #message'() {
        when:
        def run = apply("include 'roles/types.groovy'\n$manifest")

        then:
        run.code == 1
        run.err.contains(message)
        run.err.contains('1 mistake;')

        where:
        manifest                                                        | message
        "vhost 'a'\nnotice 'n', require: 'file[a]'"                     | 'site.groovy:2: vhost[a]: root is missing'
        "vhost 'a', root: 'a', port: 'x'"                               | 'vhost[a]: port: expected a number'
        "vhost 'a', root: 'a', prot: 1"                                 | "did you mean 'port'"
        "vhost 'a', root: 'a', wait: 7d"                                | "write it in quotes: '7d'"
        "define('t', attributes: [a: [:]]) { n, a -> a.b }\nt 'x', a: 1" | "the type t declares no attribute 'b'"
        "define('t', attributes: [tag: [:]]) { }\nt 'x'"                | 'every resource has this attribute already'
        "define('t', attributes: [a: 'number']) { }"                    | 'define t: a: expected a map of options'
        "define('t', atributes: [:]) { }"                               | "did you mean 'attributes'"
    }

    def "a mistake inside a defined type names the calls' lines too: #body"() {
        given:
        write('inner.groovy', "define('inner') { name ->\n$body\n}\ndefine('outer') { name ->\ninner name\n}")
        write('bad.gtpl', '<%= nothing %>')

        when:
        def run = apply("include 'inner.groovy'\nouter 'x'")

        then:
        run.code == 1
        ['inner.groovy:2: ', 'inner.groovy:5: in inner[x]', 'site.groovy:2: in outer[x]'].every { run.err.contains(it) }

        where:
        body << [
            "file 'f', mode: 644", "file 'f', content: nothing", "file 'f', require: 'exec[none]'", "'exec[none]' >> file('f')",
            "fail 'no'", '1 / 0', "new File('/none/none').text", "vhost 'v'", "file 'f', template: 'bad.gtpl'",
        ]
    }

    def 'describe shows a type, though a required parameter is missing'() {
        given:
        write('site.groovy', "def n = param 'n', type: 'number'\ninclude 'roles/types.groovy'\nprintln 'noise'\nn + 1")

        when:
        def run = japply('describe', 'vhost', '--from', 'site.groovy')

        then:
        run.code == 0
        run.out.startsWith('vhost: One site. Defined at roles/types.groovy:')
        run.out.contains('port (number; default 80)\n      Where it listens.\n  root (path; required)\n')
        !run.all.contains('hunter22')
        japply('describe', 'later', '--from', 'site.groovy').err.contains('param n: it is required')
        japply('describe', '--from', 'site.groovy', '-P', 'n=1').out.startsWith('vhost ')
    }

    def 'values in a command stay text, and a removed path may not end in an empty value'() {
        given:
        write('srv/keep', 'x')
        String type = '''
            define('job', attributes: [run: [:], old: [type: 'path']]) { name, a ->
                exec name, command: a.run
                file a.old, ensure: 'absent', force: true
            }
            job 'j', run: "touch $params.name", old: "srv/$params.app"
        '''

        expect:
        apply(type, '-P', 'name=a b', '-P', 'app=').err.contains('is an empty value')
        apply(type, '-P', 'name=a b', '-P', 'app=gone').code == 2
        file('a b').exists()
        file('srv/keep').exists()
    }
}
