package japply.spec.system

import japply.spec.support.Box
import japply.spec.support.Machine
import japply.spec.support.Result
import spock.lang.AutoCleanup
import spock.lang.Requires
import spock.lang.Shared
import spock.lang.Specification

/** {@code alternative}, judged by Debian's {@code update-alternatives} and by where the links lead. */
@Requires({ Machine.canBox() && Machine.has('update-alternatives') })
class AlternativeSpec extends Specification {
    @Shared
    @AutoCleanup
    Box box = Box.start()

    def setup() {
        box.nextScenario()
    }

    def 'paths are offered, chosen and withdrawn, and drift is mended'() {
        given:
        box.sh('''
            for name in pick free gone; do
                update-alternatives --install /opt/$name $name /bin/true 10 --slave /opt/$name.1 $name.1 /bin/cat
                update-alternatives --install /opt/$name $name /bin/false 20
            done
            update-alternatives --set free /bin/true
        ''')
        String site = '''
            alternative 'pick', path: '/bin/true', priority: 5
            alternative 'free', mode: 'auto'
            alternative 'gone', path: '/bin/false', state: absent
            alternative 'fresh', path: '/opt/tool', link: '/opt/fresh'
            file '/opt/tool', content: ''
        '''
        String state = 'update-alternatives --get-selections | grep -E "^(pick|free|gone|fresh) " | tr -s " "; ' +
            'readlink -e /opt/pick /opt/pick.1'
        List<String> wanted = ['free auto /bin/false', 'fresh manual /opt/tool', 'gone auto /bin/true', 'pick manual /bin/true',
            *box.lines('readlink -e /bin/true /bin/cat')]

        expect:
        [['--noop'], [], []].collect { box.apply(site, *it).code } == [2, 2, 0]
        box.lines(state) == wanted

        when:
        box.sh('rm /opt/pick; ln -sf /bin/true /etc/alternatives/free; rm /etc/alternatives/fresh')

        then:
        box.apply(site).code == 2
        box.lines(state) == wanted
        box.japply('undo').all.contains('update-alternatives')
    }

    def 'an unknown name, a missing program and a file in the place of the link are refused'() {
        when:
        Result result = box.apply('''
            alternative 'unknown', path: '/bin/true'
            alternative 'missing', path: '/bin/nothing', link: '/opt/missing'
            alternative 'taken', path: '/bin/true', link: '/etc/passwd'
        ''')

        then:
        result.code == 4
        ['no alternative unknown', '/bin/nothing does not exist', '/etc/passwd is a file'].every { result.all.contains(it) }
    }
}
