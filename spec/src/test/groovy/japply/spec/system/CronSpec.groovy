package japply.spec.system

import japply.spec.support.Box
import japply.spec.support.Machine
import spock.lang.AutoCleanup
import spock.lang.Requires
import spock.lang.Shared
import spock.lang.Specification

/** {@code cron} with the real {@code crontab}. */
@Requires({ Machine.canBox() && Machine.has('crontab') })
class CronSpec extends Specification {
    @Shared
    @AutoCleanup
    Box box = Box.start()

    def setup() {
        box.nextScenario()
    }

    def 'entries leave the others alone, take over those of Puppet, and keep a % as text'() {
        given:
        box.write('old', '# mine\n1 1 * * *  true\n# Puppet Name: old\n2 2 * * * old\n')
        box.sh('crontab -u daemon old')
        String site = '''
            cron 'dump', user: 'daemon', command: 'date +%F', hour: [1, 13], minute: '*/5', weekday: 'Monday', environment: [A: 'b']
            cron 'old', user: 'daemon', command: 'new', special: 'daily'
        '''

        expect:
        [box.apply(site, '--noop'), box.apply(site), box.apply(site)]*.code == [2, 2, 0]
        box.lines('crontab -u daemon -l') ==
            ['# mine', '1 1 * * *  true', '# Puppet Name: old', '@daily new', '# japply: dump', 'A=b', '*/5 1,13 * * Mon date +\\%F']
    }

    def 'an entry is removed with its variables, and undo brings it back'() {
        given:
        List<String> lines = ['# mine', '1 1 * * *  true', '# japply: dump', 'A=b', '*/5 1,13 * * Mon date +\\%F']
        box.write('old', lines.join('\n') + '\n')
        box.sh('crontab -u daemon old')

        expect:
        box.apply("cron 'dump', user: 'daemon', ensure: absent").code == 2
        box.lines('crontab -u daemon -l') == lines.take(2)
        box.lines('japply undo -q; crontab -u daemon -l') == lines
    }

    def 'lines are known by their meaning, and no schedule is widened'() {
        given:
        box.write('old', ['10  3 * * 5\t/a  x', '*/5 * * * * /b', '#Ansible: c', '#1 2 * * * /c', '# japply: d', '@weekly /d',
            '# japply: e', '7 7 * * * /other', '# japply: f', '8 8 * * * /kept', ''].join('\n'))
        box.sh('crontab -u games old')
        String site = '''
            cron 'a', user: 'games', command: '/a x', minute: '010', weekday: 'Friday'
            cron 'b', user: 'games', command: '/b', ensure: absent
            cron 'c', target: 'games', command: '/c', environment: 'A = b'
            cron 'd', user: 'games', hour: 4
            cron 'e', user: 'games', command: '/e', minute: 1
            cron 'f', user: 'games', command: '/f', ensure: absent
        '''

        expect:
        [box.apply(site), box.apply(site)]*.code == [2, 0]
        box.lines('crontab -u games -l') == ['# japply: a', '10  3 * * 5\t/a  x', '#Ansible: c', 'A=b', '1 2 * * * /c',
            '# japply: d', '0 4 * * 0 /d', '# japply: e', '1 * * * * /e', '7 7 * * * /other', '8 8 * * * /kept']
    }

    def 'cron_file writes a file that cron accepts, and refuses one that cron would pass over'() {
        given:
        box.sh('touch /etc/cron.allow /etc/cron.d/open; chmod 666 /etc/cron.d/open')
        String site = "cron_file 'dump', user: 'daemon', command: 'date +%F', special: 'daily'\ncron_file 'open', command: 'true'"

        expect:
        box.apply(site).all.contains('nobody else may write')
        box.lines('cd /etc/cron.d; rm ../cron.allow; crontab -n dump >/dev/null 2>&1 && stat -c %a dump && cat dump open') ==
            ['644', '# japply: dump', '@daily daemon date +\\%F']
    }

    def 'values with quotes are written so that cron accepts them'() {
        expect:
        box.apply($/cron 'q', user: 'lp', command: 'true', environment: [A: '"a" b', B: 'a"b ', C: "'c", D: '"d"', E: 'e"']/$).code == 2
        box.lines('crontab -u lp -l')[1..5] == [/A='"a" b'/, /B='a"b '/, /C="'c"/, 'D="d"', 'E=e"']
    }

    def "a user's first entry makes the crontab"() {
        expect:
        box.apply("cron 'first', user: 'bin', command: 'true'").code == 2
        box.lines('crontab -u bin -l') == ['# japply: first', '* * * * * true']
    }

    def "a crontab's diff does not show a sensitive neighbour"() {
        when:
        def run = box.apply("cron 'a', user: 'sys', command: 'echo hush', sensitive: true; cron 'b', user: 'sys', command: 'true'")
        def undo = box.japply('undo')

        then:
        run.code == 2
        !(run.all + undo.all).contains('hush')
        box.lines('crontab -u sys -l') == []
    }
}
