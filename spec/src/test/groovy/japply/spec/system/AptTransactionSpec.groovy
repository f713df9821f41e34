package japply.spec.system

import japply.spec.support.Box
import japply.spec.support.Machine
import spock.lang.AutoCleanup
import spock.lang.Requires
import spock.lang.Shared
import spock.lang.Specification

/** What {@code pkg} does with holds, broken packages and the other packages of a transaction, under the real apt. */
@Requires({ Machine.canBox() && Machine.has('apt-get', 'dpkg-deb') })
class AptTransactionSpec extends Specification {
    @Shared
    @AutoCleanup
    Box box = Box.start()

    def setupSpec() {
        // apt is much quicker when it has no other packages to think about.
        box.sh(': > /var/lib/dpkg/status; rm -f /etc/apt/apt.conf.d/*')
    }

    def setup() {
        box.nextScenario()
    }

    String installed(String pattern) {
        box.lines("dpkg-query -W -f '\${db:Status-Abbrev}\${Package}=\${Version}\\n' '$pattern' 2>/dev/null | grep -v '^.n'").join(', ')
    }

    def 'the preview and the run agree on what happens to other packages'() {
        given:
        box.sh('''
            deb a-lib 1; deb a-app 1 'Depends: a-lib'; deb a-kept 1; deb a-rival 1 'Conflicts: a-kept'
            deb a-extra 1; deb a-part 1 'Provides: a-virtual'; deb a-new 1 'Depends: a-part' 'Recommends: a-extra'
            deb a-one 1; deb a-two 1 'Conflicts: a-one'
            dpkg -i /srv/repository/a-{lib,app,kept}_1.deb; apt-mark hold a-lib
        ''')
        String site = '''
            pkg(['a-lib', 'a-extra'], ensure: absent, hold: false)
            pkg(['a-rival', 'a-kept', 'a-new', 'a-one', 'a-two'])
            notice 'between'
            pkg(['a-part', 'a-virtual'])
        '''

        expect:
        [['--noop'], []].each { options ->
            def result = box.apply(site, '--json', *options)
            assert result.statuses.findAll { it.value == 'failed' }*.key == ['a-rival', 'a-two']
            assert ['a-part', 'a-virtual'].every { result.statuses[it] == 'unchanged' }
            assert result.out.contains('removed a-lib, also removing a-app')
            assert result.out.contains('installed a-new 1, pulling in 1 other package')
            assert result.out.contains('it would remove a-kept, which the manifest wants installed')
        }
        installed('a-*') == 'ii a-kept=1, ii a-new=1, ii a-one=1, ii a-part=1'
    }

    def 'packages that need the same version of each other change together'() {
        given:
        box.sh('for v in 1 2; do deb b-lib $v; deb b-app $v "Depends: b-lib (= $v)"; done; dpkg -i /srv/repository/b-*_2.deb')

        expect:
        box.apply("pkg(['b-lib', 'b-app'], ensure: '0:1')").code == 2
        installed('b-*') == 'ii b-app=1, ii b-lib=1'
    }

    def 'a package that came with a call which failed for its neighbour has changed, and notifies'() {
        given:
        box.write('x-bad.root/DEBIAN/postinst', '#!/bin/sh\nexit 1\n', '755')
        box.sh('deb x-bad 1; deb x-early 1; deb x-late 1')

        when:
        def run = box.apply('''
            pkg 'x-early', notify: 'exec[told]'
            pkg(['x-bad', 'x-late'])
            exec 'told', command: 'true', refreshonly: true
        ''', '--json')

        then:
        run.statuses == ['x-early': 'changed', 'x-bad': 'failed', 'x-late': 'changed', told: 'changed']

        cleanup:
        box.sh('dpkg --purge x-bad')
    }

    def 'holds, half-configured packages and versions are as declared'() {
        given:
        ['c-broken', 'c-mended'].each { box.write("${it}.root/DEBIAN/postinst", '#!/bin/sh\ntest -e /c-ready\n', '755') }
        box.sh('''
            for name in c-held c-moved c-freed; do deb $name 1; deb $name 2; done
            deb c-broken 1; deb c-mended 1; deb c-fresh 1
            dpkg -i /srv/repository/c-{held,moved,freed,broken,mended}_1.deb || touch /c-ready
            apt-mark hold c-held c-moved c-freed
        ''')
        String site = '''
            pkg 'c-broken', ensure: absent
            pkg 'c-mended'
            pkg 'c-moved', ensure: '2', hold: true
            pkg 'c-freed', hold: false
            pkg 'c-fresh', hold: true
        '''

        expect:
        box.apply(site + "pkg 'c-held', ensure: latest").all.contains('c-held is held; give hold: false')
        installed('c-*') == 'ii c-freed=1, hi c-fresh=1, hi c-held=1, ii c-mended=1, hi c-moved=2'
        box.apply(site).code == 0
    }

    def 'the lists are refreshed once, if they are too old'() {
        given:
        box.sh('deb d-one 1; deb d-two 1; rm -r /var/lib/apt/lists/*')
        String site = "pkg(['d-one', 'd-two'], update_cache: '1d')"

        expect:
        box.apply(site).all.count('Error-Mode=any update') == 1
        installed('d-*') == 'ii d-one=1, ii d-two=1'
        !box.apply(site, '-v').all.contains('Error-Mode=any update')
    }

    def 'a command that succeeds and installs nothing is a failure'() {
        given:
        box.deb('e-one', '1')

        expect:
        box.apply("pkg 'e-one', install_options: ['--download-only']").all.contains('succeeded, but e-one is not installed')
    }

    def 'a preview tells an ordinary user that it needs root'() {
        given:
        box.deb('f-one', '1')

        expect:
        box.shell('''
            export HOME=/tmp/f JAPPLY_STATE_DIR=/tmp/f/state JAPPLY_CACHE_DIR=/tmp/f/cache
            install -d -o nobody $HOME; cd $HOME
            setpriv --reuid=nobody --regid=nogroup --clear-groups japply --noop -e "pkg 'f-one'"
        ''').out.contains('pkg needs root')
    }
}
