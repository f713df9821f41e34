package japply.spec.files

import japply.spec.support.Machine
import japply.spec.support.Workspace
import spock.lang.Requires

class HousekeepingSpec extends Workspace {
    def 'tidy with #selectors removes #gone'() {
        given:
        ['d/a.log', 'd/old.log', 'd/sub/b.log', 'd/sub/deep/c.txt', 'outside/x.log'].each { write(it, it == 'd/a.log' ? 'x' * 2000 : '') }
        sh('touch -d "10 days ago" d/old.log; ln -s ../outside d/link')
        def listing = { sh('find d outside').readLines() }
        def before = listing()

        when:
        converge("tidy 'd', $selectors")

        then:
        (before - listing()).sort() == gone.collect { "d/$it" }

        where:
        selectors                                       | gone
        "matches: '*.log'"                              | ['a.log', 'old.log']
        "matches: '*.log', recurse: true"               | ['a.log', 'old.log', 'sub/b.log']
        'matches: ~/[bc]\\..*/, recurse: 2'             | ['sub/b.log']
        "age: '7d'"                                     | ['old.log']
        "size: '1k'"                                    | ['a.log']
        "max_size: 10, type: 'file'"                    | ['old.log']
        "linked_to: '../outside'"                       | ['link']
        "recurse: true, exclude: '*.log', ignore: 'deep'" | ['link']
        "recurse: true, rmdirs: true, exclude: ['*.log', 'link']" | ['sub/deep', 'sub/deep/c.txt']
    }

    @Requires({ Machine.canMount() })
    def 'xdev stays on the file system'() {
        expect:
        isolated('''
            mkdir -p d/m; mount -t tmpfs none d/m; touch d/a d/m/b
            japply -q -e "tidy 'd', recurse: true, xdev: true"; find d -type f
        ''').out == 'd/m/b\n'
    }

    def 'a writer goes on in the rotated log'() {
        given:
        write('app.log', 'one\n')
        sh('chmod 640 app.log')
        String before = sh('stat -c "%i %a" app.log')

        when:
        new FileOutputStream(file('app.log'), true).withCloseable { writer ->
            ['two\n', 'three\n', 'four\n'].each {
                converge("rotate '*.log', keep: 2")
                writer << it
            }
        }

        then:
        snapshot().findAll { it.key.startsWith('app') } == ['app.log': 'four\n', 'app.log.1': 'three\n', 'app.log.2': 'two\n']
        sh('stat -c "%i %a" app.log') == before
        sh('stat -c %a app.log.1') == '640'
    }

    def 'rename moves, disables, and replaces only by force'() {
        given:
        ['a', 'b', 'c'].each { write(it, it) }

        expect:
        apply("rename 'a', to: 'b'").err.contains('force')
        converge("rename 'a', to: 'b', force: true\nrename 'c', disable: true\nfile_line 'x', path: 'b', line: 'x'")
        snapshot() - snapshot().subMap('site.groovy') == [b: 'a\nx\n', 'c.disabled': 'c']
        sh('stat -c %a c.disabled') == '600'
    }

    def 'file_watch with #attributes sees #change: #codes'() {
        given:
        write('d/f', 'a\n')
        String manifest = "file_watch 'd', $attributes"
        assert apply(manifest).code == 0
        sh(change)

        expect:
        apply(manifest, '--noop').out.contains(says)
        (1..2).collect { apply(manifest).code } == codes

        where:
        attributes      | change          | codes  | says
        'diff: true'    | 'echo b >> d/f' | [2, 0] | '+b'
        'update: false' | 'rm d/f'        | [2, 2] | 'is gone'
        "hash: 'md5'"   | 'touch d/g'     | [2, 0] | 'is new'
        "hash: 'md5'"   | 'chmod 400 d/f' | [0, 0] | '0 would change'
        "report: 'all'" | 'chmod 400 d/f' | [2, 0] | 'to 0400'
    }

    def 'rotate passes over old copies, but not over a log whose name ends in a number'() {
        given:
        ['a.log', 'a.log-20260101', 'a.log.2.gz', 'host-10.0.0.1'].each { write("logs/$it", 'x') }

        when:
        converge("rotate 'logs/*'")

        then:
        file('logs').list().sort() == ['a.log', 'a.log-20260101', 'a.log.1', 'a.log.2.gz', 'host-10.0.0.1', 'host-10.0.0.1.1']
    }
}
