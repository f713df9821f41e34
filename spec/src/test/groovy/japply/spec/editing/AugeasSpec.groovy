package japply.spec.editing

import japply.spec.support.Machine
import japply.spec.support.Workspace
import spock.lang.Requires

@Requires({ Machine.has('augtool') })
class AugeasSpec extends Workspace {
    def 'root stands for / in #attributes'() {
        given:
        write('image/etc/hosts', '127.0.0.1 localhost\n')

        when:
        converge("augeas 'x', root: 'image', $attributes, changes: 'set 1/canonical me'")

        then:
        read('image/etc/hosts') == '127.0.0.1 me\n'

        where:
        attributes << ["context: '/files/etc/hosts'", "incl: '/etc/hosts', lens: 'Hosts.lns', type_check: true"]
    }

    def 'force counts as a change unless onlyif holds it back'() {
        given:
        write('f', 'a\n')
        String forced = "augeas 'x', incl: 'f', lens: 'Simplelines.lns', changes: 'set 1 a', force: true"

        expect:
        apply(forced).code == 2
        apply(forced + ", onlyif: 'get 1 == b'").code == 0
    }

    def 'a preview uses a lens that the same run brings'() {
        given:
        write('f', 'a\n')

        when:
        converge('''
            file 'lenses/own.aug', parents: true, content: 'module Own =\\nlet lns = Simplelines.lns\\n'
            augeas 'x', incl: 'f', lens: 'Own.lns', load_path: 'lenses', changes: 'set 1 b'
        ''')

        then:
        read('f') == 'b\n'
    }
    def 'onlyif: #guard lets the change through: #applies'() {
        given:
        write('my hosts', '127.0.0.1 localhost a b\n')

        expect:
        converge("augeas 'x', incl: 'my hosts', lens: 'Hosts.lns', changes: 'set 1/canonical me', onlyif: \"$guard\"").code ==
            (applies ? 2 : 0)

        where:
        guard                                | applies
        'get 1/canonical == localhost'       | true
        'get 1/canonical != localhost'       | false
        "match *[alias = 'a'] size > 0"      | true
        'match */alias size == 0'            | false
        'values 1/alias include b'           | true
        "values 1/alias == ['b', 'a']"       | false
    }

    @Requires({ Machine.canMount() })
    def 'a context alone finds the file and its lens'() {
        given:
        write('ssh/sshd_config', 'PermitRootLogin yes\n')
        write('site.groovy', "augeas 'sshd_config', context: '/files/etc/ssh/sshd_config', changes: ['set PermitRootLogin no']")

        expect:
        isolated('mount --bind ssh /etc/ssh && japply site.groovy').code == 0
        read('ssh/sshd_config') == 'PermitRootLogin no\n'
    }

    @Requires({ Machine.canMount() })
    def 'without augtool, the error says what to install'() {
        given:
        write('hosts', '')
        write('site.groovy', "augeas 'x', incl: 'hosts', lens: 'Hosts.lns', changes: 'rm 1'")

        expect:
        isolated('mount --bind /dev/null "$(command -v augtool)" && japply site.groovy').out.contains('install augeas-tools')
    }
}
