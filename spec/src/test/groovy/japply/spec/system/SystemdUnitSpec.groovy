package japply.spec.system

import japply.spec.support.Box
import japply.spec.support.Machine
import japply.spec.support.Result
import spock.lang.AutoCleanup
import spock.lang.Requires
import spock.lang.Shared
import spock.lang.Specification

/** {@code systemd_unit}, judged by a running systemd. */
@Requires({ Machine.canBoot() })
class SystemdUnitSpec extends Specification {
    @Shared
    @AutoCleanup
    Box box = Box.boot()

    def setupSpec() {
        box.write('/usr/local/sbin/systemctl', '''#!/bin/sh
            echo "$1" >> /run/calls
            [ "$1" = daemon-reload ] && [ -e /run/refuse ] && exit 1
            exec /bin/systemctl "$@"
        ''', '755')
        box.sh('ln -s /usr/local/sbin/systemctl /usr/local/bin/systemctl')
    }

    def setup() {
        box.nextScenario()
        box.sh('rm -f /run/refuse; : > /run/calls')
    }

    int reloads() {
        box.lines('cat /run/calls; : > /run/calls').count('daemon-reload')
    }

    def 'a unit and its drop-in come before their service, restart it, and go after it has stopped'() {
        given:
        String site = '''
            service 'app', ensure: running
            systemd_unit 'app', content: '[Unit]\\nDefaultDependencies=no\\n[Service]\\nRestart=no\\n'
            systemd_unit 'app', dropin: 'run', content: "[Service]\\nExecStart=/bin/sleep ${params.n}\\n", notify: 'service[app]'
        '''
        String command = 'tr "\\0" " " < /proc/$(systemctl show --value -p MainPID app)/cmdline'

        expect:
        [['n=900', '--noop'], ['n=900'], ['n=900']].collect { [box.apply(site, '-P', *it).code, reloads()] } == [[2, 0], [2, 1], [0, 0]]
        box.apply(site, '-P', 'n=901').code == 2
        reloads() == 1
        box.sh(command) == '/bin/sleep 901'

        and:
        box.apply('''
            systemd_unit 'app', ensure: absent
            systemd_unit 'app', dropin: 'run', state: absent
            service 'app', ensure: stopped
        ''').code == 2
        box.lines('systemctl show --value -p LoadState -p ActiveState app') == ['not-found', 'inactive']
    }

    def 'without a service, systemd is reloaded once, and a reload that failed is made up for'() {
        given:
        String site = '''
            systemd_unit 'job.timer', content: '[Timer]\\nOnCalendar=daily\\n'
            exec 'true'
            systemd_unit 'job', content: '[Unit]\\nRequires=later.service\\n[Service]\\nUser=later\\nExecStart=/opt/later\\n'
            systemd_unit 'packaged@', dropin: 'limits.conf', content: '[Service]\\nLimitNOFILE=99\\n'
        '''
        box.sh('touch /run/refuse')

        when:
        Result refused = box.apply(site)
        box.sh('rm /run/refuse')

        then:
        refused.code == 6
        refused.all.contains('`systemctl daemon-reload` exited with 1')
        reloads() == 1
        box.apply(site).code == 2
        reloads() == 1
        box.sh('stat -c %a /etc/systemd/system/packaged@.service.d/limits.conf') == '644'
    }

    def 'a command that requires the bundle of a unit sees it loaded, and undo takes the file back'() {
        expect:
        box.apply('''
            def units = bundle('units') { systemd_unit 'seen', content: '[Service]\\nExecStart=/bin/true\\n' }
            exec 'cp /run/calls seen', require: units
        ''').code == 2
        box.lines('cat seen').contains('daemon-reload')
        reloads() == 1
        with(box.japply('undo')) {
            code == 0
            all.contains('`systemctl stop seen.service`')
        }
        box.shell('test -e /etc/systemd/system/seen.service').code == 1
    }

    def 'after an undo or a rollback, systemd has the old definition'() {
        given:
        box.write('/etc/systemd/system/back.service', '[Unit]\nDefaultDependencies=no\n[Service]\nExecStart=/bin/sleep 600\nNice=1\n')
        box.sh('/bin/systemctl start back')
        String site = '''
            def unit = systemd_unit 'back', dropin: 'nice', content: '[Service]\\nNice=2\\n'
            exec 'test -e passes', require: unit
        '''
        String nice = '/bin/systemctl show --value -p Nice back'

        expect:
        box.apply(site, '--rollback-on-failure').all.contains('`systemctl try-restart back.service`')
        box.sh("touch passes; $nice") == '1'
        box.apply(site).code == 2
        box.sh(nice) == '2'
        box.japply('undo').code == 0
        box.sh(nice) == '1'
    }

    def 'what systemd would refuse or ignore is not written'() {
        given:
        box.write('/usr/lib/systemd/system/vendor.service', '[Service]\nExecStart=/bin/true\n')
        box.sh('ln -s /dev/null /etc/systemd/system/hidden.service')

        when:
        Result result = box.apply('''
            systemd_unit 'bad1', content: '[Service]\\nType=simple\\n'
            systemd_unit 'bad2@', content: '[Service]\\nExecStart=/bin/true\\nRestrat=always\\n'
            systemd_unit 'bad3', dropin: 'limits', content: '[Service]\\nLimitNOFILE=lots\\n'
            systemd_unit 'vendor', dropin: 'second', content: '[Service]\\nExecStart=/bin/false\\n'
            systemd_unit 'hidden', content: '[Service]\\nExecStart=/bin/true\\n'
        ''')

        then:
        result.code == 4
        ['has no ExecStart', '/etc/systemd/system/bad2@.service:3: Unknown key', 'bad3.service.d/limits.conf:2: Failed to parse',
            'more than one ExecStart', 'hidden.service is masked'].every { result.all.contains(it) }
        box.lines('ls /etc/systemd/system | grep -E "^(bad|vendor)"') == []
    }

    def 'names that are no unit or drop-in are refused'() {
        when:
        Result result = box.apply('''
            systemd_unit '../x', content: 'x'
            systemd_unit 'x', dropin: '../y', content: 'x'
            systemd_unit 'y'
        ''')

        then:
        result.code == 1
        ['not a valid name', 'not the name of a drop-in', 'content, template or source is missing'].every { result.all.contains(it) }
    }
}
