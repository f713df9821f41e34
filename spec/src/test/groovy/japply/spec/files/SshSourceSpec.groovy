package japply.spec.files

import japply.spec.support.Machine
import japply.spec.support.Sshd
import japply.spec.support.Workspace
import spock.lang.Requires

@Requires({ Machine.canMount() && Machine.has('sshd', 'ssh') })
class SshSourceSpec extends Workspace {
    def 'files and trees are fetched over ssh, and a missing source purges nothing'() {
        given:
        write("there/it's", 'one\n')
        write('there/d/b', 'two\n')
        write('kept/x', '')
        int port = Machine.freePort()
        write('site.groovy', """
            def host = 'ssh://root@127.0.0.1:$port$work'
            file 'single', source: "\$host/there/it's", preserve: true
            file 'tree', source: "\$host/there", recurse: true
            file 'kept', source: "\$host/missing", recurse: true, purge: true
        """)

        when:
        def run = isolated(Sshd.FUNCTIONS + """
            chmod 750 there/it*; serve $port; mount --bind ssh_config /etc/ssh/ssh_config
            japply site.groovy --no-diff; japply site.groovy --no-diff
        """)

        then:
        run.out.contains('2 changed, 0 unchanged, 1 failed') && run.out.contains('0 changed, 2 unchanged, 1 failed')
        sh('cat single; stat -c %a single; diff -r there tree; ls kept') == 'one\n750\nx'
    }
}
