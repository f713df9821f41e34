package japply.spec.safety

import japply.spec.support.Machine
import japply.spec.support.Workspace
import spock.lang.Requires

class UndoLinksSpec extends Workspace {
    /** Each file's mode, time and content, and all of its names. */
    String files() {
        sh('''
            for f in $(find . -type f ! -name site.groovy | sort); do
                echo $f $(stat -c '%a %y' $f) $(cat $f) $(find . -samefile $f | sort)
            done
        ''')
    }

    def 'undo puts back #what, and can itself be undone'() {
        given:
        sh('echo mine > a; echo precious > b; cp b twin; chmod 600 b; mkdir -p d far/away; echo shared > d/x; ln d/x far/away/y')
        String before = files()

        when:
        assert apply(manifest).code == 2
        String after = files()
        def preview = japply('undo', '--noop', '--json')
        def undo = japply('undo', '--json')

        then:
        undo.code == 0
        files() == before
        preview.json.resources*.status == undo.json.resources*.status
        japply('undo').code == 0
        files() == after

        where:
        what                                  | manifest
        'a file that a hard link replaced'    | "file 'a', ensure: hardlink, target: 'b'"
        'a copy that a hard link replaced'    | "file 'twin', ensure: hardlink, target: 'b'"
        'a new hard link with a mode'         | "file 'n', ensure: hardlink, target: 'b', mode: '0640'"
        'an edit through a new hard link'     | "file 'a', ensure: hardlink, target: 'b'\nfile_line 'x', path: 'a', line: 'x'"
        'a removed hard link'                 | "file 'd/x', ensure: absent"
        'both names of a removed file'        | "file 'd', ensure: absent, force: true\nfile 'far', ensure: absent, force: true"
        'a hard link that was aimed anew'     | "file 'd/x', ensure: hardlink, target: 'b'"
        'a name whose other name was edited'  | "file 'd/x', ensure: absent\nfile 'far/away/y', content: 'new'"
        'a name whose other name was renamed' | "file 'd/x', ensure: absent\nrename 'far', to: 'near'"
        'edits under two names'               | "file 'd/x', content: '1'\nexec ':'\nfile_line 'x', path: 'far/away/y', line: '2'"
    }

    def 'two runs are undone in turn when the second replaced #what'() {
        given:
        sh('echo old > a; ln a b; ln a c')
        String before = files()
        String unlink = "file 'b', ensure: absent\nfile 'c', ensure: absent"
        List<String> runs = ["$first\n$unlink", second].collect { apply(it.toString(), '--json').json.run }

        expect:
        runs.reverse().collect { japply('undo', it).code } == [0, 0]
        files() == before

        where:
        what                            | first                                         | second
        'a name that the first renamed' | "file 'a', content: 'x'\nrename 'a', to: 'z'" | "file 'z', content: 'new'"
        'a name that the first left'    | ''                                            | "file 'a', content: 'new'"
        'a file with a new mode'        | "file 'a', mode: '0700'"                      | "file 'a', content: 'new'"
    }

    def 'a name that comes back on its own lacks the changes that were made under another'() {
        given:
        sh('echo old > a; chmod 644 a; ln a b')
        apply("file 'a', content: 'new', mode: '0600'\nexec ':'\nfile 'b', ensure: absent")
        sh('rm a; echo since > a')

        expect:
        japply('undo', '--force').code == 0
        sh('cat a b; stat -c %a b') == 'old\nold\n644'
    }

    def 'a forced undo leaves alone a file that the path was linked to since'() {
        given:
        sh('echo mine > a; echo precious > b; chmod 644 a; chmod 600 b')
        apply("file 'a', $change")
        sh('ln -f b a')

        expect:
        japply('undo', '--force').code == code
        sh('cat b; stat -c %a b') == 'precious\n600'
        read('a') == content

        where:
        change           | code | content
        "content: 'new'" | 0    | 'mine\n'
        "mode: '0600'"   | 4    | 'precious\n'
    }

    def 'a hard link whose other name has changed since comes back as a file of its own, with a warning'() {
        given:
        sh('echo old > a; ln a b')
        apply("file 'a', ensure: absent")
        write('b', 'since\n')

        expect:
        japply('undo').err.contains('comes back as a file of its own')
        [read('a'), read('b')] == ['old\n', 'since\n']
    }

    def "a symbolic link's target comes back spelt as #target"() {
        given:
        sh("mkdir d; ln -s \"\$(printf '$target')\" link")
        String before = sh('readlink link | od -c')
        apply("file 'link', ensure: absent")

        expect:
        japply('undo').code == 0
        sh('readlink link | od -c') == before

        where:
        target << ['d/', './/d/../d//', '//tmp', 'caf\\351/']
    }

    def 'the rows that release 0.1 wrote for links are undone'() {
        given:
        sh('echo precious > b; ln b a; printf new > x; ln x y; chmod 644 b x')
        sh('mkdir -p -m 700 ../state ../state/journal; echo 1 > ../state/format')
        def (uid, gid) = sh('stat -c "%u %g" b').tokenize()
        def entry = { side, type, mode -> "${side}.type=$type\t${side}.mode=$mode\t${side}.uid=$uid\t${side}.gid=$gid" }
        def rewritten = { name, String old, String fresh, means ->
            "alter\tpath=$work/$name\t${entry('old', 'file', '0644')}\t${entry('new', 'file', '0644')}\tnew.digest=${fresh.sha256()}" +
                "$means\told.flags=0\told.modified=1797796023672662112\told.digest=${old.sha256()}"
        }
        new File(scratch, 'state/journal/20261220-061500-ab12.files').text = [
            'japply-journal\tformat=1\twhat=-e',
            'old\tbytes=5\nmine\n',
            rewritten('a', 'mine\n', 'precious\n', "\ttemporary=$work/.japply-888b7bb93b3ca3f0%7E"),
            'done',
            "alter\tpath=$work/l\t${entry('old', 'link', '0777')}\told.target=d/\tnew.type=missing\told.flags=0",
            'done',
            'old\tbytes=2\ns\n',
            'new\tbytes=3\nnew',
            rewritten('x', 's\n', 'new', ''),
            'done',
            'end\n',
        ].join('\n')
        sh('chmod 600 ../state/journal/*')

        expect:
        japply('undo').code == 0
        snapshot() == [a: 'mine\n', b: 'precious\n', x: 's\n', y: 's\n']
        sh('readlink l') == 'd/'
    }

    @Requires({ Machine.isRoot() && Machine.has('setfattr') })
    def 'a capability comes back after a change of #change'() {
        given:
        sh('echo x > prog; chmod 4755 prog; setfattr -n security.capability -v 0x0100000200040000000000000000000000000000 prog')
        def state = { sh('getfattr -d -m - -e hex prog; stat -c "%a %u %g" prog') }
        String before = state()

        expect:
        apply("file 'prog', $change").code == 2
        japply('undo').code == 0
        state() == before

        where:
        change << ["owner: '7'", "group: '7'", "owner: '7', content: 'y'"]
    }
}
