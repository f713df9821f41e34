package japply.spec.safety

import japply.spec.support.Machine
import japply.spec.support.Workspace
import spock.lang.Requires

/** A file with a second name is written in place, so a kill can leave it part old and part new. */
@Requires({ Machine.has('strace') })
class TornWriteSpec extends Workspace {
    def 'a write in place of #what content that is killed half way is repaired by the next run'() {
        given:
        String old = 'old\n' * 50_000
        String fresh = 'NEW\n' * lines
        write('f', old)
        write('source', fresh)
        sh('ln f other')
        write('site.groovy', "file 'f', source: 'source'")

        when:
        shell('strace -f -o /dev/null -P "$PWD/f" -e inject=write:error=EIO:signal=KILL:when=3 japply site.groovy')

        then:
        read('f').startsWith('NEW\n') && read('f').contains('old\n')

        when:
        def next = japply('-e', "notice 'another manifest'")

        then:
        next.code == 0
        next.all.contains("put back $work/f")
        ['f', 'other'].every { read(it) == old }

        when:
        def again = japply('site.groovy')

        then:
        again.code == 0
        ['f', 'other'].every { read(it) == fresh }

        where:
        what      | lines
        'longer'  | 60_000
        'shorter' | 40_000
    }
}
