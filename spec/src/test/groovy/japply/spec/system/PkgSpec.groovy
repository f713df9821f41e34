package japply.spec.system

import japply.spec.support.Box
import japply.spec.support.Machine
import spock.lang.AutoCleanup
import spock.lang.Requires
import spock.lang.Shared
import spock.lang.Specification

/** {@code pkg} with the real apt and dpkg. */
@Requires({ Machine.canBox() && Machine.has('apt-get', 'dpkg-deb') })
class PkgSpec extends Specification {
    @Shared
    @AutoCleanup
    Box box = Box.start()

    def setup() {
        box.nextScenario()
    }

    String versions(String pattern) {
        box.shell("dpkg-query -W -f '\${Package}=\${Version} ' '$pattern' 2>/dev/null").out.strip()
    }

    def 'neighbours are installed with one command, in the versions asked for'() {
        given:
        box.sh('deb pair-a 1.0; deb pair-a 2.0; deb pair-b 1.0')
        String site = "pkg 'pair-a', ensure: '1.0'; pkg 'pair-b'"

        expect:
        box.apply(site, '--noop').code == 2
        versions('pair-*') == ''
        box.apply(site).code == 2
        box.apply(site).code == 0
        versions('pair-*') == 'pair-a=1.0 pair-b=1.0'
        box.japply('history').out.findAll(/\d* commands?/) == ['1 command']
    }

    def 'latest upgrades a package once, and no other'() {
        given:
        box.sh('deb old-a 1.0; deb old-a 2.0; deb old-b 1.0; dpkg -i /srv/repository/old-?_1.0.deb')

        expect:
        box.apply("pkg 'old-a', ensure: latest").code == 2
        box.apply("pkg 'old-a', ensure: latest").code == 0
        versions('old-*') == 'old-a=2.0 old-b=1.0'
    }

    def 'packages are removed'() {
        given:
        box.sh("dpkg -i ${box.deb('gone-a', '1')} ${box.deb('gone-b', '1')}")

        expect:
        box.apply("pkg(['gone-a', 'gone-b'], ensure: absent)").code == 2
        versions('gone-*') == ''
    }

    def 'a package is installed from a file'() {
        given:
        box.sh("cp ${box.deb('loose', '1.0')} loose.deb")

        expect:
        box.apply("pkg 'loose', source: 'loose.deb'").code == 2
        versions('loose') == 'loose=1.0'
    }

    def 'a preview finds that no repository has a package'() {
        given:
        box.deb('another', '1')

        expect:
        box.apply("pkg 'sample-none'", '--noop').all.count('no repository has') == 1
    }

    def 'of neighbours, only the package that cannot be installed fails'() {
        given:
        box.write('sample-bad.root/DEBIAN/preinst', '#!/bin/sh\nexit 1\n', '755')
        box.sh('deb sample-bad 1; deb sample-good 1')

        expect:
        box.shell('''japply -e "pkg(['sample-bad', 'sample-good'])"''').out.findAll(/(?m)^(?:failed|changed) [^:\n]*/) ==
            ['failed pkg[sample-bad]', 'changed pkg[sample-good]']
    }

    def 'after a failed package, an edit makes no file by default'() {
        given:
        box.sh('mkdir broken')

        when:
        def result = box.apply("""
            pkg 'japply-sample', source: 'broken'
            setting 'port', path: 'shop.conf', value: 80
            notice 'configured', require: 'setting[port]'
        """, '--json', *options)

        then:
        result.statuses == ['japply-sample': 'failed', port: 'skipped', configured: 'skipped']
        result.resource('port').message.contains('because pkg[japply-sample] failed')
        box.shell('test -e shop.conf').code == 1

        where:
        options << [[], ['--noop']]
    }

    def 'after a failed package, an edit is still made #why'() {
        given:
        box.sh('mkdir broken; echo port=1 > old.conf')

        expect:
        box.apply("pkg 'japply-sample', source: 'broken'$more\nsetting 'port', value: 80, $attributes", '--json').statuses.port == 'changed'

        where:
        why                           | more                     | attributes
        'with a written create'       | ''                       | "path: 'new.conf', create: true"
        'in a file that is there'     | ''                       | "path: 'old.conf'"
        'when the failure is ignored' | ', ignore_failure: true' | "path: 'new.conf'"
    }
}
