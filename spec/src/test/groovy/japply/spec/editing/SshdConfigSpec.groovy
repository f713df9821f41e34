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

    def 'an included file that would win is named, and one that agrees is not'() {
        given:
        write('d/10.conf', '# cloud\nPasswordAuthentication yes\nPort 2200\n')

        expect:
        apply("sshd_config 'PasswordAuthentication', path: 'sshd_config', value: 'no'").err.contains('10.conf:2')
        apply("sshd_config 'Port', path: 'sshd_config', value: 22").err.contains('10.conf:3')
        apply("sshd_config 'PasswordAuthentication', path: 'sshd_config', value: 'yes'").code == 2
    }
}
