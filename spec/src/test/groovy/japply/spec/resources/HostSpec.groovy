package japply.spec.resources

import japply.spec.support.Machine
import japply.spec.support.Workspace
import spock.lang.Requires

class HostSpec extends Workspace {
    def 'only what differs on the line changes: #attributes'() {
        given:
        write('hosts', before)

        when:
        converge("host 'db', target: 'hosts', $attributes")

        then:
        read('hosts') == after

        where:
        attributes                               | before                             | after
        "ip: '10.0.0.2'"                         | ' 10.0.0.1   DB\ta  #c\r\n'        | ' 10.0.0.2   DB\ta  #c\r\n'
        "ip: '::2', aliases: 'a', comment: 'c'"  | '#::1 db\n10.0.0.1 db\n'           | '#::1 db\n10.0.0.1 db\n::2\tdb a # c\n'
        "ip: 'fd00::1'"                          | 'FD00:0::01 db\n'                  | 'FD00:0::01 db\n'
        "ip: '::1', host_aliases: ['c', 'b']"    | '::1 db a\tb  # x\n'               | '::1 db\tb c  # x\n'
        "ip: { '::1' }, comment: 'new'"          | '::1 db\t#old\n'                   | '::1 db\t#new\n'
        "ip: '::1', aliases: [], comment: ''"    | '::1 db a # x\n'                   | '::1 db\n'
        'ensure: absent'                         | '::1 db\n::2 db2\n10.0.0.1 db a\n' | '::2 db2\n'
        "ip: '::1', state: 'absent'"             | '::1 db\n10.0.0.1 db\n'            | '10.0.0.1 db\n'
    }

    def 'another line with the name stays, with a warning'() {
        given:
        write('hosts', '127.0.0.1 localhost db\n')

        when:
        def result = apply("host 'db', ip: '10.0.0.1', target: 'hosts'")

        then:
        (result.out + result.err).contains('still gives db the address 127.0.0.1')
        read('hosts') == '127.0.0.1 localhost db\n10.0.0.1\tdb\n'
        japply('undo').code == 0
        read('hosts') == '127.0.0.1 localhost db\n'
    }

    def 'bad input is refused: #attributes'() {
        when:
        def result = apply("host 'db', target: 'hosts', $attributes")

        then:
        result.code == 1
        result.err.contains(message)

        where:
        attributes                   | message
        "ip: '10.0.0.256'"           | 'not an IPv4 or IPv6 address'
        "ip: '1::2::3'"              | 'not an IPv4 or IPv6 address'
        "ip: '::1', aliases: 'a #b'" | 'not a host name'
        "comment: 'x'"               | 'ip is missing'
    }

    @Requires({ Machine.canBox() })
    def 'the resolver finds both addresses of a name'() {
        given:
        write('hosts', '10.0.0.1 db\n')

        when:
        converge('''
            host 'db', ip: '10.0.0.5', host_aliases: 'four', target: 'hosts'
            host 'db over IPv6', name: 'db', ip: 'fd00::5', target: 'hosts'
            ''')

        then:
        isolated('mount --bind hosts /etc/hosts && getent -s files hosts four db').out.readLines()*.tokenize() ==
            [['10.0.0.5', 'db', 'four'], ['fd00::5', 'db']]
    }
}
