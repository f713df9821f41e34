package japply.spec.safety

import japply.spec.support.Machine
import japply.spec.support.Result
import japply.spec.support.Workspace
import spock.lang.Requires

/** Real processes that are killed, interrupted, or run at the same time. */
class CrashSpec extends Workspace {
    def 'a kill while writing leaves each file whole, and the next run finishes, with seed #seed'() {
        given:
        String old = 'filler\n' * 30_000
        (1..30).each { write("d/f$it", old) }
        write('site.groovy', (1..30).collect { "file_line 'x', path: 'd/f$it', line: 'new', notify: 'exec[touch done]'\n" }.join() +
            "exec 'touch done', refreshonly: true")
        def random = new Random(seed)
        File watched = file("d/f${random.nextInt(1, 20)}")

        when:
        Process run = start('exec japply site.groovy -q')
        while (run.alive && watched.length() == old.size()) {
            Thread.sleep(1)
        }
        Thread.sleep(random.nextInt(20))
        run.destroyForcibly().waitFor()

        then:
        (1..30).every { read("d/f$it") in [old, old + 'new\n'] }
        japply('site.groovy').code == 0
        file('d').listFiles()*.text == [old + 'new\n'] * 30
        file('done').exists()

        where:
        seed << (1..6)
    }

    @Requires({ Machine.has('strace') })
    def 'a kill at #moment is cleared up by the next run'() {
        given:
        write('d/f', 'a\n')
        sh(setup)
        write('site.groovy', "lineinfile 'x', path: 'd/f', line: 'first', insertbefore: 'BOF'")
        sh('japply site.groovy --tags none')

        when:
        shell("strace -f -o /dev/null $strace japply site.groovy")

        then:
        snapshot().findAll { it.key.startsWith('d/') }*.value.sort() == left
        japply('-e', "notice 'another manifest'").code == 0
        snapshot().findAll { it.key.startsWith('d/') } == ['d/f': 'a\n']

        where:
        moment               | setup          | strace                                              | left
        'the rename'         | ''             | '-e inject=/^rename:error=EIO:signal=KILL'          | ['a\n', 'first\na\n']
        'a write in place'   | 'ln d/f other' | '-P "$PWD/d/f" -e inject=write:error=EIO:signal=KILL:when=2' | ['a\nrst\na\n']
    }

    @Requires({ Machine.root && Machine.has('strace', 'setfattr') })
    def 'a repair gives privileges back only to the same owner, here after `#meanwhile`'() {
        given:
        write('f', 'a\n')
        write('site.groovy', "lineinfile 'x', path: 'f', line: 'first', insertbefore: 'BOF'")
        sh('''
            ln f other; chown nobody f; chmod 4755 f; setfattr -n security.capability -v 0x0100000200040000000000000000000000000000 f
            japply site.groovy --tags none
        ''')

        when:
        shell('strace -f -o /dev/null -P "$PWD/f" -e inject=write:error=EIO:signal=KILL:when=2 japply site.groovy')
        sh(meanwhile)

        then:
        japply('-e', "notice 'another manifest'").code == 0
        sh('echo $(cat f) $(stat -c %a f) $(getfattr -m capability f | grep -c capability)') == left

        where:
        meanwhile      | left
        'true'         | 'a 4755 1'
        'chown root f' | 'a 755 0'
    }

    @Requires({ Machine.has('strace') })
    def '#fault in the middle of a tree leaves whole files that undo takes back'() {
        given:
        (1..250).each { write("from/d${it % 3}/f$it", "new $it\n") }
        (1..125).each { write("to/d${it % 3}/f$it", "old $it\n") }
        write('site.groovy', "file 'to', source: 'from', recurse: true")
        sh('japply site.groovy --tags none')
        def start = snapshot()

        when:
        shell("strace -f -o /dev/null -e inject=$injected japply site.groovy -q")

        then:
        snapshot().findAll { it.key ==~ /to\/d.\/f.*/ }.every { name, text -> text ==~ /(old|new) ${name.takeAfter('/f')}\n/ }
        japply('undo').code == 0
        snapshot() == start

        where:
        fault                     | injected
        'a kill before the sync'  | 'syncfs:signal=KILL'
        'a kill between renames'  | 'renameat2:signal=KILL:when=40'
        'a failure to rename'     | '/^rename:error=EIO:when=30+'
        'a failure to sync'       | 'syncfs,fsync:error=EIO:when=3+'
    }

    @Requires({ Machine.has('strace') })
    def 'no file of a group gets its name before the journal and the file are synced'() {
        given:
        (1..5).each { write("f$it", '') }
        write('site.groovy', (1..5).collect { "file_line 'x', path: 'f$it', line: 'x'\n" }.join())
        sh('japply site.groovy --tags none')

        when:
        sh('strace -f -y -o ../calls -e trace=fsync,fdatasync,/^rename japply site.groovy -q')

        then:
        read('../calls').readLines().findResults { call ->
            call =~ /sync.*\.open>/ ? 'journal' : call =~ /fsync.*~>/ ? 'file' : call =~ /rename.*~"/ ? 'rename' :
                call =~ /fsync.*\/work>/ ? 'folder' : null
        } == ['journal'] + ['file'] * 5 + ['rename'] * 5 + ['folder', 'journal']
    }

    def 'on SIGTERM the command is ended and the report is printed'() {
        given:
        write('site.groovy', "file 'f', content: ''\nexec 'sleep 60 & echo \$! > pid; wait'\nfile 'g', content: ''")
        Process run = start('exec japply site.groovy')
        await { file('pid').length() > 0 }

        when:
        run.toHandle().destroy()
        def result = finish(run)

        then:
        result.code == 143
        result.out.contains('was interrupted') && result.out.contains('1 changed, 0 unchanged, 1 failed, 1 skipped')
        !(shell('grep State /proc/$(cat pid)/status').out =~ /State:\s+[RS]/)
    }

    def 'six runs at once, with their own state folders, lose no edit'() {
        given:
        write('f', '')
        (1..6).each { write("${it}.groovy", "20.times { file_line \"\$it\", path: 'f', line: \"$it-\$it\", unless: { false } }") }

        when:
        List<Result> results = (1..6).collect { start("japply ${it}.groovy --state-dir ../state$it") }.collect { finish(it) }

        then:
        results*.code == [0] * 6
        read('f').readLines().sort() == [1..6, 0..19].combinations()*.join('-').sort()
    }

    def 'an edit is made again on what another program wrote meanwhile'() {
        given:
        write('f', 'a\n')

        when:
        def run = apply("file_line 'x', path: 'f', line: 'ours', validate: 'grep -q theirs %s || echo theirs >> f'")

        then:
        run.code == 2
        read('f') == 'a\ntheirs\nours\n'
    }

    def 'a second run of a manifest says that it waits'() {
        given:
        write('site.groovy', "exec 'touch started; until test -e go; do sleep 0.05; done'")
        Process first = start('japply site.groovy')
        await { file('started').exists() }

        when:
        Process second = start('japply site.groovy 2> said')
        await { file('said').exists() && read('said').contains("waiting for another run of $work/site.groovy") }
        write('go', '')

        then:
        [first, second].collect { finish(it).code } == [0, 0]
    }

    def 'a manifest can call japply, even on itself'() {
        given:
        write('site.groovy', '''
            setting params.inner ? 'inner' : 'outer', path: 'f', value: 1
            exec 'japply site.groovy -P inner=yes', unless: { params.inner }, timeout: 60
        ''')

        expect:
        shell('japply site.groovy').code == 0
        read('f') == 'outer=1\ninner=1\n'
    }
}
