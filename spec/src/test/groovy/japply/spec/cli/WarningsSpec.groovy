package japply.spec.cli

import japply.spec.support.Workspace

class WarningsSpec extends Workspace {
    def 'a warning from inside a guard is shown too'() {
        expect:
        apply("notice 'n', onlyif: { params.tls && true }", '-P', 'tls=false', '--json').json.warnings*.source == ['site.groovy:1']
    }

    def 'a warning names its line, on standard error and in the JSON'() {
        when:
        def result = apply("\n\nnotice 'reboot soon', level: 'warning'", '--json', '-q')

        then:
        result.err == 'warning: reboot soon (site.groovy:2)\n'
        result.json.warnings == [[source: 'site.groovy:2', message: 'reboot soon', hint: '']]
    }
}
