package japply.spec.engine

import japply.catalog.Manifest
import japply.catalog.Secrets
import japply.catalog.apply.Options
import japply.catalog.files.Change
import japply.catalog.files.Content
import japply.catalog.graph.CatalogBuilder
import japply.catalog.journal.History
import japply.catalog.outcome.Listener
import japply.catalog.plan.Execution
import japply.catalog.plan.Plan
import japply.catalog.plan.Resource
import japply.catalog.process.Command
import japply.catalog.process.CommandLine
import japply.catalog.process.Context
import japply.catalog.run.Engine
import japply.catalog.state.StateFolder
import japply.spec.support.Workspace
import java.nio.file.Path
import java.time.Duration

/** Drives the applier with small resources of its own, which know nothing of pending work. */
class BarriersSpec extends Workspace {
    CatalogBuilder builder = new CatalogBuilder()
    List<String> seen = []
    Closure onFinished = { }

    def setup() {
        write('f', '')
        write('g', '')
    }

    def declare(String type, String title, Map attributes = [:], Resource resource) {
        def source = new Manifest('site', '', work.toPath(), work.toPath()).at(1)
        builder.declare(type, new CatalogBuilder.Written(title, attributes, source, []), resource)
    }

    def other(String title, Map attributes = [:], Closure<Plan> plan) {
        declare('other', title, attributes, [plan: plan] as Resource)
    }

    /** Adds the line to the file, unless it is there. */
    def edit(String name, String line, Closure look = { }) {
        def path = file(name).toPath()
        declare('edit', line, [path: { path }, managesContent: { true }, plan: { view ->
            look(view)
            def now = view.files().follow(path)
            String text = new String(now.content().bytes())
            text.contains(line) ? new Plan() : new Plan().add(new Change.Become(now, now.withContent(Content.of((text + line).bytes))))
        }] as Resource)
    }

    /** Like a package: one command notes its call and makes a file for each name, and for the names that it brings. */
    def item(String name, boolean wanted = true) {
        String script = wanted ? 'echo "$*" >> calls; for n; do [ $n != bad ] || exit 1; done; touch "$@" brought' : 'rm "$@"'
        declare('item', name, [plan: { view ->
            view.outside().ask(command('test', '-e', name)).succeeded() == wanted ?
                new Plan() : new Plan().execute(Execution.sharing(command('sh', '-c', script, 'sh', name), 4))
        }] as Resource)
    }

    def command(String... words) {
        CommandLine.of(words as List).in(Context.in(work.toPath()))
    }

    Map<String, String> run() {
        def state = new StateFolder(new File(scratch, 'state').toPath())
        def listener = [started: { }, finished: { onFinished(it) }, remark: { }, warn: { }, watcher: { null }] as Listener
        new Engine(state, new History(state, History.Bounds.DEFAULT), environment, new Secrets(), listener, { plan, view -> })
            .run(new Engine.Job(builder.build(), 'site', 'site'), new Options(false, [], [], false))
            .outcomes().collectEntries { [it.title(), it.status().word()] }
    }

    def 'edits wait for their write while later resources use only #way'() {
        given:
        edit('f', 'a')
        other('looker') { view -> look(view); seen << read('f'); new Plan() }

        expect:
        run() == [a: 'changed', looker: 'unchanged']
        seen == ['']

        where:
        way             | look
        'other files'   | { it.files().follow(Path.of('/')) }
        'accounts'      | { it.accounts().findUser('root') }
        'private copies' | { it.temp().tree(Path.of('/x'), Content.empty()) }
    }

    def 'asking the outside world writes the pending edits first'() {
        given:
        edit('f', 'a')
        other('asker') { view -> seen << view.outside().ask(command('cat', 'f')).text(); new Plan() }

        when:
        run()

        then:
        seen == ['a']
    }

    def 'an answer from outside is not reused after a write'() {
        given:
        Closure<Plan> ask = { view ->
            seen << view.outside().once('f', String) { view.outside().ask(command('cat', 'f')).text() }
            new Plan()
        }
        other('first', ask)
        edit('f', 'a')
        other('second', ask)

        when:
        run()

        then:
        seen == ['', 'a']
    }

    def 'a plan sees the edit of another file only once that is on disk'() {
        given:
        edit('f', 'a')
        edit('g', 'b') { view -> view.files().follow(file('f').toPath()); seen << read('f') }

        when:
        run()

        then:
        seen.unique() == ['a']
    }

    def 'a file is written before a later edit of what it was made from'() {
        given:
        edit('g', 'b') { view -> view.files().follow(file('f').toPath()) }
        edit('f', 'a')
        other('looker') { seen << read('g') + '|' + read('f'); new Plan() }

        when:
        run()

        then:
        seen == ['b|']
    }

    def 'neighbours share one command, around those that need nothing'() {
        given:
        write('there', '')
        ['a', 'there', 'b'].each { item(it) }

        expect:
        run() == [a: 'changed', there: 'unchanged', b: 'changed']
        read('calls') == 'a b\n'
    }

    def 'a resource is judged after the shared command before it'() {
        given:
        item('a')
        item('brought', false)

        expect:
        run() == [a: 'changed', brought: 'changed']
        !file('brought').exists()
    }

    def 'when a shared command fails, only the one to blame fails'() {
        given:
        ['a', 'bad', 'b'].each { item(it) }

        expect:
        run() == [a: 'changed', bad: 'failed', b: 'changed']
        read('calls') == 'a bad b\na\nbad\nb\n'
    }

    def 'a preparation runs once, after the pending edits, and is no change'() {
        given:
        edit('f', 'a')
        ['first', 'second'].each { title ->
            other(title) { view ->
                view.isPrepared('copy') ? new Plan() : new Plan().prepare('copy', Execution.of(command('sh', '-c', 'cat f >> g')))
            }
        }

        expect:
        run() == [a: 'changed', first: 'unchanged', second: 'unchanged']
        read('g') == 'a'
    }

    def 'a command that succeeds is a failure unless the machine confirms it'() {
        given:
        ['made', 'forgotten'].each { name ->
            other(name) {
                new Plan().execute(Execution.of(command('touch', 'made'))).confirm { it.files().follow(file(name).toPath()).requireFile() }
            }
        }

        expect:
        run() == [made: 'changed', forgotten: 'failed']
    }

    def 'a fault in a background job fails its own resource, and the run ends'() {
        given:
        def broken = new Command(command('cat').line(), command('cat').context(), { throw new LinkageError('broken') })
        def job = other('job') { new Plan().execute(new Execution(broken, [0], [], 1, Duration.ZERO, Execution.Output.NEVER, true, 0)) }
        other('dependent', [require: job]) { new Plan() }
        edit('f', 'a')

        expect:
        run() == [job: 'failed', dependent: 'skipped', a: 'changed']
    }

    def 'a fault in a pending write is not blamed on the resource that waits for it'() {
        given:
        int plans = 0
        edit('f', 'a') { assert plans++ == 0 }
        other('asker') { view -> view.outside(); new Plan() }

        expect:
        run() == [a: 'failed', asker: 'unchanged']
        read('f') == ''
    }

    def 'a listener that throws loses no outcome'() {
        given:
        edit('f', 'a')
        edit('g', 'b')
        onFinished = { assert it.title() != 'a' }

        expect:
        run() == [a: 'failed', b: 'changed']
    }
}
