package japply.spec.editing

import japply.spec.support.Machine
import japply.spec.support.Result
import japply.spec.support.Workspace
import spock.lang.Requires

@Requires({ Machine.has('sshd', 'ssh-keygen') && Machine.hasFile('/usr/share/openssh/sshd_config') && Machine.canMount() })
class SshdConfigSpec extends Workspace {
    def setup() {
        write('sshd_config',
            new File('/usr/share/openssh/sshd_config').text.replace('/etc/ssh/sshd_config.d', "$work/d") + 'Match all\n  MaxSessions 9\n')
        sh('ssh-keygen -q -t ed25519 -N "" -f key')
    }

    List<String> reported(String key, String user) {
        Result sshd =
            isolated("mount -t tmpfs none /run && mkdir /run/sshd && sshd -T -h key -f sshd_config -C user=$user,host=h,addr=192.0.2.1")
        assert sshd.code == 0
        sshd.out.readLines().findAll { it.startsWith(key.toLowerCase() + ' ') }*.split(' ', 2)*.last()
    }

    def 'sshd -T reports #key as #expected'() {
        when:
        converge("sshd_config '$key', path: 'sshd_config', $attributes")

        then:
        reported(key, 'bob') == expected

        where:
        key               | attributes                                 | expected
        'PermitRootLogin' | 'value: false'                             | ['no']
        'x11forwarding'   | "value: 'no'"                              | ['no']
        'Port'            | 'value: [22, 2222]'                        | ['22', '2222']
        'AllowUsers'      | "value: ['ann', 'bob']"                    | ['ann', 'bob']
        'AcceptEnv'       | "value: ['TZ']"                            | ['TZ']
        'Ciphers'         | "value: ['aes256-ctr', 'aes128-ctr']"      | ['aes256-ctr,aes128-ctr']
        'Subsystem'       | "value: 'sftp internal-sftp -l INFO'"      | ['sftp internal-sftp -l INFO']
        'Banner'          | "value: '/etc/my banner'"                  | ['/etc/my banner']
        'Banner'          | 'value: \'"/etc/my banner"\''              | ['/etc/my banner']
        'MaxSessions'     | 'value: 3'                                 | ['3']
        'X11Forwarding'   | 'ensure: absent'                           | ['no']
        'X11Forwarding'   | "value: 'no', condition: 'User bob'"       | ['no']
        'X11Forwarding'   | "value: 'no', condition: 'User ann'"       | ['yes']
    }

    def 'after #attributes on #before, sshd -T reports #key as #expected'() {
        given:
        write('sshd_config', before + '\n')

        when:
        converge("sshd_config '$key', path: 'sshd_config', $attributes")

        then:
        reported(key, 'bob') == expected

        where:
        key            | before                                   | attributes                                    | expected
        'AllowGroups'  | ''                                       | 'value: ["a b", "o\'c", "#d"]'                | ['a b', "o'c", '#d']
        'AllowGroups'  | "AllowGroups 'a b'"                      | "value: 'a b'"                                | ['a', 'b']
        'AllowUsers'   | 'AllowUsers a\nMatch all\nAllowUsers b'  | "value: 'a b'"                                | ['a', 'b']
        'ForceCommand' | 'ForceCommand echo a*'                   | 'value: \'echo "a*"\''                        | ['echo "a*"']
        'ForceCommand' | 'ForceCommand echo a # b'                | "value: 'echo a'"                             | ['echo a']
        'MaxStartups'  | 'MaxStartups 5\nMaxStartups 7'           | 'value: 5'                                    | ['5:30:5']
        'MaxSessions'  | '"MaxSessions" 5'                        | 'value: 3'                                    | ['3']
        'MaxSessions'  | 'Match=user="bob,ann"\nMaxSessions 5'    | "value: 3, condition: 'User ann,bob'"         | ['3']
        'MaxSessions'  | '"Match" Host = H # x\nMaxSessions 5'    | "value: 3, condition: 'host h'"               | ['3']
        'AllowUsers'   | 'AllowUsers a\nAllowUsers b # why'       | "value: ['a', 'c d'], array_append: true"     | ['a', 'b', 'c d']
        'AllowUsers'   | 'AllowUsers a "b c"\nAllowUsers a'       | "value: 'a', array_append: true, ensure: absent" | ['b c']
        'Port'         | 'Port 22'                                | 'value: [22, 23], array_append: true'         | ['22', '23']
        'Ciphers'      | 'Ciphers aes128-ctr' | "value: 'aes256-ctr', array_append: true"     | ['aes128-ctr,aes256-ctr']
        'SetEnv'       | 'SetEnv A=1\nSetEnv B=2'                 | "value: ['B=2 3'], array_append: true"        | ['A=1', 'B=2 3']
    }

    def '#key with #attributes is refused on #before'() {
        given:
        write('sshd_config', before + '\n')
        write('other', 'AllowUsers a b\n')

        when:
        Result result = apply("sshd_config '$key', path: 'sshd_config', $attributes")

        then:
        result.err.contains(message)
        result.code !in [0, 2]
        read('sshd_config') == before + '\n'

        where:
        key           | before                        | attributes                                       | message
        'Port'        | ''                            | "value: 23, condition: 'User bob'"               | 'does not allow Port'
        'MaxSessions' | ''                            | "value: 3, condition: 'User ann bob'"            | "cannot match on 'bob'"
        'MaxSessions' | ''                            | 'value: 3, array_append: true'                   | 'takes one value'
        'AllowUsers'  | ''                            | 'value: "o\'c"'                                  | 'not closed'
        'AllowUsers'  | 'Include other\nAllowUsers c' | 'ensure: absent'                                 | 'other:1 sets AllowUsers'
        'AllowUsers'  | 'Include other'               | "value: 'a', array_append: true, ensure: absent" | 'other:1 sets AllowUsers'
        'AllowUsers'  | 'AllowUsers a'                | "value: 'a', array_append: true, ensure: absent" | 'empty'
        'Ciphers'     | 'Ciphers -aes128-ctr'         | "value: 'aes256-ctr', array_append: true"        | 'what to leave out'
        'MaxSessions' | 'Match all\nMaxSessions 5'    | "value: 3, condition: 'User bob'"                | 'sshd_config:2 sets'
    }

    def 'a Subsystem goes into a Match block only if the installed sshd allows it'() {
        when:
        Result result = apply("sshd_config 'Subsystem', path: 'sshd_config', value: 'x /bin/x', condition: 'User bob'")

        then:
        reported('Subsystem', 'bob').contains('x /bin/x') != result.err.contains('from OpenSSH 9.5 on')
    }

    def 'an earlier block for #criteria is warned of: #warned'() {
        given:
        write('sshd_config', "Match $criteria\n  MaxSessions 5\n")

        when:
        Result result = apply("sshd_config 'MaxSessions', path: 'sshd_config', value: 3, condition: 'User bob'")

        then:
        result.code == 2
        (result.out + result.err).contains('earlier Match block') == warned
        reported('MaxSessions', 'bob') == [warned ? '5' : '3']

        where:
        criteria      | warned
        'Address *'   | true
        'User b*'     | true
        'User ann,c*' | false
        'User *,!bob' | false
    }

    def 'a drop-in file is warned of an earlier one that wins'() {
        given:
        write('sshd_config', "Include $work/sshd_config.d/*.conf\n")
        write('sshd_config.d/10.conf', 'MaxSessions 5\n')
        write('sshd_config.d/20.conf', '')

        when:
        Result result = apply("sshd_config 'MaxSessions', path: 'sshd_config.d/20.conf', value: 3")

        then:
        (result.out + result.err).contains('10.conf:1 sets MaxSessions')
        reported('MaxSessions', 'bob') == ['5']
    }

    def 'appending settles for Include, and warns where it replaces a default'() {
        given:
        write('sshd_config', 'Include /none/a\n')

        when:
        converge("sshd_config 'Include', path: 'sshd_config', value: ['/none/a', '/none/b'], array_append: true")
        Result result = apply("sshd_config 'Port', path: 'sshd_config', value: 23, array_append: true")

        then:
        read('sshd_config') == 'Include /none/a\nInclude /none/b\nPort 23\n'
        (result.out + result.err).contains('no Port line to add to')
    }

    def 'a comment is changed and removed without a value'() {
        given:
        write('sshd_config', '# maxsessions: old\nMaxSessions 5\n# UseDNS: old\nUseDNS no\n')

        when:
        converge("sshd_config 'MaxSessions', path: 'sshd_config', comment: 'new'\nsshd_config 'UseDNS', path: 'sshd_config', comment: ''")

        then:
        read('sshd_config') == '# MaxSessions: new\nMaxSessions 5\nUseDNS no\n'
    }

    def 'an included file that would win is named, and one that agrees is not'() {
        given:
        write('d/10.conf', '# cloud\nPasswordAuthentication yes\nPort 2200\n')

        expect:
        apply("sshd_config 'PasswordAuthentication', path: 'sshd_config', value: 'no'").err.contains('10.conf:2')
        apply("sshd_config 'Port', path: 'sshd_config', value: 22").err.contains('10.conf:3')
        apply("sshd_config 'PasswordAuthentication', path: 'sshd_config', value: 'yes'").code == 2
    }
}
