package japply.spec.cli

import japply.spec.support.Machine
import japply.spec.support.Workspace
import org.junit.platform.engine.discovery.DiscoverySelectors
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder
import org.junit.platform.launcher.core.LauncherFactory
import org.junit.platform.launcher.listeners.SummaryGeneratingListener

/** What lets a team test its manifests and watch its machines: other facts, the catalog, and drift. */
class TestingManifestsSpec extends Workspace {
    def '--facts lies over the real facts'() {
        given:
        write('a.yaml', 'os: {family: Suse, release: {major: 15}}\nrole: db\nvirtual: null')
        write('b.json', '{"role": "web"}')

        expect:
        apply("println([facts.os.family, facts.os.release.major == '15', facts.role, facts.virtual, facts.kernel, !facts.os.name])",
            '-q', '--facts', 'a.yaml', '--facts', 'b.json').out == '[Suse, true, web, null, Linux, false]\n'
        japply('facts', 'os.family', '--facts', 'a.yaml').out == 'Suse\n'
        japply('facts', '--facts', write('own.json', japply('facts').out)).code == 0
    }

    def 'the facts #text are refused'() {
        when:
        def run = apply("file 'f', content: ''", '--facts', write('a.yaml', text))

        then:
        run.code == 1
        run.err.contains('a.yaml') && run.err.contains(message)

        where:
        text                 | message
        'os: {famliy: Suse}' | "did you mean 'family'"
        'os: Suse'           | 'os: expected a map'
        '[1]'                | 'must hold a map'
    }

    def 'the catalog has attributes and edges, and no secret'() {
        given:
        write('site.groovy', '''
            define('site') { name, a -> file name, content: "$a.port $a.key".bytes.encodeBase64().toString(), sensitive: true }
            site 'conf', port: 80, key: secret('sesame'), notify: 'exec[reload]'
            exec 'reload', command: 'true', refreshonly: 'yes', onlyif: { true }, stdin: { 'x' }
            file 'env', content: "key=${secret('sesame')}", mode: '0600'
            user 'shop', password: 'hashed'
            ''')

        when:
        def run = japply('validate', 'site.groovy', '--json')
        def catalog = run.json.catalog

        then:
        catalog*.title == ['conf', 'conf', 'reload', 'env', 'shop']
        catalog[0].attributes == [notify: ['exec[reload]'], port: 80, key: '[secret]']
        catalog[0].edges == [[to: 'exec[reload]', id: 2, reason: 'refresh']]
        catalog[1].bundle == 0 && catalog[1].attributes.content == '[secret]'
        catalog[2].attributes == [command: 'true', refreshonly: true, onlyif: '[closure]', stdin: '[closure]']
        catalog[3].attributes == [path: "$work/env".toString(), content: '[secret]', mode: '0600']
        !(run.all =~ /sesame|hashed/)
    }

    def '--noop -q prints what would change, and nothing otherwise'() {
        given:
        write('right', 'a\n')
        def manifest = "file(['right', 'f'], content: 'a\\n'); notice 'hello'; exec 'true', onlyif: false"

        expect:
        apply(manifest, '--noop', '-q').all.with { it.startsWith('would change file[f]') && it.endsWith('+a\n') }
        apply(manifest, '--noop', '-q', '--json').err == ''
        apply(manifest, '-q').all == ''
        apply(manifest, '--noop', '-q').all == ''
        apply("file 'g', content: '', noop: true", '--noop', '-q').out.contains('file[g]')
    }

    def "the manual's spec of a manifest passes"() {
        given:
        String page = new File(Machine.ROOT, 'docs/api.md').text
        write('site.groovy', page.find(/(?s)```groovy\n(.*?)```/) { it[1] })
        String source = page.find(/(?s)```groovy spock\n(.*?)```/) { it[1] }
            .replace('Japply.builder()', "Japply.builder().environment(${environment.inspect()}).workingFolder(Path.of('$work'))")

        def spec = DiscoverySelectors.selectClass(new GroovyClassLoader(Workspace.classLoader).parseClass(source))
        def listener = new SummaryGeneratingListener()

        when:
        // Spock keeps the state of a run in its thread.
        Thread.start {
            LauncherFactory.create().execute(LauncherDiscoveryRequestBuilder.request().selectors(spec).build(), listener)
        }.join()

        then:
        listener.summary.failures*.exception == []
        listener.summary.testsSucceededCount >= 2
    }
}
