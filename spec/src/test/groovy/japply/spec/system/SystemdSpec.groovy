package japply.spec.system

import japply.spec.support.Box
import japply.spec.support.Machine
import spock.lang.AutoCleanup
import spock.lang.Requires
import spock.lang.Shared
import spock.lang.Specification

/** {@code service} under a running systemd. */
@Requires({ Machine.canBoot() })
class SystemdSpec extends Specification {
    static final String INSTALL = '[Install]\nWantedBy=multi-user.target\n'

    @Shared
    @AutoCleanup
    Box box = Box.boot()

    def setupSpec() {
        box.write('/usr/local/sbin/systemctl', '#!/bin/sh\necho "$1" >> /run/calls\nexec /bin/systemctl "$@"\n', '755')
    }

    def setup() {
        box.nextScenario()
    }

    void unit(String name, String rest = INSTALL, String program = '/bin/sleep 1000') {
        box.write("/usr/lib/systemd/system/${name}.service", "[Service]\nExecStart=$program\n$rest")
    }

    /** The verbs that systemctl was called with since the last look. */
    List<String> calls() {
        box.lines('cat /run/calls; rm /run/calls')
    }

    def 'services come after their files, and use them after a single reload'() {
        given:
        ['dropped', 'replaced', 'worker@', 'nightly'].each { unit(it) }
        box.sh('systemctl start dropped replaced; mkdir /etc/systemd/system/{dropped,worker@}.service.d; rm /run/calls')
        String site = '''
            service 'dropped', ensure: running, subscribe: 'file[drop-in]'
            file 'drop-in', path: '/etc/systemd/system/dropped.service.d/a.conf', content: '[Service]\\nEnvironment=MARK=1\\n'
        '''
        String files = '''
            file '/etc/systemd/system/replaced.service', content: '[Service]\\nEnvironment=MARK=2\\nExecStart=/bin/sleep 99\\n',
                notify: 'service[replaced]'
            file '/etc/systemd/system/nightly.timer', content: '[Timer]\\nOnCalendar=daily\\n'
            file '/etc/init.d/legacy', content: '#!/bin/sh\\n', mode: '0755'
        '''
        String services = "['replaced', 'nightly.timer', 'legacy'].each { service it, ensure: running }"

        expect:
        box.apply(files + site + services, '--noop').code == 2
        calls().toSet() == ['show'] as Set
        box.apply(files + site + services).code == 2
        calls().count('daemon-reload') == 1
        box.apply(files + site + services).code == 0
        calls() == ['show'] * 4
        box.apply('''
            service 'worker@1', ensure: running
            file '/etc/systemd/system/worker@.service.d/a.conf', content: '[Service]\\nEnvironment=MARK=3\\n'
        ''').code == 2
        box.lines('for u in dropped replaced worker@1; do grep -ao MARK=. /proc/$(systemctl show -P MainPID $u)/environ; done') ==
            ['MARK=1', 'MARK=2', 'MARK=3']
        box.lines('systemctl is-active nightly.timer legacy') == ['active'] * 2
    }

    def 'each state of enablement is brought to what is declared, and stays there'() {
        given:
        ['real', 'on1', 'off1', 'on2', 'off2', 'on3', 'off3', 'companion', 'each@'].each { unit(it) }
        unit('also', '[Install]\nAlso=companion.service\n')
        box.sh('''
            cd /usr/lib/systemd/system
            ln -s real.service nickname.service
            mv on3.service off3.service /opt
            systemctl --no-reload enable --runtime on1 off1
            systemctl --no-reload enable off2 /opt/off3.service
            systemctl --no-reload mask --runtime on2 off2
            systemctl link /opt/on3.service
        ''')
        String site = '''
            ['nickname', 'on1', 'on2', 'on3', 'also', 'each@1'].each { service it, enable: true }
            ['off1', 'off2', 'off3', 'each@2'].each { service it, enable: false }
            service 'future', enable: 'mask'
        '''

        expect:
        [box.apply(site).code, box.apply(site).code] == [2, 0]
        box.lines('systemctl is-enabled real on1 on2 on3 companion each@1') == ['enabled'] * 6
        box.lines('systemctl unmask --runtime -q off2; systemctl is-enabled off1 off2 off3 each@2 future') ==
            ['disabled', 'disabled', 'linked', 'disabled', 'masked']
    }

    def 'a service is stopped and disabled before its unit file is removed'() {
        given:
        unit('old', "ExecStop=/bin/touch /run/stopped\n$INSTALL")
        unit('gone')
        box.sh('systemctl enable --now old gone; rm /usr/lib/systemd/system/gone.service')

        expect:
        box.apply('''
            file '/usr/lib/systemd/system/old.service', ensure: absent
            ['old', 'gone'].each { service it, ensure: stopped, enable: false }
        ''').code == 2
        box.sh('test -e /run/stopped; find /etc/systemd/system -name old.service -o -name gone.service') == ''
    }

    def 'a crash loop is stopped, and a refresh reloads if asked to'() {
        given:
        unit('looping', 'Restart=always\nRestartSec=300\n', '/bin/false')
        unit('gentle', 'ExecReload=/bin/touch /run/reloaded\n')
        String pid = box.sh('systemctl start looping gentle; systemctl show -P MainPID gentle')

        expect:
        box.apply('''
            service 'looping', ensure: stopped
            service 'gentle', ensure: running, reload: true, subscribe: file('conf', content: 'new')
        ''').code == 2
        box.sh('systemctl show -P SubState looping') in ['dead', 'failed']
        box.sh('test -e /run/reloaded; systemctl show -P MainPID gentle') == pid
    }

    def 'a preview knows that a unit cannot reload, unless the run teaches it'() {
        given:
        unit('rigid')
        box.sh('systemctl daemon-reload; systemctl start rigid; echo old > conf')
        String site = "service 'rigid', reload: true, subscribe: file('conf', content: 'new')\n"
        String taught = site + "systemd_unit 'rigid', dropin: 'reload', content: '[Service]\\nExecReload=/bin/true\\n'"

        expect:
        box.apply(site, '--noop').all.contains('would fail service[rigid]: cannot reload rigid.service: it has no ExecReload')
        [box.apply(taught, '--noop'), box.apply(taught)]*.code == [2, 2]
    }

    def 'what does not end up as declared fails, and says why'() {
        given:
        unit('crashing', 'Restart=always\n', '/bin/false')
        unit('once', 'Type=oneshot\n', '/bin/true')
        ['unused', 'pulled', 'barred', 'stubborn', 'bare@'].each { unit(it, '') }
        unit('puller', '[Unit]\nWants=pulled.service\n')
        box.sh('systemctl mask barred; systemctl start puller stubborn')

        when:
        def result = box.apply('''
            ['crashing', 'once', 'barred', 'bare@'].each { service it, ensure: running }
            service 'unused', enable: true
            service 'pulled', enable: false
            service 'stubborn', ensure: stopped, stop: 'true'
        ''')

        then:
        result.code == 4
        ['crashing was started, but does not keep running', 'only with RemainAfterExit=yes', 'barred.service: it is masked',
            'bare@.service is a template', 'unused.service: it is static', 'pulled in by puller.service',
            'stubborn was stopped, but still runs'].findAll { !result.all.contains(it) } == []
    }
}
