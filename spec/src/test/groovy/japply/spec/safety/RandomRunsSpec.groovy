package japply.spec.safety

import japply.spec.support.Machine
import japply.spec.support.RandomSite
import japply.spec.support.Result
import japply.spec.support.TreeSnapshot
import japply.spec.support.Workspace
import spock.lang.Requires

/** What holds for any manifest over any tree. {@code RANDOM_SEEDS=100-900} tries other seeds. */
class RandomRunsSpec extends Workspace {
    private static List<Integer> seeds() {
        List<Integer> ends = (System.getenv('RANDOM_SEEDS') ?: '1-30').tokenize('-')*.toInteger()
        (ends.first()..ends.last()).toList()
    }

    def 'the preview is true, a second run settles and undo puts all back, with seed #seed'() {
        given:
        def site = new RandomSite(seed, file('tree'))
        TreeSnapshot start = tree()

        when:
        Result preview = apply(site.manifest, '--noop', '--json')

        then: 'the preview touched nothing'
        holds(site) { start.touched(tree()) }

        when:
        Result first = apply(site.manifest, '--json')
        TreeSnapshot afterFirst = tree()

        then: 'the preview was true'
        first.code in [0, 2, 4, 6]
        holds(site) { surprises(preview, first) }

        when:
        Result second = apply(site.manifest, '--json')

        then: 'the second run had no work'
        holds(site) { site.tangled || first.code > 2 ? [] : afterFirst.touched(tree()) + busy(second) }

        when:
        List<Result> undos = [second, first].findAll { isInHistory(it) }.collect { japply('undo', it.json.run) }

        then: 'all is back'
        holds(site) { start.differences(tree()) + undos.findAll { it.code != 0 }*.err }

        where:
        seed << seeds()
    }

    @Requires({ Machine.canMount() })
    def 'after each resource, a guard sees in the preview what it sees in the run, with seed #seed'() {
        given:
        def site = new RandomSite(seed, file('tree'))
        File seen = write('../seen', '')
        write('look', '''
            { find tree -printf '%p %y %m %U %G %l\\n'; find tree -type f -exec md5sum {} +; } |
                sed -E 's/[0-9]{8}-[0-9]{6}-....~/~/' | sort | sed "s/^/$1 /" >> ../seen
        ''')
        String manifest = site.resources.withIndex().collect { line, i -> "$line\nexec 'look$i', unless: 'sh look $i'\n" }.join()

        when:
        Result preview = apply(manifest, '--noop', '--json')
        List<String> previewed = seen.readLines()
        seen.text = ''
        apply(manifest)

        then:
        holds(site) { preview.json.resources.findAll { it.uncertain }*.doubt }
        holds(site) { (previewed - seen.readLines()).collect { "only previewed: $it" } + (seen.readLines() - previewed) }

        where:
        seed << seeds().findAll { it % 3 == 0 }
    }

    def 'a failure at the end rolls all back, with seed #seed'() {
        given:
        def site = new RandomSite(seed, file('tree'))
        TreeSnapshot start = tree()

        when:
        Result run = apply(site.manifest + "exec 'false'", '--rollback-on-failure')

        then:
        run.code in [4, 6]
        holds(site) { start.differences(tree()) }

        where:
        seed << seeds()
    }

    private TreeSnapshot tree() {
        new TreeSnapshot(file('tree'))
    }

    private boolean isInHistory(Result run) {
        run.json.run && japply('history').out.contains(run.json.run as String)
    }

    private static List<String> busy(Result run) {
        run.json.resources.findAll { it.status != 'unchanged' }.collect { "$it.title: $it.message".toString() }
    }

    /** The resources that the preview was sure of, and that then went another way. */
    private static List<String> surprises(Result preview, Result real) {
        preview.json.resources.findAll { !it.uncertain }.findResults { foreseen ->
            Map happened = real.resource(foreseen.title)
            foreseen.subMap('status', 'diff') == happened.subMap('status', 'diff') ? null :
                "$foreseen.title: $foreseen.status ($foreseen.message) became $happened.status ($happened.message)".toString()
        }
    }

    /** Fails with the whole site, which is what it takes to understand a broken promise. */
    private static void holds(RandomSite site, Closure<List<?>> findBreaches) {
        List<?> breaches = findBreaches()
        if (breaches) {
            throw new AssertionError("${breaches.join('\n')}\n$site" as Object)
        }
    }
}
