package japply.spec.cli

import japply.resources.all.BuiltInTypes
import japply.spec.support.Result
import japply.spec.support.Workspace

/** Each device that shortens the start gives the same result as the slow way. */
class StartUpSpec extends Workspace {
    static final String SITE = '''\
        file 'f', content: 'a=1\\né\\n', mode: '0640', ensure: file
        file_line 'b', path: 'g', line: 'b=2', match: ~/^b=/, require: ['file[f]']
        exec 'true', returns: [0, 1], environment: [A: 'b'], cwd: null, noop: true
        notice 'done'
        '''.stripIndent()

    static List steady(Result result) {
        [result.code, *[result.out, result.err]*.replaceAll(/\d{8}-\d{6}-\w{4}|"millis":\d+/, '')]
    }

    def setup() {
        write('site.groovy', SITE)
        write('g', 'b=1\n')
    }

    /** The classes that the real command loads. */
    String loaded(String arguments) {
        sh("JAPPLY_JAVA_OPTS=-Xlog:class+load:file=../classes.log japply $arguments >/dev/null; cat ../classes.log")
    }

    def 'the arguments "#arguments" mean the same with and without the parser'() {
        given:
        write('other.groovy', "exec 'false'")
        write('@list', "notice 'at'")
        def run = { List<String> extra ->
            file('f').delete()
            write('g', 'b=1\n')
            [steady(japply(*arguments.tokenize(), *extra)), snapshot()]
        }

        expect: 'an option that changes nothing makes the parser read them'
        run([]) == run(['--color=auto'])

        where:
        arguments << ['site.groovy', 'site.groovy --noop', '--noop other.groovy site.groovy', '@list', 'missing', 'histroy', '--noop', '']
    }

    def 'declarations mean the same as data, from the cache and as Groovy code: #manifest'() {
        given: 'a first argument that is no literal keeps a declaration from becoming data'
        def preview = { String text -> steady(apply(text, '--noop', '--json')).take(2) }

        when:
        def asCode = preview(manifest.replaceAll(/(?m)^(\w+) ('\w+')/, '$1 true ? $2 : 0'))
        def asData = preview(manifest)
        def cached = preview(manifest)

        then:
        asData[0] == code
        asCode == asData
        cached == asData

        where:
        manifest                               | code
        SITE                                   | 2
        "file 'f', mode: 644\nexec 'a', no: 1" | 1
    }

    def 'a run that loads only its own types reports the same as one that has them all'() {
        given:
        def types = new BuiltInTypes()

        expect:
        types.names().collect { types.named(it).name() } == types.names()
        steady(shell('japply site.groovy --noop')) == steady(japply('site.groovy', '--noop'))
    }

    def 'a run of "#manifest" links no method of a record, which would take a twentieth of its time'() {
        given:
        write('source/a', 'a\n')
        write('short.groovy', manifest)
        loaded('short.groovy --noop')

        expect:
        String classes = loaded('short.groovy')
        classes.contains('.Applier ')
        !classes.contains('java.lang.runtime.ObjectMethods ')

        where:
        manifest << [
            "file 'copy', source: 'source', recurse: true",
            "file 'f', content: 'a'; exec 'true', unless: 'false'",
            '2.times { file_line "b$it", path: "g", line: "b=$it" }',
        ]
    }

    def 'a cached manifest of literals loads no parser, no Groovy and no unused type'() {
        when:
        loaded('site.groovy --noop')
        String classes = loaded('site.groovy --noop')

        then:
        classes.contains('.FileLine ')
        classes.readLines().findAll { it =~ / (picocli\.CommandLine |groovy\.|org\.codehaus\.|japply\S*\.(Cron|Pkg) )/ } == []
    }
}
