package japply.spec.examples

import japply.resources.all.BuiltInTypes
import japply.spec.support.Machine
import japply.spec.support.Workspace
import spock.lang.Requires

class DocsSpec extends Workspace {
    static final List<File> PAGES = [new File(Machine.ROOT, 'README.md')] +
        new File(Machine.ROOT, 'docs').listFiles().findAll { it.name.endsWith('.md') }.sort()

    static List<String> blocks(File page, String language) {
        page.getText('UTF-8').findAll(/(?s)```$language\n(.*?)```/) { it[1] }
    }

    def setup() {
        sh("cp -R '$Machine.ROOT/manifests/samples/.' .")
    }

    def 'the reference is what the types declare'() {
        expect:
        // To renew it: bin/japply describe --format markdown > docs/reference.md
        new File(Machine.ROOT, 'docs/reference.md').getText('UTF-8') == japply('describe', '--format', 'markdown').out
    }

    def 'the words of ensure and state may stand bare'() {
        given:
        def types = new BuiltInTypes()

        expect:
        types.names().collectMany { types.named(it).schema().attributes() }.findAll { it.name() in ['ensure', 'state'] }
            .collectMany { it.kind().words() } as Set == types.bareWords()
    }

    def 'the completion for IntelliJ is a script that names every type and its attributes'() {
        given:
        Map<String, Map> methods = [:]
        def binding = new Binding(contributor: { scope, body -> body() }, context: { }, scriptScope: { }, property: { },
            parameter: { it.name }, method: { methods[it.name] = it.params })

        when:
        new GroovyShell(binding).evaluate(japply('describe', '--format', 'gdsl').out)

        then:
        methods.keySet().containsAll(new BuiltInTypes().names() + 'insert_lines')
        methods.shellvar.attributes.containsAll(['uncomment', 'notify'])
    }

    def 'the manifests in #page.name load'() {
        expect:
        blocks(page, 'groovy').every { apply(it, '--noop', '--tags', 'none', '-P', 'password=hunter2').code == 0 }

        where:
        page << PAGES.findAll { blocks(it, 'groovy') }
    }

    // A page's last manifest so far is site.groovy. The files are the samples, and live in /tmp/try.
    @Requires({ data.page.name != 'README.md' || Machine.canMount() })
    def 'the commands in #page.name print what it says'() {
        given:
        def steady =
            { String text -> text.replace(work.path, '/tmp/try').replaceAll(/\d{8}-\d{6}-\w{4}/, 'RUN').replaceAll(/(?m) +$/, '').strip() }
        List<List> found = page.getText('UTF-8').findAll(/(?s)```(groovy|console)\n(.*?)```/) { it.drop(1) }

        expect:
        found.each { String language, String block ->
            if (language == 'groovy') {
                write('site.groovy', block)
            } else {
                block.split(/(?m)^\$ /).drop(1)*.split('\n', 2).each { assert steady(shell(it[0]).out) == steady(it[1]) }
            }
        }

        where:
        page << PAGES.findAll { blocks(it, 'console') }
    }

    def 'the links in #page.name lead somewhere'() {
        expect:
        page.text.findAll(/]\(([\w.\/-]+)(?:#[\w-]+)?\)/) { it[1] }.findAll { !new File(page.parentFile, it).exists() } == []

        where:
        page << PAGES
    }
}
