package japply.spec.files

import japply.spec.support.Workspace

class GroovyTemplateSpec extends Workspace {
    static final String SITE = "file 'out', template: 't.gtpl', data: [port: 80, names: ['b', 'a'], owner: 'me', none: null]"

    def 'renders #template'() {
        given:
        write('t.gtpl', template)

        when:
        def result = converge(SITE)

        then:
        result.code == 2
        read('out') == expected

        where:
        template                                                          | expected
        ''                                                                | ''
        'listen <%= port %>; $host ${x} \\n "\'\n'                        | 'listen 80; $host ${x} \\n "\'\n'
        '  <%- names.sort().each { n -> -%> \n- <%= n %>\n <%- } -%>\nend'| '- a\n- b\nend'
        '<% if (none) { -%>\r\nno\r\n<% } else { -%>\r\nyes\r\n<% } -%>\r\n' | 'yes\r\n'
        '\uFEFFa<%# it\'s\na comment -%>\nb <%% c %%>'                    | 'ab <% c %>'
        '<% def n = port + 1 // don\'t %><%= n %> \'<%= "%>" %>'          | "81 '%>"
        '<%= \'a"b\'.replaceAll(/"/, \'\') %> "c"'                        | 'ab "c"'
        '<% names.each { %><%= owner %><% print it } %>'                  | 'mebmea'
        '<%= data.other ?: 1e3 %> <%= facts.kernel %>'                    | '1000 Linux'
        '<%= merge([a: 1], [b: 2]).keySet().join(",") %>'                 | 'a,b'
    }

    def 'refuses #template at its own line, before anything is touched'() {
        given:
        write('t.gtpl', "<%# one\ntwo -%>\n$template\nfour\n")

        when:
        def result = apply("file 'first', content: ''\n$SITE")

        then:
        result.code != 0
        result.err.contains('t.gtpl:3')
        result.err.contains(message)
        !file('first').exists()

        where:
        template                                 | message
        '<%= prot %>'                            | "did you mean 'port'?"
        '<% names.each { %><%= nmae %><% } %>'   | "no value for 'nmae'"
        '<%= none %>'                            | 'is null'
        '<%= params.absent %>'                   | 'is null'
        '<%= "a$none" %>'                        | 'is null'
        '<%= "a" + none %>'                      | 'is null'
        '<%= [1, none].join(" ") %>'             | 'is null'
        '<%= sprintf("%s %s", 1, none) %>'       | 'is null'
        '<%= none.toString() %>'                 | 'is null'
        '<% names.each { n -%><% } %>'           | 'write { n -> -%>'
        '<% if (port) { %>a<% } %> <% else { %>' | '<% } else { %>'
        '<%= @port %>'                           | 'no @'
        '<%= port'                               | 'never closed'
        '<% if (port) { %>'                      | 'left open'
        '<%= port port port , , %>'              | 'syntax error'
        '<% fail "no good" %>'                   | 'no good'
        '<% file "x" %>'                         | "no function 'file'"
    }

    def 'a template that an earlier resource makes is read at its turn'() {
        given:
        write('t.gtpl', '<%= stale %>')

        expect:
        converge("file 't.gtpl', content: '<%= port %>'\n$SITE").code == 2
        read('out') == '80'

        and:
        with(apply("file 't.gtpl', content: '\\n<%= prot %>'\n$SITE")) {
            code != 0
            (out + err).contains("t.gtpl:2: the template has no value for 'prot'")
        }
        read('out') == '80'
    }

    def 'a closure as data is worked out after earlier resources'() {
        given:
        write('t.gtpl', '<%= id %> <%= to_json(list).replaceAll(/\\s/, "") %>')

        when:
        def result = apply('''
            file 'id', content: 'seven'
            file 'out', template: 't.gtpl', data: { [id: query('cat id').text, list: [1]] }
        ''')

        then:
        result.code == 2
        read('out') == 'seven [1]'
    }

    def 'a cached manifest of plain data sees a changed template, and its parameters'() {
        given:
        write('t.gtpl', 'one')
        apply(SITE)
        write('t.gtpl', '<%= params.word %>')

        when:
        def result = apply(SITE, '-P', 'word=two')

        then:
        read('out') == 'two'
        !result.err.contains('warning')
        new File(scratch, 'cache/manifests').list().size() == 3
    }

    def 'a secret stays hidden when the template encodes it: #template'() {
        given:
        write('t.gtpl', "<%= ${template}.toUpperCase() %>\n")

        when:
        def result = apply("def word = secret(params.word)\nfile 'out', template: 't.gtpl', data: $data", '-P', 'word=hunter2')

        then:
        read('out') == 'HUNTER2\n'
        !(result.out + result.err).contains('HUNTER2')

        where:
        template      | data
        'word'        | '[word: word]'
        'params.word' | '[:]'
    }
}
