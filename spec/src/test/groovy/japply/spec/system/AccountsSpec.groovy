package japply.spec.system

import japply.spec.support.Box
import japply.spec.support.Machine
import spock.lang.AutoCleanup
import spock.lang.Requires
import spock.lang.Shared
import spock.lang.Specification

/** {@code user} and {@code group} with shadow's real tools. */
@Requires({ Machine.canBox() && Machine.has('useradd') })
class AccountsSpec extends Specification {
    @Shared
    @AutoCleanup
    Box box = Box.start()

    def setup() {
        box.nextScenario()
    }

    def 'a user and a group are made before their file, and the password is kept out of the state'() {
        given:
        String site = '''
            file 'owned', content: '', owner: 'shop', group: 'till'
            user 'shop', uid: 4321, gid: 'till', groups: 'adm', home: '/home/shop', managehome: true, password: secret('$6$salt$hash')
            group 'till', gid: 4322
        '''

        expect:
        box.apply(site, '--noop').out.readLines().last() ==
            '3 would change, 0 unchanged, 0 failed, 0 skipped, 2 uncertain (a preview: nothing was touched)'
        box.apply(site).code == 2
        box.apply(site).code == 0
        box.sh('id shop') == 'uid=4321(shop) gid=4322(till) groups=4322(till),4(adm)'
        box.lines('stat -c %U:%G owned /home/shop') == ['shop:till', 'shop:till']
        box.sh('getent shadow shop | cut -d: -f2') == '$6$salt$hash'
        box.lines('grep -rl salt "$JAPPLY_STATE_DIR"') == []
    }

    def 'a user is changed, and keeps the groups that are not named'() {
        given:
        box.sh('useradd -u 4331 -g users -G adm -d /home/zoe zoe')

        expect:
        box.apply("user 'zoe', shell: '/bin/false', groups: 'mail', comment: 'Zoë'").code == 2
        box.lines('id -Gn zoe; getent passwd zoe') == ['users adm mail', 'zoe:x:4331:100:Zoë:/home/zoe:/bin/false']
    }

    def 'an inclusive membership takes a user out of other groups'() {
        given:
        box.sh('useradd -g users -G adm,mail member')

        expect:
        box.apply("user 'member', groups: [], membership: 'inclusive'").code == 2
        box.sh('id -Gn member') == 'users'
    }

    def 'a preview finds that a uid is taken'() {
        given:
        box.sh('useradd -u 4341 holder')

        expect:
        box.apply("user 'other', uid: 4341", '--noop').all.contains('belongs to holder')
    }

    def 'a user is removed before the primary group'() {
        given:
        box.sh('groupadd leavers; useradd -g leavers leaver')

        expect:
        box.apply("group 'leavers', ensure: absent; user 'leaver', ensure: absent").code == 2
        box.lines('getent passwd leaver; getent group leavers') == []
    }
}
