package japply.spec.cli

import static japply.api.ResourceResult.Status.CHANGED
import static japply.api.ResourceResult.Status.FAILED
import static japply.api.ResourceResult.Status.UNCHANGED

import com.tngtech.archunit.core.importer.ClassFileImporter
import japply.api.Japply
import japply.api.JapplyException
import japply.api.Manifests
import japply.api.RunListener
import japply.api.RunOptions
import japply.spec.support.Machine
import japply.spec.support.Workspace
import java.lang.reflect.Modifier
import java.nio.file.Path
import javax.tools.ToolProvider

class ApiSpec extends Workspace {
    List<String> printed = []
    Japply api

    def setup() {
        api = Japply.builder().environment(environment).workingFolder(work.toPath()).onPrint { printed << it }.build()
    }

    Manifests site(String text) {
        api.manifests().file(write('site.groovy', text).toPath())
    }

    def 'a manifest is previewed, applied and undone'() {
        given:
        def site = site("file 'f', content: params.text").parameter('text', 'new\n')
        write('f', 'old\n')

        when:
        def preview = site.preview()

        then:
        read('f') == 'old\n'
        preview.resources().first().diff().contains('-old\n+new')

        when:
        def report = site.apply()

        then:
        read('f') == 'new\n'
        report.resources().collect { [it.label(), it.source(), it.status()] } == [['file[f]', 'site.groovy:1', CHANGED]]
        site.apply().count(UNCHANGED) == 1
        japply('history').out.contains(report.run())

        when:
        def undone = api.undo()

        then:
        undone.putBack() == 1
        read('f') == 'old\n'
    }

    def 'a parameter wins over data, and keeps its type'() {
        given:
        write('d.yaml', 'a: data\nb: data')

        expect:
        site('notice "$params.a ${params.b + 1}"').data(Path.of('d.yaml')).parameter('b', 1).apply().resources()*.title() == ['data 2']
    }

    def 'a stream serves more than one run'() {
        given:
        def site = api.manifests().stream('piped', new ByteArrayInputStream("file 'f', content: ''".bytes))

        expect:
        [site.preview(), site.apply()]*.count(CHANGED) == [1, 1]
    }

    def 'all mistakes are thrown together, and nothing is touched'() {
        when:
        site("file 'f', content: ''\nfile 'g', contnet: ''\nexce 'true'").apply()

        then:
        JapplyException refused = thrown()
        refused.problems()*.source() == ['site.groovy:2', 'site.groovy:3']
        refused.message.contains("did you mean 'exec'?")
        !refused.runStarted()
        !file('f').exists()
    }

    def 'a resource that fails is in the report, apart from the rollback'() {
        when:
        def report = site("file 'f', content: ''\nexec 'false'").load().run(new RunOptions().rollbackOnFailure(true))

        then:
        report.failed()
        report.resources()*.status() == [CHANGED, FAILED]
        report.rollback()*.status() == [CHANGED]
        !file('f').exists()
    }

    def 'a loaded catalog runs only once'() {
        given:
        def catalog = site("notice 'a'").load()
        catalog.run(new RunOptions())

        when:
        catalog.run(new RunOptions())

        then:
        thrown(IllegalStateException)
    }

    def 'a listener can interrupt the run'() {
        given:
        def listener = [runStarted: { int resources, Runnable interrupt -> interrupt.run() }] as RunListener

        when:
        def report = site("file 'f', content: ''").load().run(new RunOptions().listener(listener))

        then:
        report.count(CHANGED) == 0
        !file('f').exists()
    }

    def 'the given state folder is used'() {
        when:
        Japply.builder().environment(environment).workingFolder(work.toPath()).stateFolder(Path.of('own')).build()
            .manifests().code('inline', "file 'f', content: ''").apply()

        then:
        file('own/format').exists()
        !new File(scratch, 'state').exists()
    }

    def 'no secret reaches the caller'() {
        when:
        site("def s = secret('hunter2')\nprintln 'is hunter2'\nthrow new IOException('hunter2')").load()

        then:
        JapplyException refused = thrown()
        printed == ['is [secret]']
        !"$refused.message ${refused.problems()*.code()} ${refused.trace()} $refused.cause".contains('hunter2')
    }

    def 'nothing is printed for the syntax error in #text'() {
        given:
        def (PrintStream out, PrintStream err) = [System.out, System.err]
        def seen = new ByteArrayOutputStream()
        System.out = System.err = new PrintStream(seen, true)

        when:
        site(text).load()

        then:
        thrown(JapplyException)
        seen.toString() == ''

        cleanup:
        System.out = out
        System.err = err

        where:
        text << ['exec "echo $1"', 'notice "a $(b)"', 'notice "$a \\d"', "notice 'open", 'notice `a`']
    }

    def 'only Main swaps a system stream'() {
        expect:
        new ClassFileImporter().importPackages('japply.api', 'japply.dsl', 'japply.catalog', 'japply.resources')
            .collectMany { it.methodCallsFromSelf }
            .findAll { it.targetOwner.name == 'java.lang.System' && it.name ==~ /set(Out|Err|In)/ } == []
    }

    def 'no public signature names an internal class'() {
        given:
        def types = new ClassFileImporter().importPackages('japply.api')*.reflect().findAll { Modifier.isPublic(it.modifiers) }

        expect:
        Japply in types
        types.collectMany { [*it.methods, *it.constructors, *it.fields] }*.toGenericString().findAll { it =~ /japply\.(?!api)/ } == []
    }

    def 'the example in the manual compiles'() {
        given:
        File source = write('Example.java', new File(Machine.ROOT, 'docs/api.md').text.find(/(?s)```java\n(.*?)```/) { it[1] })
        String classes = new File(Japply.protectionDomain.codeSource.location.toURI())

        expect:
        ToolProvider.systemJavaCompiler.run(null, null, null, '-proc:none', '-cp', classes, source.path) == 0
    }
}
