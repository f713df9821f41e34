package japply.spec.language

import japply.spec.support.Machine
import japply.spec.support.Result
import japply.spec.support.Workspace
import spock.lang.Requires

class LateValuesSpec extends Workspace {
    @Requires({ Machine.canMount() })
    def 'a closure as #attribute sees an earlier edit, in the preview too'() {
        given:
        write('id', 'old\n')
        write('out', '')
        write('t.mustache', 'id {{id}}\n')

        when:
        converge("file 'id', content: 'new\\n'\n" + declaration.replace('ID', "query('cat id').text"))

        then:
        read('out') == expected

        where:
        attribute | declaration                                                      | expected
        'content' | "file 'out', content: { ID }"                                    | 'new'
        'data'    | "file 'out', template: 't.mustache', data: { [id: ID] }"         | 'id new\n'
        'line'    | "file_line 'x', path: 'out', line: { ID }"                       | 'new\n'
        'line'    | "lineinfile 'x', path: 'out', value: { ID }"                     | 'new\n'
        'block'   | "blockinfile 'x', path: 'out', block: { ID }"                    | '# BEGIN x\nnew\n# END x\n'
        'value'   | "shellvar 'A', target: 'out', value: { ID }"                     | 'A=new\n'
        'value'   | "setting 'a', path: 'out', value: { ID }"                        | 'a=new\n'
        'value'   | "ini_file 'x', path: 'out', option: 'a', value: { ID }"          | 'a = new\n'
        'value'   | "sshd_config 'AllowUsers', path: 'out', value: { [ID, 'bob'] }"  | 'AllowUsers new bob\n'
    }

    def 'it is called once, and not at all for a resource that is held back or skipped'() {
        when:
        Result result = apply('''
            exec 'cat > in', stdin: { println 'once'; 'fed' }
            file_line 'a', path: 'in', line: { println 'twice?'; 'a' }
            file_line 'b', path: 'in', line: 'b'
            file 'held', content: { println 'never'; '' }, onlyif: 'false'
            file 'skipped', content: { println 'never'; '' }, require: exec('false')
        ''')

        then:
        read('in') == 'fed\na\nb\n'
        ['once', 'twice?', 'never'].collect { word -> result.all.readLines().count(word) } == [1, 1, 0]
    }

    def 'after a command that was left out, a preview is uncertain even if the query fails'() {
        given:
        String manifest = '''
            exec 'echo 7 > id', creates: 'id'
            file 'a', content: { query('cat id').text }
            file 'b', content: { query('cat id').ok ? 'yes' : 'no' }
        '''

        when:
        Result preview = apply(manifest, '--noop', '--json')
        Result real = apply(manifest)

        then:
        preview.code == 2
        ['a', 'b'].every { preview.resource(it).uncertain }
        real.code == 2
        [read('a'), read('b')] == ['7', 'yes']
    }

    @Requires({ !data.options || Machine.canMount() })
    def 'a closure that goes wrong fails its resource and names the line: #message'() {
        when:
        Result result = apply("file 'first', content: ''\n$declaration", '--json', *options)

        then:
        result.statuses == [first: 'changed', x: 'failed']
        result.resource('x').message.contains("site.groovy:2: $message")
        !file('x').exists()

        where:
        declaration                                           | options    | message
        "file 'x', content: { null }"                         | []         | 'content: its closure returned null'
        "file 'x', content: { ['a'] }"                        | []         | 'content: expected text, but got a list'
        "file 'x', content: { query('exit 3').text }"         | ['--noop'] | '`exit 3` exited with 3'
        "file 'x', content: { query('true') }"                | []         | 'content: a query is no value by itself'
        "setting 'x', path: 'x', value: { 'a\\nb' }"          | []         | 'value: it has a line break'
        "shellvar 'x', target: 'x', value: { '\$(reboot)' }"  | []         | 'the value has $(...)'
    }

    def 'each round of #loop has its own variable'() {
        when:
        converge(loop.replace('BODY', 'file "f$n", content: { n }, onlyif: { n != 3 }'))

        then:
        work.list().findAll { it ==~ /f\d/ }.sort().collect { it + read(it) } == ['f11', 'f22']

        where:
        loop << [
            'for (n in 1..3) BODY',
            'def m() { if (true) for (int n : [1, 2, 3]) { BODY } }\nm()',
            'for (n, word in ["a", "b", "c", "d"]) { if (!n) continue\n BODY }',
            'for (int n = -1, end = 9; [n].any { it < end }; n++) { if (n < 0) { n++; continue }\n BODY\n if (n == 3) break }',
            'outer: for (def n = 1; n < 4; n++) for (other in [1, 2]) { BODY\n continue outer }',
            'outer: for (n in 1..3) for (other in [1, 2]) { BODY\n continue outer }',
        ]
    }

    def 'validate shows it as a closure, and does not call it'() {
        given:
        write('site.groovy', "file 'x', content: { fail 'too early' }")

        expect:
        japply('validate', '--json', 'site.groovy').json.catalog[0].attributes.content == '[closure]'
    }

    def 'a secret that a closure returns hides the resource'() {
        given:
        write('token', 'hunter22')
        write('out', 'the old password\n')

        when:
        Result result = apply("file 'out', content: { 'key=' + secret(query('cat token').text) }", '--json')

        then:
        read('out') == 'key=hunter22'
        result.resource('out').message.contains('sensitive')
        !result.all.contains('hunter22') && !result.all.contains('old password')
    }
}
