package japply.spec.language

import japply.spec.support.Machine
import japply.spec.support.Result
import japply.spec.support.Workspace
import spock.lang.Requires

class QuerySpec extends Workspace {
    def '#expression is #expected'() {
        given:
        write('sub/here', '')
        environment.FROM_RUN = 'inherited'

        when:
        Result result = apply("def odd = 'a  b; \$(c)'\nprintln 'is ' + ($expression).inspect()", '--noop')

        then:
        result.all.readLines().contains('is ' + expected)

        where:
        expression                                              | expected
        "query('echo a; echo noise >&2').text"                  | "'a'"
        "query('echo a; echo; echo b').lines"                   | "['a', '', 'b']"
        "query('true').lines"                                   | '[]'
        "query('echo [1, 2]').json.sum()"                       | '3'
        "query('exit 3').with { [ok, code] }"                   | '[false, 3]'
        "query('false') ? 1 : 0"                                | '0'
        'query("printf %s $odd").text == odd'                   | 'true'
        'query("printf " + " %s $odd ".trim()).text == odd'     | 'true'
        "query(['printf', '%s', odd]).text == odd"              | 'true'
        "query('ls', cwd: 'sub').text"                          | "'here'"
        "query('cat', stdin: 'fed').text"                       | "'fed'"
        "query('echo \$A \$FROM_RUN', environment: [A: 1]).text" | "'1 inherited'"
    }

    def '#expression is refused'() {
        when:
        Result result = apply("file 'x', content: $expression")

        then:
        result.code == 1
        result.err.contains('site.groovy:1') && result.err.contains(message)

        where:
        expression                                | message
        "query('echo why | rev >&2; false').text" | 'yhw'
        "query('sleep 60', timeout: '1s').text"   | 'timed out'
        "query('echo a').json"                    | 'not valid JSON'
        "query('printf \"\\\\351\"').text"        | 'not UTF-8'
        "query('id', usr: 'a').text"              | "did you mean 'user'"
        "query('id').stdout"                      | 'it has ok, code, text'
        "'id ' + query('id')"                     | 'no value by itself'
        "query('id') == 'root'"                   | 'no value by itself'
    }

    @Requires({ Machine.canMount() })
    def 'guards and templates see earlier edits through it'() {
        given:
        write('id', 'old\n')
        write('t.gtpl', "<%= query('cat id').text %>")

        when:
        converge('''
            file 'id', content: 'new\\n'
            file 'rendered', template: 't.gtpl'
            file 'yes', content: '', onlyif: { query('grep new id') }
            file 'no', content: '', onlyif: { query('grep old id') }
        ''')

        then:
        read('rendered') == 'new'
        file('yes').exists() && !file('no').exists()
    }

    def 'a template quotes its values, and may ask what only the run brings'() {
        given:
        write('t.gtpl', '<% [1].each { %><%= query("cat " + " $name".trim()).text %><% } %>')

        when:
        Result result = apply('''
            exec 'echo made > "a b"'
            file 'out', template: 't.gtpl', data: [name: 'a b ']
        ''')

        then:
        result.code == 2
        read('out') == 'made'
    }

    def "it yields to a manifest's own #own"() {
        expect:
        apply("$own\nquery 'mine'").code == 2
        file('mine').exists()

        where:
        own << ["def query(name) { file name, content: '' }", "define('query') { name -> file name, content: '' }"]
    }

    def 'a signal while the manifest loads ends the command'() {
        given:
        write('site.groovy', "query('echo \$\$ > pid; exec sleep 600')")
        Process run = start('exec japply site.groovy')
        await { file('pid').exists() && read('pid').endsWith('\n') }

        when:
        run.destroy()
        run.waitFor()

        then:
        !ProcessHandle.of(read('pid').strip() as long).filter { it.alive }.present
    }
}
