package japply.spec.files

import japply.spec.support.Machine
import japply.spec.support.Workspace
import spock.lang.Requires

class FileSpec extends Workspace {
    def setup() {
        write('from/a', '1\n')
        write('from/d/b', '2\n')
        write('from/d/skip.bak', '3\n')
        sh('chmod 750 from/a; touch -d 2020-01-01 from/a; ln -s a from/link')
    }

    String tree(String folder) {
        sh("cd $folder; find . -mindepth 1 -printf '%P:%y '  | tr ' ' '\\n' | sort | xargs")
    }

    def 'a tree is copied with #attributes'() {
        given:
        write('to/old/x', '')
        write('to/keep.bak', '')

        when:
        converge("file 'to', source: 'from', $attributes")

        then:
        tree('to') == expected

        where:
        attributes                                               | expected
        'recurse: true'                                          | 'a:f d/b:f d/skip.bak:f d:d keep.bak:f link:l old/x:f old:d'
        'recurse: 1'                                             | 'a:f d:d keep.bak:f link:l old/x:f old:d'
        "recurse: true, purge: true, force: true, ignore: '*.bak'" | 'a:f d/b:f d:d keep.bak:f link:l'
    }

    def 'purging #what'() {
        given:
        write('to/old/x', '')

        when:
        def run = apply(manifest)

        then:
        run.code == code
        file('to/old/x').exists()

        where:
        what                          | code | manifest
        'a full folder needs force'   | 4    | "file 'to', source: 'from', recurse: true, purge: true"
        'needs the source'            | 4    | "file 'to', source: 'missing', recurse: true, purge: true, force: true"
        'spares what is managed'      | 0    |
            "file 'to', ensure: directory, recurse: true, purge: true, force: true\nfile 'to/old/x', content: ''"
    }

    def 'preserve, compare and replace decide what is copied'() {
        given:
        ['newer', 'seeded'].each { write(it, 'mine\n') }

        when:
        converge('''
            file 'kept', source: 'from/a', preserve: true
            file 'newer', source: 'from/a', compare: 'mtime'
            file 'seeded', source: 'from/a', replace: false
        ''')

        then:
        sh('stat -c "%a %y" kept') == sh('stat -c "%a %y" from/a')
        ['kept', 'newer', 'seeded'].collect { read(it) } == ['1\n', 'mine\n', 'mine\n']
    }

    def 'links are made, and children are linked where their names are free'() {
        given:
        write('farm/a', 'mine')

        when:
        converge('''
            file 'soft', ensure: link, target: 'from/a'
            file 'hard', ensure: hardlink, target: 'from/a'
            file 'farm', target: 'from', link_children: true
        ''')

        then:
        sh('readlink soft farm/d; stat -c %h hard; cat farm/a').readLines() == ['from/a', "$work/from/d", '2', 'mine']
    }

    def 'a recursive mode lets folders be searched, and follows no link'() {
        given:
        sh('touch outside; chmod 666 outside; ln -s ../outside from/out')

        when:
        converge("file 'from', recurse: true, mode: '0640'")

        then:
        sh('stat -c %a from from/d from/d/b outside').readLines() == ['750', '750', '640', '666']
    }

    def 'the mode #mode is what chmod makes of it'() {
        when:
        sh("cp -p from/a model; chmod '$mode' model")
        converge("file 'from/a', mode: '$mode'")

        then:
        sh('stat -c %a from/a') == sh('stat -c %a model')

        where:
        mode << ['u=rw,g=r', 'go-rx', 'a+X', 'o=g', 'u+s,g+s', '4711', 'ug=rw,o=']
    }

    @Requires({ Machine.has('setfacl') })
    def 'an ACL is what setfacl makes of it'() {
        given:
        sh('cp -a from model; setfacl -m u:99:r from; setfacl -m u:12:rwx,g:34:rx,d:u:12:rw model')

        when:
        converge("file 'from', acl: ['user:12:rwx', 'g:34:r-x', 'default:user:12:rw']")

        then:
        sh('getfacl -nc from') == sh('getfacl -nc model')
    }

    def 'preserve copies the time of a source that the same run edits'() {
        given:
        write('edited', 'a\n')

        when:
        converge("file_line 'b', path: 'edited', line: 'b'\nfile 'copy', source: 'edited', preserve: true")

        then:
        read('copy') == 'a\nb\n'
        file('copy').lastModified() == file('edited').lastModified()
    }

    def 'a template has partials, escapes on request, and fails on an unknown name when strict'() {
        given:
        write('t', '{{a}}{{none}}{{#on}}!{{/on}}\n{{>part}}')
        write('part.mustache', '{{b.c}}\n')

        expect:
        converge("file 'f', template: 't', data: [a: \"\${'<'}\", on: true, b: [c: 1.50]], escape: 'html'")
        read('f') == '&lt;!\n1.50\n'
        apply("file 'f', template: 't', data: [a: 1], strict: true").err.contains('none')
    }

    def 'a file larger than the heap is copied and compared'() {
        given:
        sh('head -c 1M /dev/urandom > big; truncate -s 300M big; echo end >> big')
        write('site.groovy', "file 'copy', source: 'big'")

        expect:
        (1..2).collect { shell('JAPPLY_JAVA_OPTS=-Xmx128m japply site.groovy --detailed-exitcodes').code } == [2, 0]
        sh('cmp big copy') == ''
    }

    def '#fault fails in the preview and the run alike, and nothing is lost'() {
        given:
        ['f', 'd/f', 'src/f'].each { write(it, 'a\n') }
        sh('ln -s f link')

        expect:
        [['--noop'], []].every { apply(manifest, *it).with { code == 4 && all.contains(cause) } }
        ['f', 'd/f'].every { read(it) == 'a\n' }

        where:
        fault                        | manifest                                                    | cause
        'a link to itself'           | "file 'f', target: 'f'"                                     | 'its own target'
        'a link into what it ousts'  | "file 'd', target: 'd/f', force: true"                      | 'its own target'
        'a hard link likewise'       | "file 'd', ensure: hardlink, target: 'd/f', force: true"    | 'its own target'
        'a link renamed to its file' | "rename 'link', to: 'f', force: true"                       | 'its own target'
        'a log without a folder'     | "file 'f', content: 'b', log: 'none/log'"                   | 'folder of the log'
        'a closure as data'          | "file 'f', template: 'src/f', data: [a: { 1 }]"             | 'closure'
        'an edit in a copied tree'   | "file 'd', source: 'src', recurse: true\n" + edit('d/f')    | 'undo each other'
        'an edit of an absent file'  | "file 'g', ensure: absent\n" + edit('g') + ', create: true' | 'undo each other'
    }

    static String edit(String path) {
        "file_line 'b', path: '$path', line: 'b'"
    }

    def 'absent entries go before their absent folder'() {
        given:
        write('d/f', '')

        when:
        converge("file 'd', ensure: absent\nfile 'd/f', ensure: absent")

        then:
        !file('d').exists()
    }
}
