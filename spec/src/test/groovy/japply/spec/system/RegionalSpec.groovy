package japply.spec.system

import japply.spec.support.Box
import japply.spec.support.Machine
import japply.spec.support.Result
import spock.lang.AutoCleanup
import spock.lang.Requires
import spock.lang.Shared
import spock.lang.Specification

/** {@code timezone} and {@code locale}, judged by {@code date} and {@code locale -a} where no systemd runs. */
@Requires({ Machine.canBox() && Machine.has('locale-gen') })
class RegionalSpec extends Specification {
    @Shared
    @AutoCleanup
    Box box = Box.start()

    def setup() {
        box.nextScenario()
    }

    def 'a zone and a locale are previewed, set, kept and taken back on Debian'() {
        given:
        box.sh('''
            ln -sf /usr/share/zoneinfo/Etc/UTC /etc/localtime; echo Etc/UTC > /etc/timezone
            echo '# nb_NO ISO-8859-1' > /etc/locale.gen; echo 'LANG="C" # ours' > /etc/default/locale
            rm -f /usr/lib/locale/locale-archive
        ''')
        String site = "timezone 'Asia/Tokyo'; locale 'nb_NO', default: true; locale 'C.UTF-8'"
        String state = 'date +%Z; cat /etc/timezone /etc/locale.gen /etc/default/locale; locale -a | grep -x nb_NO'

        expect:
        [['--noop'], [], []].collect { box.apply(site, *it).code } == [2, 2, 0]
        box.lines(state) == ['JST', 'Asia/Tokyo', 'nb_NO ISO-8859-1', 'LANG="nb_NO" # ours', 'nb_NO']
        box.japply('undo').all.contains('localedef')
        box.lines(state) == ['UTC', 'Etc/UTC', '# nb_NO ISO-8859-1', 'LANG="C" # ours', 'nb_NO']

        when:
        box.write('/etc/locale.gen', 'nb_NO ISO-8859-1\n')

        then:
        box.apply("locale 'nb_NO', state: absent").code == 2
        box.lines('cat /etc/locale.gen; locale -a | grep -x nb_NO') == ['# nb_NO ISO-8859-1']
    }

    def 'the files of Red Hat are used where those of Debian are missing'() {
        given:
        box.sh('''
            rm -f /etc/debian_version /etc/timezone /etc/locale.gen /etc/default/locale /etc/locale.conf /etc/localtime
            cp /usr/share/zoneinfo/Etc/UTC /etc/localtime
        ''')
        box.write('/etc/sysconfig/clock', 'ZONE="UTC"\nUTC=true\n')

        expect:
        (1..2).collect { box.apply("timezone 'Asia/Kolkata'; locale 'sv_SE.iso88591', default: true").code } == [2, 0]
        box.lines('date +%z; cat /etc/sysconfig/clock /etc/locale.conf; . /etc/locale.conf; LANG=$LANG date -d 2024-05-01 +%B') ==
            ['+0530', 'ZONE="Asia/Kolkata"', 'UTC=true', 'LANG=sv_SE.iso88591', 'maj']
        box.lines('ls /etc/timezone /etc/locale.gen 2>/dev/null') == []
    }

    def 'what the machine does not have is refused'() {
        when:
        Result result = box.apply('''
            timezone 'Europe/Olso'; timezone 'Europe'; timezone 'leapseconds'
            locale 'xx_YY.UTF-8'; locale 'de_DE.UTF-9'; locale 'POSIX', ensure: absent
        ''')

        then:
        result.code == 4
        ['no time zone Europe/Olso', 'no time zone Europe in', 'no time zone leapseconds', 'no definition of xx_YY',
            'no character set UTF-9', 'cannot remove POSIX'].every { result.all.contains(it) }
    }
}
