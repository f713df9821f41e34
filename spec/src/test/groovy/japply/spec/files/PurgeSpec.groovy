package japply.spec.files

import japply.spec.support.Workspace

class PurgeSpec extends Workspace {
    def 'purge with backup keeps its backups as they are, and settles'() {
        given:
        write('src/a', 'new')
        write('d/a', 'old')
        write('d/extra', 'extra')
        write('d/notes.1~', 'from an editor')

        when:
        converge("file 'd', source: 'src', recurse: true, purge: true, backup: true, mode: '0600'")

        then:
        file('d').listFiles().sort()*.text == ['new', 'old', 'extra', 'from an editor']
        file('d').list().findAll { !it.endsWith('~') } == ['a']
        !file('d/notes.1~').exists()
    }

    def '#removal spares a file that is edited through a link to #target of the same run'() {
        given:
        write('d/kept', 'a\n')
        write('d/extra', '')

        when:
        converge("$removal\nfile 'link', ensure: 'link', target: '$target'\nfile_line 'b', path: '$edited', line: 'b'")

        then:
        file('d').list() == ['kept']
        read('d/kept') == 'a\nb\n'

        where:
        removal                                | target   | edited
        "file 'd', recurse: true, purge: true" | 'd/kept' | 'link'
        "file 'd', recurse: true, purge: true" | 'd'      | 'link/kept'
        "tidy 'd'"                             | 'd/kept' | 'link'
    }
}
