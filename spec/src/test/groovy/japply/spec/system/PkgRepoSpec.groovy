package japply.spec.system

import japply.spec.support.Box
import japply.spec.support.Machine
import japply.spec.support.Result
import spock.lang.AutoCleanup
import spock.lang.Requires
import spock.lang.Shared
import spock.lang.Specification

/** {@code pkg_repo} with the real apt and dnf, and local repositories that a throw-away key has signed. */
@Requires({ Machine.canBox() && Machine.has('apt-get', 'dpkg-deb', 'gpg') })
class PkgRepoSpec extends Specification {
    static final String SHOP = "pkg_repo 'shop', url: 'file:/srv/repository', suite: './'"

    @Shared
    @AutoCleanup
    Box box = Box.start()

    def setup() {
        box.nextScenario()
        box.sh('rm -rf /srv/repository /etc/apt/keyrings /etc/apt/sources.list.d/* /etc/yum.repos.d')
    }

    Result apply(String manifest, Object... options) {
        box.apply(manifest, '--json', *options)
    }

    def 'packages come after a new repository, with one refresh, and a preview of them is uncertain'() {
        given:
        box.sh('deb fresh-a 1; deb fresh-b 1; signed_repository')
        String site = "pkg 'fresh-a'; pkg 'fresh-b', update_cache: '0s'; $SHOP, key: '/srv/key.gpg'"

        when:
        def preview = apply(site, '--noop')

        then:
        preview.code == 2
        ['fresh-a', 'fresh-b'].every { preview.resource(it).uncertain }
        box.sh('ls /etc/apt/sources.list.d') == ''

        when:
        box.sh('umask 077; japply site.groovy > log')

        then:
        box.sh('cat log').count(' update`') == 1
        box.sh("dpkg-query -W -f '\${Version}' fresh-a fresh-b") == '11'
        box.lines('stat -c %a /etc/apt/keyrings{,/shop.asc}') == ['755', '644']
        box.sh('gpg --dearmor < /etc/apt/keyrings/shop.asc | cmp - /srv/key.gpg') == ''

        when:
        def again = apply(site.replace(", update_cache: '0s'", ''))

        then:
        again.code == 0
        !again.all.contains('first ran')
    }

    def 'a refresh that failed stays owed, even to a manifest without the repository'() {
        given:
        box.sh('deb owed-a 1; deb owed-b 1; signed_repository; mv /srv/repository /srv/away')
        String key = box.sh('cat /srv/key.asc').replace('\n', '\n    ')

        expect:
        apply("$SHOP, key: '''\n    $key'''\npkg 'owed-a'; pkg 'bash'").statuses == [shop: 'changed', 'owed-a': 'failed', bash: 'failed']

        when:
        box.sh('mv /srv/away /srv/repository')

        then:
        apply("pkg 'owed-b'").statuses == ['owed-b': 'changed']
    }

    def 'apt refuses a repository that another key has signed, until the manifest has the right key'() {
        given:
        box.sh('deb forged 1; signed_repository; mv /srv/key.asc right.asc; signing_key')

        when:
        def result = apply("$SHOP, key: '/srv/key.asc'; pkg 'forged'")

        then:
        result.statuses.forged == 'failed'
        result.all.contains('NO_PUBKEY')

        and: 'a package that the repository waits for does not fail over the refresh that is owed'
        apply("pkg 'bash'; $SHOP, key: 'right.asc', require: 'pkg[bash]'; pkg 'forged'").statuses ==
            [bash: 'unchanged', shop: 'changed', forged: 'changed']
    }

    def 'absent takes the key along, and undo brings both back'() {
        given:
        box.sh('signing_key')
        apply("pkg_repo 'shop', url: 'file:/srv/debian', suite: 'stable', architectures: 'arm64', key: '/srv/key.asc'")

        expect:
        apply("pkg_repo 'shop', ensure: absent").code == 2
        box.sh('find /etc/apt/{keyrings,sources.list.d} -type f') == ''
        box.japply('undo').code == 0
        box.sh('cmp /srv/key.asc /etc/apt/keyrings/shop.asc; apt-get update --print-uris').contains('/dists/stable/main/binary-arm64/')
    }

    def 'what cannot be right is refused, and no file changes'() {
        given:
        box.sh('''
            signing_key; echo '<html>' > page; gpg --export-secret-keys --armor > private
            mkdir /etc/yum.repos.d /etc/apt/keyrings; printf '[both]\\n[extras]\\n' > /etc/yum.repos.d/both.repo
            echo old > /etc/apt/keyrings/used.asc
            echo 'deb [signed-by=/etc/apt/keyrings/used.asc] file:/x ./' > /etc/apt/sources.list.d/x.list
        ''')

        when:
        def result = apply('''
            ['page', 'private'].each { pkg_repo it, url: 'file:/x', suite: './', key: it }
            pkg_repo 'used', url: 'file:/y', suite: './', key: '/srv/key.asc'
            pkg_repo 'bare', url: 'file:/x'
            pkg_repo 'mixed', url: 'file:/x', suite: 'stable', provider: 'dnf'
            ['both', 'extras'].each { pkg_repo it, ensure: absent, provider: 'dnf' }
        ''')
        def mistakes = box.apply('''
            pkg_repo '../up', url: 'file:/x'
            pkg_repo 'a', url: 'file:/x y'
            pkg_repo 'b', url: 'file:/x', suite: './', components: 'main'
            pkg_repo 'c', url: 'file:/x', key: 'k', trusted: true
        ''')

        then:
        [page: 'not a public', private: 'not a public', used: 'holds another key', bare: 'apt needs suite', mixed: 'only for apt',
            both: 'other repositories', extras: 'is defined in'].every { name, cause -> result.resource(name).message.contains(cause) }
        result.statuses.values().every { it == 'failed' }
        ['cannot be the name', 'one word', 'no components', 'checks no signature'].every { mistakes.all.contains(it) }
    }

    @Requires({ Machine.has('dnf', 'rpmbuild', 'rpmsign', 'createrepo_c') })
    def 'dnf installs what the key has signed, and nothing else'() {
        given:
        box.sh('''
            signing_key; rpm_package sealed 1
            rpmsign --define '__gpg /usr/bin/gpg' --define '_gpg_name japply' --addsign /srv/rpms/*.rpm
            rpm_package open 1; rpm_repository shop; rm /etc/yum.repos.d/*
        ''')
        String site = "pkg 'sealed', provider: 'dnf'; pkg_repo 'shop', url: 'file:///srv/shop', key: '/srv/key.gpg', provider: 'dnf'"

        expect:
        apply(site, '--noop').with { it.code == 2 && it.resource('sealed').uncertain }
        apply(site).statuses == [shop: 'changed', sealed: 'changed']
        apply(site).code == 0
        box.shell('dnf -y install open').out.contains('is not signed')
    }
}
