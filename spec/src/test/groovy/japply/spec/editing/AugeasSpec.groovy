package japply.spec.editing

import japply.spec.support.Machine
import japply.spec.support.Workspace
import spock.lang.Requires

@Requires({ Machine.has('augtool') })
class AugeasSpec extends Workspace {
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
