package japply.spec.system

import japply.spec.support.Machine
import japply.spec.support.Workspace
import spock.lang.Requires

/** The package here is a file that is not there, so it fails before any package manager changes anything. */
@Requires({ Machine.has('dpkg-query') })
class StubSpec extends Workspace {
    static final String PACKAGE = "pkg 'japply-sample', source: 'broken'"

    def setup() {
        file('broken').mkdir()
    }

    def 'after a failed package, an edit makes no file by default'() {
        when:
        def result = apply("""
            $PACKAGE
            setting 'port', path: 'shop.conf', value: 80
            notice 'configured', require: 'setting[port]'
        """, '--json', *options)

        then:
        result.statuses == ['japply-sample': 'failed', port: 'skipped', configured: 'skipped']
        result.resource('port').message.contains('because pkg[japply-sample] failed')
        !file('shop.conf').exists()

        where:
        options << [[], ['--noop']]
    }

    def 'the edit is still made #why'() {
        given:
        write('old.conf', 'port=1\n')

        expect:
        apply("$PACKAGE$more\nsetting 'port', value: 80, $attributes", '--json').statuses.port == 'changed'

        where:
        why                           | more                     | attributes
        'with a written create'       | ''                       | "path: 'new.conf', create: true"
        'in a file that is there'     | ''                       | "path: 'old.conf'"
        'when the failure is ignored' | ', ignore_failure: true' | "path: 'new.conf'"
    }
}
