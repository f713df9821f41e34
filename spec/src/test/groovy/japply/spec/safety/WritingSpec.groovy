package japply.spec.safety

import japply.spec.support.Machine
import japply.spec.support.Workspace
import spock.lang.Requires

class WritingSpec extends Workspace {
    static final String AS_NOBODY =
        'setpriv --reuid=nobody --regid=nogroup --clear-groups "$JAVA_HOME/bin/java" -jar lib/japply.jar --state-dir own -e'
    static final String GIVE_CAPABILITY = 'setfattr -n security.capability -v 0x0100000200040000000000000000000000000000'
    static final String EDIT =
        "file_line 'x', path: 'd/f', line: 'b' * 9000, notify: 'exec[touch refreshed]'\nexec 'touch refreshed', refreshonly: true"

    def 'a file is replaced in one step, and not at all when nothing changes'() {
        given:
        write('d/f', 'a\n')
        String first = sh('stat -c %i d/f')

        when:
        converge(EDIT)
        String second = sh('stat -c "%i %y" d/f')
        apply(EDIT)

        then:
        !second.startsWith(first + ' ')
        sh('stat -c "%i %y" d/f') == second
    }

    @Requires({ Machine.root && Machine.has('setfacl', 'setfattr') })
    def 'a write keeps owner, special bits, ACL and extended attributes, and so does undo, for #links name(s)'() {
        given:
        write('d/f', 'a\n')
        sh("""
            chown 12:34 d/f; setfacl -m u:56:rw d/f; chmod 6750 d/f; setfattr -n user.note -v hi d/f; setfattr -n trusted.x -v y d/f
            setfacl -d -m u:78:rwx d; ${links > 1 ? 'ln d/f other' : ''}
        """)
        String inspect = 'stat -c "%u %g %a %h" d/f; getfattr -d -m - d/f'
        String before = sh(inspect)

        expect:
        apply(EDIT).code == 2
        sh(inspect) == before
        japply('undo').code == 0
        sh(inspect) == before
        read('d/f') == 'a\n'

        where:
        links << [1, 2]
    }

    @Requires({ Machine.has('setfacl') })
    def "a file gains no ACL from its folder's default, but a new file does"() {
        given:
        write('d/f', 'a\n')
        sh('setfacl -d -m u:78:rwx d')

        when:
        converge(EDIT + "\nfile 'd/new', content: ''")

        then:
        !sh('getfacl -n d/f').contains('78')
        sh('touch d/model; getfacl -nc d/model') == sh('getfacl -nc d/new')
    }

    @Requires({ Machine.has('strace') })
    def 'the temporary file starts private, and journal, file and folder are synced in that order'() {
        given:
        write('d/f', 'a\n')
        write('site.groovy', "file_line 'x', path: 'd/f', line: 'b'")

        expect:
        sh('strace -f -y -o trace -e trace=openat,fsync,fdatasync,/^rename japply site.groovy -q; cat trace') =~
            /(?s)fdatasync\(\d+<[^>]*\.open>.*\.japply-\w+~", [^\n]*O_EXCL[^\n]*0600.*fsync\(\d+<[^>]*~>.*rename.*fsync\(\d+<[^>]*\/d>/
    }

    @Requires({ Machine.canMount() })
    def '#fault leaves the old file whole, names the cause and fires no refresh'() {
        given:
        write('site.groovy', EDIT)

        when:
        def run = isolated("""
            mkdir d; mount -t tmpfs -o size=8k none d; echo a > d/f; $setup
            japply site.groovy; echo "exit \$?"; echo "left: \$(ls -A d | grep -v other) \$(cat d/f)"
            sed -i 's/.b. . 9000/"a"/' site.groovy; japply site.groovy
        """)

        then:
        run.out.contains("$work/d/f") && run.out.contains(cause) && run.out.contains('exit 4')
        run.out.contains('left: f a\n')
        !file('refreshed').exists()

        where:
        fault                    | setup                       | cause
        'a full disk'            | ''                          | 'No space left on device'
        'a full disk, in place,' | 'ln d/f d/other'            | 'No space left on device'
        'a read-only mount'      | 'mount -o remount,ro d'     | 'Read-only file system'
        'an immutable file'      | 'chattr +i d/f'             | 'immutable'
    }

    @Requires({ Machine.canMount() })
    def 'a journal that fills up under a group of files of #bytes bytes can undo those that were changed'() {
        given:
        count.times {
            write("source/$it", 'new\n')
            write("copy/$it", 'x' * bytes)
        }
        write('site.groovy', "file 'copy', source: 'source', recurse: true")
        def before = snapshot()

        when:
        def run = isolated("""
            mkdir state; mount -t tmpfs -o size=$room,mode=700 none state
            japply site.groovy -q --state-dir state; echo "exit \$?, changed \$(grep -l new copy/* | wc -l)"
            mount -o remount,size=20m state; japply undo -q --state-dir state; echo "undo \$?"
        """)

        then:
        run.out.contains('No space left on device')
        run.out =~ /exit 4, changed [1-9]\d*\nundo 0\n/
        snapshot() == before

        where:
        count | bytes  | room
        60    | 1000   | '32k'
        12    | 100000 | '500k'
    }

    @Requires({ Machine.root })
    def 'a preview knows that a link is no longer followed once its folder has another owner'() {
        given:
        write('d/f', 'a\n')
        sh('ln -s d link; chown -h nobody link d')
        String manifest = '''\
            file 'link/f', mode: '0600'
            file 'd', owner: 'root', require: 'file[link/f]'
            file 'link/g', content: 'x'
            '''.stripIndent()

        expect:
        [['--noop'], []].every { apply(manifest, *it).err.contains("will not follow the symbolic link $work/link") }
    }

    @Requires({ Machine.canMount() })
    def 'a bind-mounted file is rewritten in place'() {
        given:
        ['d/f', 'real'].each { write(it, 'a\n') }
        write('site.groovy', EDIT)

        expect:
        isolated('mount --bind real d/f && japply site.groovy').code == 0
        read('real').startsWith('a\nbbb')
    }

    @Requires({ Machine.canMount() })
    def 'attributes are set and lifted as by chattr'() {
        expect:
        isolated('''
            set -e; mkdir d; mount -t tmpfs none d; echo a > d/f
            japply -q -e "file_line 'x', path: 'd/f', line: 'b', attributes: '+id'"; lsattr d/f | tr -d -
            japply -q -e "file_line 'x', path: 'd/f', line: 'c', attributes: '-i'"; lsattr d/f | tr -d -; cat d/f
        ''').out == 'id d/f\nd d/f\na\nb\nc\n'
    }

    @Requires({ Machine.root && Machine.has('setfattr') })
    def 'the parts of an SELinux label are set where a file has one'() {
        given:
        ['labelled', 'plain'].each { write(it, '') }
        sh('setfattr -n security.selinux -v system_u:object_r:etc_t:s0:c1 labelled')

        when:
        converge("['labelled', 'plain'].each { file_line 'x', path: it, line: 'a', setype: 'shadow_t' }")

        then:
        sh('getfattr --only-values -n security.selinux labelled | tr -d "\\\\0"') == 'system_u:object_r:shadow_t:s0:c1'
    }

    @Requires({ Machine.root })
    def 'without permission the preview and the run fail alike, and unsafe_writes writes in place'() {
        given:
        write('d/f', 'a\n')
        sh("cp -rp '$Machine.ROOT/cli/target/lib' lib; mkdir own; chown nobody d/f own; chmod a+rx '$scratch'")

        expect:
        ['', '--noop'].every {
            shell("$AS_NOBODY \"setting 'k', path: 'd/f', value: 1, group: 'nogroup'\" $it").out.contains('Permission denied')
        }
        shell("$AS_NOBODY \"setting 'k', path: 'd/f', value: 1, group: 'nogroup', unsafe_writes: true\"").code == 0
        read('d/f') == 'a\nk=1\n'
    }

    @Requires({ Machine.root })
    def 'a file that its owner empties in place keeps its setuid bit, and can be put back'() {
        given:
        write('own/f', 'a\n')
        sh("cp -rp '$Machine.ROOT/cli/target/lib' lib; chown -R nobody:nogroup own; chmod a+rx '$scratch'; chmod 4711 own/f")

        expect:
        shell("$AS_NOBODY \"rotate 'own/f', size: '1'\"").code == 0
        sh('stat -c "%a %s" own/f') == '4711 0'
        shell(AS_NOBODY.replace('--state-dir own -e', 'undo --state-dir own')).code == 0
        sh('stat -c "%a %s" own/f') == '4711 2'
    }

    @Requires({ Machine.root })
    def "an ordinary user is refused #change that would take the setuid bit from another user's file"() {
        given:
        write('own/f', 'a\n')
        sh("cp -rp '$Machine.ROOT/cli/target/lib' lib; chown nobody own; chmod a+rx '$scratch'; chmod 4777 own/f")

        expect:
        ['--noop', ''].every { shell("$AS_NOBODY \"$manifest\" $it").out.contains('a write would drop its setuid bit') }
        sh('stat -c %a own/f; cat own/f') == '4777\na'

        where:
        change       | manifest
        'an edit'    | "file_line 'x', path: 'own/f', line: 'b'"
        'a rotation' | "rotate 'own/f', size: '1'"
    }

    @Requires({ Machine.canMount() && Machine.has('setfattr') })
    def 'a file keeps its capabilities through #change'() {
        given:
        write('site.groovy', manifest)

        expect:
        isolated("""
            mkdir d; mount -t tmpfs -o size=8k none d; echo a > d/f; ln d/f d/other; $GIVE_CAPABILITY d/f
            japply site.groovy > /dev/null 2>&1; echo \$?; wc -c < d/f; getfattr -m capability d/f | grep -c capability
        """).out.readLines() == [code, size, 1]*.toString()

        where:
        change                        | manifest                  | code | size
        'a rotation'                  | "rotate 'd/f', size: '1'" | 0    | 0
        'a failed write in its place' | EDIT                      | 4    | 2
    }

    def 'validate gets the copy as one word in #command, wherever TMPDIR is'() {
        given:
        write('f', 'a\n')
        environment.TMPDIR = write("it's a tmp/kept", '').parent

        when:
        converge("file_line 'x', path: 'f', line: 'b', validate: ${command.inspect()}")

        then:
        read('f') == 'a\nb\n'

        where:
        command << ['grep -qx b %s', 'grep -qx b "%s"', "grep -qx b '%s' && test -f %s", ['grep', '-qx', 'b', '%s']]
    }

    def 'backup leaves one copy of the file as it was before the run'() {
        given:
        write('f', 'a\n')

        when:
        converge("['b', 'c'].each { file_line it, path: 'f', line: it, backup: true }")

        then:
        snapshot().findAll { it.key ==~ /f\.\d{8}-\d{6}-\w{4}~/ }*.value == ['a\n']
    }

    @Requires({ Machine.root })
    def "root follows another user's link only to that user's own file"() {
        given:
        ['ours/f', 'theirs'].each { write(it, 'a\n') }
        sh('ln -s ours/f to-ours; ln -s ours to-folder; ln -s ours/new to-nothing; ln -s theirs to-theirs; chown -h nobody to-* theirs')

        expect:
        apply("['to-ours', 'to-folder/f', 'to-nothing', 'to-theirs'].each { setting it, key: 'k', path: it, value: 1 }", '--json')
            .statuses ==
            ['to-ours': 'failed', 'to-folder/f': 'failed', 'to-nothing': 'failed', 'to-theirs': 'changed']
        file('ours').list() as List == ['f']
        read('ours/f') == 'a\n'
    }

    def 'state in a folder that others can write is refused'() {
        given:
        apply("file 'a', content: ''")
        assert sh('stat -c %a ../state') == '700'
        sh('chmod 777 ../state')

        expect:
        with(apply("file 'b', content: ''")) {
            code == 1
            err.contains('another user')
        }
    }

    def '#what is refused as text'() {
        given:
        sh(setup)

        expect:
        with(apply("file_line 'x', path: '$path', line: 'a'")) {
            code == 4
            err.contains(says)
        }

        where:
        what           | setup                  | path        | says
        'a large file' | 'truncate -s 257M f'   | 'f'         | '256 MB'
        'a pipe'       | 'mkfifo f'             | 'f'         | 'not a regular file'
        'a device'     | ''                     | '/dev/zero' | 'not a regular file'
        'a link loop'  | 'ln -s f f'            | 'f'         | 'Too many levels'
    }

    def 'a pattern that runs away is stopped'() {
        given:
        write('f', 'a' * 60 + '\n')

        expect:
        apply("file_line 'x', path: 'f', line: 'b', match: '(.*a){30}b'").err.contains('ran for over 5 s')
    }

    @Requires({ Machine.canMount() })
    def 'a mount in the way of #change fails it before anything is removed'() {
        given:
        write('site.groovy', manifest)

        expect:
        isolated('''
            mkdir -p d/m; mount -t tmpfs none d/m; echo a | tee f d/a d/m/f d/z > /dev/null
            japply site.groovy --noop > /dev/null 2>&1; echo $?; japply site.groovy > /dev/null 2>&1; echo $?; cat f d/a d/m/f d/z
        ''').out == '4\n4\na\na\na\na\n'

        where:
        change        | manifest
        'a removal'   | "file 'd', ensure: absent, force: true"
        'a rename'    | "rename 'f', to: 'd/m/f', force: true"
        'a hard link' | "file 'd/m/f', ensure: hardlink, target: 'f'"
    }

    @Requires({ Machine.root })
    def 'an ordinary user copies a read-only tree'() {
        given:
        write('src/e/f', 'a\n')
        sh("cp -rp '$Machine.ROOT/cli/target/lib' lib; mkdir own; chown nobody own; chmod a+rx '$scratch'; chmod 555 src src/e")

        expect:
        shell("$AS_NOBODY \"file 'own/copy', source: 'src', recurse: true, preserve: true\"").code == 0
        sh('stat -c %a own/copy own/copy/e; cat own/copy/e/f') == '555\n555\na'
    }

    @Requires({ Machine.root })
    def 'an ordinary user previews a tree that takes the place of a read-only file'() {
        given:
        write('own/d', 'a\n')
        sh("cp -rp '$Machine.ROOT/cli/target/lib' lib; chown -R nobody own; chmod a+rx '$scratch'; chmod 700 own; chmod 444 own/d")
        String tree = "file 'own/d', ensure: directory; file 'own/d/e/f', content: 'b', parents: true"

        expect:
        ['--noop', ''].collect { shell("$AS_NOBODY \"$tree\" $it").code } == [0, 0]
        read('own/d/e/f') == 'b'
    }
}
