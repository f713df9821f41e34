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

    def 'managehome removes only a home that nobody else has, and names it'() {
        given:
        box.sh('''
            useradd -m alone; useradd -m -d /srv/team first; useradd -d /srv/team second; useradd -d /var/lib guest
            useradd -m -d /srv/outer outer; useradd -m -d /srv/outer/inner inner
        ''')

        when:
        def run = box.apply("user(['alone', 'first', 'guest', 'outer'], ensure: absent, managehome: true)", '--json')

        then:
        run.code == 2
        run.json.resources*.message == ['removed, with /home/alone', 'removed', 'removed', 'removed']
        run.all.contains('the home /srv/team stays, because it holds the home of second')
        box.lines('ls -d /home/alone /srv/team /var/lib /srv/outer/inner 2>/dev/null') == ['/srv/outer/inner', '/srv/team', '/var/lib']
    }

    def 'a move that cannot work fails before the account changes'() {
        given:
        box.sh('for name in taken nowhere mover; do useradd -m $name; done; mkdir /srv/taken')

        when:
        def run = box.apply('''
            [taken: '/srv/taken', nowhere: '/srv/no/where', mover: '/srv/mover'].each { name, to -> user name, home: to, managehome: true }
        ''', '--json')

        then:
        run.statuses == [taken: 'failed', nowhere: 'failed', mover: 'changed']
        box.lines('getent passwd taken nowhere mover | cut -d: -f6 | xargs ls -dU') == ['/home/taken', '/home/nowhere', '/srv/mover']
    }

    def 'of two groups with one number, the user joins the one that is named'() {
        given:
        box.sh('groupadd -g 3350 elder; groupadd -o -g 3350 twin; useradd joiner')

        expect:
        box.apply("user 'joiner', groups: 'twin'").code == 2
        box.lines('getent group elder twin') == ['elder:x:3350:', 'twin:x:3350:joiner']
    }

    @Requires({ Machine.hasFile('/usr/share/doc/libnss-extrausers/copyright') })
    def 'a group from the name service counts only if it has the user already'() {
        given:
        box.sh('''
            useradd listed; useradd unlisted; mkdir -p /var/lib/extrausers; echo remote:x:5000:listed > /var/lib/extrausers/group
            sed -i 's/^group:.*/& extrausers/' /etc/nsswitch.conf
        ''')

        expect:
        box.apply("user(['listed', 'unlisted'], groups: 'remote')", '--json').statuses == [listed: 'unchanged', unlisted: 'failed']
    }

    def 'the lock, the expiry and the ageing are set, and then left alone'() {
        given:
        box.sh("useradd -p '!hash' -e 2030-01-01 freed; useradd -p hash barred; chage -d 100 barred; useradd bare")
        String site = '''
            user 'aged', password: 'hash', locked: true, expiry: '2031-02-03',
                password_min_age: 1, password_max_age: 90, password_warn_days: -1
            user 'freed', locked: false, expiry: absent
            user 'barred', locked: true
            user 'bare', locked: false
        '''

        expect:
        box.apply(site, '--json').statuses == [aged: 'changed', freed: 'changed', barred: 'changed', bare: 'failed']
        box.apply(site, '--json').statuses == [aged: 'unchanged', freed: 'unchanged', barred: 'unchanged', bare: 'failed']
        box.lines('getent shadow aged freed | cut -d: -f2,4-6,8') == ['!hash:1:90::22313', 'hash:0:99999:7:']
        box.sh('getent shadow barred | cut -d: -f2,3') == '!hash:100'
    }

    def 'a preview warns of a password that is no hash, and doubts a number that two accounts ask for'() {
        when:
        def run = box.apply('''
            user 'plain', uid: 4400, password: 'hunter2'
            user 'hashed', uid: 4400, password: '$y$j9T$salt$hash'
            group(['one', 'two'], gid: 4401)
        ''', '--noop')

        then:
        run.all.findAll(/not a hash, so \w+/) == ['not a hash, so plain']
        !run.all.contains('hunter2')
        run.all.contains('3 uncertain')
    }

    def 'an ordinary user is told in the preview that root is needed'() {
        expect:
        box.shell('''
            setpriv --reuid=65534 --regid=65534 --clear-groups japply --noop -e "user 'newcomer'"
        ''').out.contains('user needs root')
    }

    def 'a tool that exits with 0 and does nothing is a failure'() {
        given:
        box.write('bin/groupadd', '#!/bin/sh\n', '755')

        expect:
        box.shell('PATH=$PWD/bin:$PATH japply -e "group \'ghost\'"').out.contains('this is still not done: created')
    }

    def 'a user is removed before the primary group'() {
        given:
        box.sh('groupadd leavers; useradd -g leavers leaver')

        expect:
        box.apply("group 'leavers', ensure: absent; user 'leaver', ensure: absent").code == 2
        box.lines('getent passwd leaver; getent group leavers') == []
    }
}
