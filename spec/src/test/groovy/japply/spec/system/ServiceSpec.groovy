package japply.spec.system

import japply.spec.support.Box
import japply.spec.support.Machine
import spock.lang.AutoCleanup
import spock.lang.Requires
import spock.lang.Shared
import spock.lang.Specification

/** {@code service} where systemd does not run: init scripts, and units in an image that is being built. */
@Requires({ Machine.canBox() })
class ServiceSpec extends Specification {
    @Shared
    @AutoCleanup
    Box box = Box.start()

    def setup() {
        box.nextScenario()
    }

    /** An init script that notes its calls in {@code /run/NAME.calls}. */
    static String initScript(String name) {
        ['#!/bin/sh', '### BEGIN INIT INFO', "# Provides: $name", '# Required-Start:', '# Required-Stop:',
            '# Default-Start: 2 3 4 5', '# Default-Stop: 0 1 6', '### END INIT INFO',
            "case \$1 in status) exec test -e /run/$name;; stop) rm /run/$name;; *) touch /run/$name;; esac",
            "echo \$1 >> /run/${name}.calls\n"].join('\n')
    }

    @Requires({ Machine.has('update-rc.d') })
    def 'an init script is enabled and started, and restarted on a refresh but not right after its start'() {
        given:
        box.write('script', initScript('sample'))
        String site = '''
            service 'sample', ensure: running, enable: true, subscribe: file('conf', content: params.v)
            file '/etc/init.d/sample', source: 'script', mode: '0755'
        '''

        expect:
        [['v=1', '--noop'], ['v=1'], ['v=1'], ['v=2']].collect { box.apply(site, '-P', *it).code } == [2, 2, 0, 2]
        box.sh('ls /etc/rc2.d | grep sample') ==~ /S\d+sample/
        box.lines('cat /run/sample.calls') == ['start', 'restart']
    }

    @Requires({ Machine.has('systemctl') })
    def 'a systemd_unit is written and enabled without a reload'() {
        given:
        box.write('unit', '[Service]\nExecStart={{program}}\n[Install]\nWantedBy=multi-user.target\n')
        box.write('limits', '[Service]\nLimitNOFILE=99\n')

        expect:
        box.apply('''
            service 'imaged', enable: true
            systemd_unit 'imaged', template: 'unit', data: [program: '/bin/true']
            systemd_unit 'imaged', dropin: 'limits', source: 'limits'
        ''').code == 2
        box.lines('systemctl --root=/ is-enabled imaged; cd /etc/systemd/system; grep -rhE "^(Exec|Limit)" imaged.*') ==
            ['enabled', 'ExecStart=/bin/true', 'LimitNOFILE=99']
    }

    @Requires({ Machine.has('update-rc.d') })
    def 'an init script is stopped and disabled'() {
        given:
        box.write('/etc/init.d/retired', initScript('retired'), '755')
        box.sh('update-rc.d retired defaults; /etc/init.d/retired start')

        expect:
        box.apply("service 'retired', ensure: stopped, enable: false").code == 2
        box.sh('ls /etc/rc2.d | grep retired') ==~ /K\d+retired/
        box.lines('cat /run/retired.calls') == ['start', 'stop']
    }

    @Requires({ Machine.has('systemctl') })
    def 'enable: #wanted makes a unit that is #before #after'() {
        given:
        String unit = "$before-$after"
        box.write("/usr/lib/systemd/system/${unit}.service", '[Service]\nExecStart=/bin/true\n[Install]\nWantedBy=multi-user.target\n')
        box.sh("systemctl --root=/ $command $unit")

        expect:
        box.apply("service '$unit', enable: $wanted").code == code
        box.lines("systemctl --root=/ is-enabled $unit") == [after]

        where:
        command   | before     | wanted   || code | after
        'disable' | 'disabled' | 'true'   || 2    | 'enabled'
        'enable'  | 'enabled'  | 'true'   || 0    | 'enabled'
        'enable'  | 'enabled'  | 'false'  || 2    | 'disabled'
        'disable' | 'disabled' | "'mask'" || 2    | 'masked'
        'mask'    | 'masked'   | 'true'   || 2    | 'enabled'
    }

    def 'a link in rcS.d counts as enabled, and an init script can be reloaded'() {
        given:
        box.write('/etc/init.d/early', initScript('early'), '755')
        box.sh('mkdir -p /etc/rcS.d; ln -s ../init.d/early /etc/rcS.d/S01early; touch /run/early')

        expect:
        !box.apply("service 'early', enable: true, reload: true, subscribe: file('conf', content: 'x')").all.contains('enabled')
        box.lines('cat /run/early.calls') == ['reload']
    }

    def 'a preview tells an ordinary user that root is needed, unless the commands are the manifest\'s own'() {
        given:
        box.write('/etc/init.d/guarded', initScript('guarded'), '755')
        box.write('/tmp/plain.groovy', """
            service 'guarded', ensure: running
            service 'mine', ensure: running, start: 'touch /tmp/mine', status: 'test -e /tmp/mine'
        """)

        when:
        String said = box.shell('''
            cd /tmp
            HOME=/tmp JAPPLY_STATE_DIR=/tmp/state JAPPLY_CACHE_DIR=/tmp/cache \\
                setpriv --reuid=65534 --regid=65534 --clear-groups japply --noop plain.groovy
        ''').all

        then:
        said.count('service needs root') == 1
        said.contains('service[mine]')
    }

    def 'a service that is not there fails'() {
        expect:
        box.apply("service 'missing', ensure: running").all.count('there is no service') == 1
    }
}
