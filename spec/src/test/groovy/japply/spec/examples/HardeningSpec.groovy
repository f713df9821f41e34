package japply.spec.examples

import japply.spec.support.Box
import japply.spec.support.Machine
import spock.lang.AutoCleanup
import spock.lang.Requires
import spock.lang.Specification

@Requires({ Machine.canBox() && Machine.has('apt-get', 'sshd', 'visudo', 'modprobe', 'nft', 'systemctl') })
class HardeningSpec extends Specification {
    static final String EXAMPLE = "include '$Machine.ROOT/manifests/hardening.groovy'"

    @AutoCleanup
    Box box = Box.start()

    def 'the rules change only files with live=false, settle, and are undone'() {
        given:
        box.sh('ssh-keygen -A; chmod 644 /etc/shadow; cp -a /etc before')

        expect:
        box.apply(EXAMPLE, '-P', 'live=false', '--noop').code == 2
        box.shell('diff -r --no-dereference before /etc').code == 0

        when:
        def first = box.apply(EXAMPLE, '-P', 'live=false')

        then:
        first.code == 2
        !first.out.contains('ran `')
        box.lines('sshd -T').containsAll(['passwordauthentication no', 'maxauthtries 4', 'x11forwarding no'])
        box.lines('modprobe --showconfig').contains('blacklist dccp')
        box.sh('findmnt --fstab -n -o OPTIONS /dev/shm') == 'nodev,nosuid,noexec'
        box.sh('stat -c %a /etc/shadow') == '640'
        box.sh('cat /etc/sysctl.d/99-sysctl.conf') =~ /(?m)^kernel.kptr_restrict ?= ?2$/
        box.apply(EXAMPLE, '-P', 'live=false').code == 0
        box.sh('japply undo >/dev/null; diff -r --no-dereference before /etc') == ''

        and: 'the firewall can be live, as the box has a network of its own'
        box.apply(EXAMPLE, '--tags', 'firewall', '-P', 'ports=22,443').code == 2
        box.sh('nft list table inet japply').contains('tcp dport { 22, 443 } accept')
    }
}
