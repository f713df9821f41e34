package japply.spec.system

import japply.spec.support.Box
import japply.spec.support.Machine
import japply.spec.support.Result
import spock.lang.AutoCleanup
import spock.lang.Requires
import spock.lang.Shared
import spock.lang.Specification

/** {@code pkg} with the real dnf and rpm. Each feature has a repository and a package database of its own. */
@Requires({ Machine.canBox() && Machine.has('dnf', 'rpmbuild', 'createrepo_c') })
class DnfSpec extends Specification {
    @Shared
    @AutoCleanup
    Box box = Box.start()

    def setup() {
        box.nextScenario()
        // Debian's rpm keeps its database in the home folder, which is new in each scenario.
        box.sh('rm -rf /usr/bin/apt-get /etc/yum.repos.d /var/cache/dnf /srv/base; : > /etc/dnf/plugins/versionlock.list')
    }

    List<String> getInstalled() {
        box.lines('rpm -qa --qf "%{nevra}\\n"').sort()*.minus('.noarch')
    }

    Result apply(String manifest, Object... options) {
        box.apply(manifest, '--json', *options)
    }

    def 'versions are told apart by epoch and architecture, and may lie side by side'() {
        given:
        box.sh('''
            for version in 1 2; do
                rpm_package down $version
                rpm_package core $version 'Provides: installonlypkg(kernel)'
                ARCH=i686 rpm_package wide $version
            done
            rpm_package era 9; rpm_package era 1 'Epoch: 2'; rpm_package ahead 9; rpm_package ahead 10
            rpm -i /srv/rpms/{down-2,core-1,core-2,era-9,ahead-10}-*
            rm /srv/rpms/ahead-10-*
            rpm_repository base
        ''')
        String site = '''
            pkg 'core', ensure: '1'
            pkg 'ahead', ensure: latest
            pkg 'era', ensure: latest
            pkg 'down', ensure: '1'
            pkg 'wide.i686', ensure: '1'
        '''

        expect:
        apply(site).statuses == [core: 'unchanged', ahead: 'unchanged', era: 'changed', down: 'changed', 'wide.i686': 'changed']
        installed == ['ahead-10-1', 'core-1-1', 'core-2-1', 'down-1-1', 'era-2:1-1', 'wide-1-1.i686']
        apply(site).code == 0
    }

    def 'a virtual name, a file and a repository that an option enables are installed from'() {
        given:
        box.sh('''
            rpm_package loose 1; mv /srv/rpms/loose-* loose.rpm
            rpm_package mailer 1 'Provides: mta'; rpm_package tool 1; rpm -i /srv/rpms/tool-*; rpm_repository base
            rpm_package tool 2; rpm_repository testing enabled=0
        ''')
        String site = '''
            pkg 'mta'
            pkg 'loose', source: 'loose.rpm'
            pkg 'tool', ensure: latest, install_options: ['--enablerepo=testing', '--allowerasing']
        '''

        expect:
        apply(site).code == 2
        installed == ['loose-1-1', 'mailer-1-1', 'tool-2-1']
        apply(site).code == 0
    }

    def 'dnf chooses among renamed packages and repositories with a priority'() {
        given:
        box.sh('''
            rpm_package old 1; rpm_package new 1 'Obsoletes: old < 2' 'Provides: old'; rpm_package tool 1
            rpm_repository base priority=1
            rpm_package tool 2; rpm_repository extras
        ''')
        String site = "pkg 'old'; pkg 'tool', ensure: latest"

        expect:
        apply(site).code == 2
        installed == ['new-1-1', 'tool-1-1']
        apply(site).code == 0
    }

    def 'a preview fails for what dnf would not install'() {
        given:
        box.sh("rpm_package old 1; rpm_package new 1 'Obsoletes: old < 2'; rpm_package era 1 'Epoch: 2'; rpm_repository base")

        when:
        def result = apply("pkg 'nosuch'; pkg 'era', ensure: '1:1-1'; pkg 'old'", '--noop')

        then:
        result.statuses == [nosuch: 'failed', old: 'failed', era: 'failed']
        result.resource('nosuch').message.contains('no repository has')
        result.resource('old').message.contains('dnf would install new in its place')
        result.resource('era').message.contains('only 2:1-1')
    }

    def 'other packages that would go are named, and one that the manifest wants stays'() {
        given:
        box.sh("rpm_package lib 1; rpm_package shop 1 'Requires: lib'; rpm -i /srv/rpms/*; rpm_repository base")

        expect:
        apply("pkg 'shop'; pkg 'lib', ensure: absent").statuses.lib == 'failed'
        installed == ['lib-1-1', 'shop-1-1']
        apply("pkg 'lib', ensure: absent").resource('lib').message.contains('shop')
        installed == []
    }

    def 'an old version that a new one pushes out is named'() {
        given:
        box.sh('''
            for version in 1 2 3; do rpm_package core $version 'Provides: installonlypkg(kernel)'; done
            rpm -i /srv/rpms/core-[12]-*; rpm_repository base
        ''')

        expect:
        apply("pkg 'core', ensure: latest, install_options: '--setopt=installonly_limit=2'")
            .resource('core').message.contains('also removing core 1-1')
        installed == ['core-2-1', 'core-3-1']
    }

    def 'a hold is a version lock, which needs the plugin'() {
        given:
        box.sh('rpm_package tool 1; rpm_package tool 2; rpm_repository base')

        expect:
        apply("pkg 'tool', ensure: '1', hold: true").code == 2
        apply("pkg 'tool', ensure: '1', hold: true").code == 0
        box.shell('dnf -y upgrade').out.contains('Nothing to do')
        apply("pkg 'tool', ensure: '2', hold: true").code == 2
        installed == ['tool-2-1']
        box.sh('grep ^tool /etc/dnf/plugins/versionlock.list') == 'tool-0:2-1.*'

        when:
        box.sh('echo plugins=0 >> /etc/dnf/dnf.conf')
        def result = apply("pkg 'tool', ensure: '1', hold: true")

        then:
        result.resource('tool').message.contains('versionlock plugin')
        installed == ['tool-2-1']

        cleanup:
        box.sh('sed -i /^plugins=0/d /etc/dnf/dnf.conf')
    }

    def 'the lists are refreshed only when they are older than update_cache'() {
        given:
        box.sh('''
            rpm_package tool 1; rpm_repository base metadata_expire=never; dnf -qy install tool
            rpm_package tool 2; rpm_repository base metadata_expire=never
        ''')
        String site = "pkg 'tool', ensure: latest, update_cache: '1d'"

        expect:
        apply(site).code == 0

        when:
        box.sh("touch -d '2 days ago' /var/cache/dnf/*/repodata/*")

        then:
        apply(site).code == 2
        installed == ['tool-2-1']
    }
}
