package japply.spec.system

import japply.spec.support.Box
import japply.spec.support.Machine
import japply.spec.support.Workspace
import spock.lang.AutoCleanup
import spock.lang.Requires

/** The other specs rely on a box to keep their changes away from the machine. */
@Requires({ Machine.canBox() })
class BoxSpec extends Workspace {
    @AutoCleanup
    Box box

    def 'writes stay in the box, and a folder that it is shown is read-only'() {
        given:
        write('my checkout/f', 'seen')
        box = Box.start(file('my checkout'))

        when:
        box.write("$work/new", 'kept')

        then:
        box.sh("cat '$work/new' '$work/my checkout/f'") == 'keptseen'
        box.shell("touch '$work/my checkout/f'").all.contains('Read-only')
        snapshot() == ['my checkout/f': 'seen']
    }

    @Requires({ Machine.canBoot() })
    def 'a unit that japply starts under systemd ends with the box, and its cgroup goes too'() {
        given:
        box = Box.boot()
        String name = UUID.randomUUID()
        box.write('/etc/systemd/system/sample.service', "[Service]\nExecStart=/bin/bash -c 'exec -a $name sleep infinity'\n")

        expect:
        box.apply("service 'sample', ensure: running").code == 2
        box.sh('systemctl is-active sample') == 'active'

        when:
        environment.NAME = name
        await { shell('pgrep -f "^$NAME"').code == 0 }
        def group = new File(sh('findmnt -fn -t cgroup2 -o TARGET') + sh('sed -n "s/^0:://p" /proc/$(pgrep -f "^$NAME")/cgroup'))
        assert group.exists()
        box.close()

        then:
        shell('pgrep -f "^$NAME"').code == 1
        !group.parentFile.parentFile.exists()
    }
}
