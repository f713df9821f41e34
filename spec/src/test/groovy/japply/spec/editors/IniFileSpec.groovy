package japply.spec.editors

import japply.spec.support.Workspace
import java.nio.file.Files

class IniFileSpec extends Workspace {
    static final String PEERS = '[P]\nName = n\n[P]\nName = s\n'

    def 'section_has_values picks a copy of the section: #rest'() {
        given:
        write('wg.conf', PEERS)

        when:
        converge("ini_file 'p', path: 'wg.conf', section: 'P', section_has_values: [[option: 'Name', $condition]], $rest")

        then:
        read('wg.conf') == after

        where:
        condition            | rest                         | after
        "value: 's'"         | "option: 'Port', value: 9"   | PEERS + 'Port = 9\n'
        "values: ['x', 'n']" | "option: 'Port', value: 8"   | '[P]\nName = n\nPort = 8\n[P]\nName = s\n'
        "value: 'w'"         | "option: 'Port', value: 7"   | PEERS + '[P]\nName = w\nPort = 7\n'
        "value: 's'"         | "option: 'Name', value: 'w'" | '[P]\nName = n\n[P]\nName = w\n'
        "value: 'n'"         | 'state: absent'              | '[P]\nName = s\n'
        "value: 'w'"         | 'state: "absent"'            | PEERS
    }

    def 'a faulty condition is refused: #says'() {
        when:
        def result = apply("ini_file 'p', path: 'wg.conf', section: 'P', section_has_values: [$condition], state: absent")

        then:
        result.code == 1
        result.err.contains(says)

        where:
        condition                    | says
        "[value: 's']"               | 'needs an option'
        "[option: 'N', valeu: 's']"  | "has no 'valeu'"
        "[option: 'N', value: null]" | 'null'
    }

    def 'follow: #follow edits #edited'() {
        given:
        write('real.ini', '[s]\nk = 1\n')
        Files.createSymbolicLink(file('link.ini').toPath(), file('real.ini').toPath())

        when:
        converge("ini_file 'k', path: 'link.ini', section: 's', option: 'k', value: 2, follow: $follow")

        then:
        snapshot().findAll { it.value == '[s]\nk = 2\n' }*.key == [edited]
        Files.isSymbolicLink(file('link.ini').toPath()) == follow

        when:
        japply('undo')

        then:
        Files.isSymbolicLink(file('link.ini').toPath())
        read('real.ini') == '[s]\nk = 1\n'

        where:
        follow | edited
        true   | 'real.ini'
        false  | 'link.ini'
    }
}
