package japply.spec.safety

import groovy.json.JsonSlurper
import japply.spec.support.Box
import japply.spec.support.Machine
import spock.lang.AutoCleanup
import spock.lang.Requires
import spock.lang.Shared
import spock.lang.Specification

/** Where a preview's or a rehearsal's view differs from the machine, it is either right or says that it is uncertain. */
@Requires({ Machine.canBox() })
class RehearsalTruthSpec extends Specification {
    @Shared
    @AutoCleanup
    Box box = Box.start()

    def setupSpec() {
        box.sh('''
            mkdir -p /srv/{source,bound,fixed,memory,old,hidden}
            mount --bind /srv/source /srv/bound
            mount --bind -o ro /srv/source /srv/fixed
            mount -t tmpfs tmpfs /srv/memory
            mount -t tmpfs tmpfs /srv/old
            touch /srv/old/file /srv/hidden/file
            printf '%s\\n' '/srv/source /srv/bound none bind 0 0' 'tmpfs /srv/memory tmpfs defaults 0 0' > /etc/fstab
            install -d -m 750 -o 7 /run/till; touch /run/till/ready
            ip address add 192.0.2.7/24 dev lo; ip address del 127.0.0.1/8 dev lo''')
    }

    def setup() {
        box.nextScenario()
    }

    private Map json(String manifest, String option) {
        new JsonSlurper().parseText(box.apply(manifest, '--json', option).out) as Map
    }

    private static Map verdicts(Map report) {
        report.resources.collectEntries { [it.title, it.uncertain && it.status != 'failed' ? 'uncertain' : it.status] }
    }

    def 'with #option, the mounts that are there are in order, and the files under an unmade one are uncertain'() {
        when:
        Map report = json('''
            file '/srv/source/new', content: ''
            file '/srv/new', content: ''
            mount '/srv/bound', device: '/srv/source', options: 'bind'
            mount '/srv/memory', device: 'tmpfs', fstype: 'tmpfs'
            exec 'asks for a mount', command: 'true', unless: 'mountpoint -q /srv/hidden'
            mount '/srv/old', ensure: absent
            file '/srv/old/file', content: ''
            mount '/srv/hidden', device: 'tmpfs', fstype: 'tmpfs'
            exec 'looks below', command: 'true', unless: 'test -e /srv/hidden/file'
            ''', option)

        then:
        verdicts(report).subMap('/srv/bound', '/srv/memory', 'asks for a mount', '/srv/old/file', 'looks below').values() as List ==
            ['unchanged', 'unchanged', 'uncertain', 'uncertain', 'uncertain']

        where:
        option << ['--noop', '--rehearse']
    }

    def 'a rehearsal has the facts of the machine, its bind mounts, and the folders of /run'() {
        when:
        Map report = json('''
            notice "${facts.networking.interfaces.lo.ip} ${facts.mountpoints['/srv/memory'].filesystem}"
            file '/srv/source/new', content: ''
            exec 'bound', command: 'false', unless: 'test -e /srv/bound/new -a -e /srv/fixed/new -a ! -w /srv/fixed'
            exec 'through', command: 'echo x > /srv/bound/other', creates: '/srv/source/other'
            file '/srv/checked', content: '', validate: 'test -f %s -a "$(stat -c %a:%u /run/till)" = 750:7'
            ''', '--rehearse')

        then:
        verdicts(report).values() as List == ['unchanged', 'changed', 'unchanged', 'changed', 'changed']
        report.resources[0].title == '192.0.2.7 tmpfs'
        report.resources[3].files*.path == ['/srv/source/other']
        report.changes_again == []
        box.sh('ls /srv/source').blank
    }

    def 'what a copy lacks makes a resource uncertain, and other faults still fail it'() {
        when:
        Map report = json('''
            query('test -e /run/till/ready')
            exec 'creates', command: 'true', creates: '/run/till/ready'
            exec 'process', command: 'true', onlyif: 'ps ax | grep -q till'
            exec 'address', command: 'false', unless: 'ip address | grep -q 192.0.2.7'
            exec 'disk', command: 'ls /dev/sdz'
            file '/run/till/queue/file', content: ''
            sysctl 'net.ipv4.conf.eth7.rp_filter', value: 1
            mount 'none', device: '/dev/sdz2', fstype: 'swap'
            exec 'only a word', command: 'true', onlyif: 'echo ip ps df'
            exec 'wrong call', command: 'ip nonsense'
            file '/srv/nowhere/file', content: ''
            sysctl 'vm.misspelt', value: 1
            ''', '--rehearse')

        then:
        verdicts(report).values() as List == ['uncertain'] * 7 + ['changed'] + ['failed'] * 3
        report.changes_again*.title == ['only a word']
        report.warnings*.message.any { it.startsWith('the query `test -e /run/till/ready` may get another answer') }
    }
}
