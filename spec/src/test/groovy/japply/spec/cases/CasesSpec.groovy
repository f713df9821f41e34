package japply.spec.cases

import groovy.json.JsonSlurper
import groovy.transform.Memoized
import japply.spec.support.InMemory
import japply.spec.support.Machine
import japply.spec.support.Result
import japply.spec.support.Workspace
import spock.lang.AutoCleanup
import spock.lang.Requires
import spock.lang.Shared

/** Runs the cases in spec/cases: a preview, the real run and a second run, with the files saved in each usual way. */
class CasesSpec extends Workspace {
    static final Map CODES = [changed: 2, unchanged: 0, failed: 4, 'changed+failed': 6, refused: 1]
    static final Map<String, Closure<byte[]>> FORMS = [
        plain: { it.getBytes('UTF-8') },
        crlf: { it.replace('\n', '\r\n').getBytes('UTF-8') },
        bom: { ('\uFEFF' + it).getBytes('UTF-8') },
        utf16: { ('\uFEFF' + it.replace('\n', '\r\n')).getBytes('UTF-16LE') },
        latin1: { it.getBytes('ISO-8859-1') },
    ]

    // On a disk, syncing and then deleting the journals takes half the time of a case.
    @Shared
    @AutoCleanup('deleteDir')
    File memory = InMemory.folder()

    @Shared
    String cachedCase

    @Memoized
    static List<List> rows(boolean augeas) {
        List<Map> all = ['recorded', 'beyond', 'found'].collectMany { new File(Machine.ROOT, "spec/cases/$it").listFiles().sort() as List }
            .collectMany { it.readLines('UTF-8') }.collect { new JsonSlurper().parseText(it) as Map }
        all.findAll { it.id.startsWith('augeas/') == augeas }
            .collectMany { sample -> FORMS.keySet().findAll { canBeSavedAs(sample, it) }.collect { [sample.id, it, sample] } }
            .findAll { id, form, sample -> "$id, saved as $form" =~ (System.getenv('CASES') ?: '') }
    }

    /** Only where the manifest and the result do not depend on the bytes. */
    static boolean canBeSavedAs(Map sample, String form) {
        Map after = sample.after == null ? sample.before : sample.after
        List texts = sample.before.values().toList() + after.values().toList()
        boolean neutral = texts && !sample.commands && after.keySet() == sample.before.keySet() &&
            !(sample.manifest =~ /(?m)(encoding|validate|onlyif|unless|content|size):|^(exec|include) /) &&
            texts.every { it instanceof String && it.contains('\n') && !(it =~ /[\r\uFEFF]/) }
        form == 'plain' || (neutral && (form != 'latin1' ||
            (sample.manifest ==~ /\p{ASCII}*/ && texts.join() ==~ /[\x00-\xFF]*/ && !(texts.join() ==~ /\p{ASCII}*/))))
    }

    static Map<String, String> saved(Map files, String form) {
        files.collectEntries { name, content ->
            [name, content instanceof Map ? content.latin1 : new String(FORMS[form](content), 'ISO-8859-1')]
        }
    }

    /** The first form of a case compiles its manifest, and the other forms find it in the cache. */
    void prepareFor(Map sample) {
        def (folder, cache) = ['scratch', 'cache'].collect { new File(memory, it) }
        assert folder.deleteDir() && (sample.id == cachedCase || cache.deleteDir())
        cachedCase = sample.id
        useScratch(folder)
        environment.JAPPLY_CACHE_DIR = cache.path
    }

    void check(Map sample, String form) {
        prepareFor(sample)
        Map<String, String> before =
            saved(sample.before + ['manifest.groovy': [latin1: new String(sample.manifest.getBytes('UTF-8'), 'ISO-8859-1')]], form)
        Map<String, String> after = sample.after == null ? before : saved(sample.after, form) + before.subMap('manifest.groovy')
        before.each { name, bytes -> write(name, bytes.getBytes('ISO-8859-1')) }

        Result preview = japply('manifest.groovy', '--detailed-exitcodes', '--noop')
        assert snapshot() == before
        assert sample.commands || preview.code == CODES[sample.outcome]

        Result real = japply('manifest.groovy', '--detailed-exitcodes')
        assert real.code == CODES[sample.outcome]
        assert snapshot() == after
        assert sample.says.every { real.all.contains(it) }
        assert !(['a fault in japply', '\tat '] + (sample.never_says ?: [])).any { (preview.all + real.all).contains(it) }

        assert sample.commands || real.code != 2 || japply('manifest.groovy', '--detailed-exitcodes').code == 0
    }

    @Requires({ CasesSpec.rows(false) })
    def '#id, saved as #form'() {
        expect:
        check(sample, form)

        where:
        [id, form, sample] << rows(false)
    }

    @Requires({ Machine.has('augtool') && CasesSpec.rows(true) })
    def '#id through augtool, saved as #form'() {
        expect:
        check(sample, form)

        where:
        [id, form, sample] << rows(true)
    }
}
