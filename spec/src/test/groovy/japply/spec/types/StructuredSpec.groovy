package japply.spec.types

import groovy.json.JsonOutput
import groovy.json.JsonSlurper
import japply.catalog.Failure
import japply.catalog.text.Text
import japply.resources.edit.Editing
import japply.resources.formats.all.Formats
import japply.resources.formats.Request
import japply.spec.support.Workspace
import java.nio.file.Path

class StructuredSpec extends Workspace {
    def 'setting #call in #name keeps every other byte'() {
        given:
        write(name, before)

        when:
        converge("setting $call, path: '$name'")

        then:
        read(name) == after

        where:
        name     | call                             | before                                | after
        'a.json' | "'a.b', value: '20m'"            | ''                                    | '{\n  "a": {\n    "b": "20m"\n  }\n}\n'
        'a.json' | "'b.c', value: '3'"              | '{\n\t"a": 1.0 // x\n}' | '{\n\t"a": 1.0, // x\n\t"b": {\n\t\t"c": "3"\n\t}\n}'
        'a.json' | "'a.b', value: '2'"              | '{"a":{"b":1},"a.b":1}'               | '{"a":{"b":1},"a.b":2}'
        'a.json' | "'a[1].b', value: '2'"           | '{"a": [0, {"b": "1"}]}'              | '{"a": [0, {"b": "2"}]}'
        'a.json' | "'b', ensure: 'commented'"       | '{ // c\n "a": 1,\n "b": 2\n}\n'      | '{ // c\n "a": 1\n //"b": 2\n}\n'
        'a.yml'  | "'b', value: 'no'"               | '\uFEFFa:\r\n  b: 😀 # c\r\n'         | '\uFEFFa:\r\n  b: "no" # c\r\n'
        'a.yml'  | "'a', value: 'no'"               | 'a: yes\n'                            | 'a: no\n'
        'a.yml'  | "'a', value: ['1:30', '010']"    | 'a: # c\n- x\nb: 1\n'                 | 'a: # c\n- "1:30"\n- "010"\nb: 1\n'
        'a.yml'  | "'a', value: 'z'"                | 'a: | # c\n  x\n\nb: 1\n'             | 'a: z # c\n\nb: 1\n'
        'a.yml'  | "'a.b', value: 'z'"              | '#a.b: x\nc: 1\n'                     | 'a.b: z\nc: 1\n'
        'a.yml'  | "'a.c', value: 2"                | 'a.b: 1\n'                            | 'a.b: 1\na.c: 2\n'
        'a.yml'  | "'b', value: 2"                  | '#a:\n#  b: 1\n'                      | '#a:\n#  b: 1\nb: 2\n'
        'a.yml'  | "'b', value: 2"                  | 'a: 1\n---\nb: 1\n'                   | 'a: 1\n---\nb: 2\n'
        'a.yml'  | "'b.x', value: 2"                | 'a: &a {x: 1}\nb:\n  <<: *a\n'        | 'a: &a {x: 1}\nb:\n  <<: *a\n  x: 2\n'
        'a.yml'  | "'b', ensure: 'commented'"       | 'a:\n  b:\n  - 1\n'                   | 'a: {}\n  #b:\n  #- 1\n'
        'a.toml' | "'b', value: 2"                  | '# t\n[t]\na = 1\n'                   | 'b = 2\n\n# t\n[t]\na = 1\n'
        'a.toml' | "'a', value: 'y', section: 'u'"  | '[t]\na = 0x1\n'                      | '[t]\na = 0x1\n\n[u]\na = "y"\n'
        'a.toml' | "'t.1.d.f', value: true"         | '[[t]]\n[[t]]\nd.e = 1\n'             | '[[t]]\n[[t]]\nd.e = 1\nd.f = true\n'
        'a.toml' | "'t.b', ensure: 'absent'"        | 't = { a = 1, b = 2 }\n'              | 't = { a = 1 }\n'
        'a.toml' | "'a', value: '\"y\"'"            | '[t]\na = "x" # c\n'                  | '[t]\na = "y" # c\n'
    }

    def 'setting #call in #name fails with: #message'() {
        given:
        write(name, before)

        when:
        def result = apply("setting $call, path: '$name'")

        then:
        result.code == 4
        (result.out + result.err).contains(message)
        read(name) == before

        where:
        name     | call                       | before                    | message
        'a.json' | "'a', value: 1"            | '{\n"a" 1}'               | 'line 2 is not valid JSON'
        'a.json' | "'a', value: 1"            | '{"a": 1,\n"a": 2}'       | 'a is there twice, in line 1 and line 2'
        'a.json' | "'a', ensure: 'commented'" | '{\n"a": 1\n}'            | 'has no comments'
        'a.json' | "'a', value: 1"            | '[' * 5000                | 'more than 100 levels'
        'a.yml'  | "'a', value: 1"            | '[' * 500                 | 'more than 100 levels'
        'a.toml' | "'a', value: 1"            | 'a = ' + '[' * 5000       | '100'
        'a.yml'  | "'a', value: 1"            | 'a: 1\n b: 2\n'           | 'line 2 is not valid YAML'
        'a.yml'  | "'b.x', value: 2"          | 'a: &a {x: 1}\nb: *a\n'   | 'line 2: b.x is reached through an alias'
        'a.yml'  | "'a.x', value: 2"          | 'a: &a {x: 1}\nb: *a\n'   | 'the alias *a in line 2'
        'a.yml'  | "'a', value: 2"            | 'a: 1\n---\na: 1\n'       | 'fits the documents'
        'a.toml' | "'x', value: 2"            | '[a]\nx=1\n[b]\nx=1\n'    | 'x stands in a (line 1), b (line 3)'
        'a.toml' | "'a.b', value: 2"          | 'a = 1\n'                 | 'a is a single value'
    }

    def 'japply set gives a new JSON key the type that its value spells, in UTF-16 too'() {
        given:
        write('daemon.json', '{"a": "1"}'.getBytes('UTF-16'))

        expect:
        japply('set', 'daemon.json', 'a=2', 'debug=true', 'dns=["x"]', 'b=20m').code == 0
        file('daemon.json').getText('UTF-16') == '{"a": "2", "debug": true, "dns": ["x"], "b": "20m"}'
    }

    def 'a thousand edits of one YAML file keep one tree, and shift it'() {
        given:
        Text text = Text.of('all:\n' + (1..1000).collect { "  k$it: 0\n" }.join())
        def trees = [] as Set

        when:
        (1..1000).each {
            text = edit('yaml', text, ['all', "k$it".toString()], it)
            trees << text.reading().root
        }
        text.reading().confirm()

        then:
        trees.size() < 10
        text.joined() == 'all:\n' + (1..1000).collect { "  k$it: $it\n" }.join()
    }

    def "Python's readers find just the wanted changes in stock files and random documents"() {
        given:
        write('judge.py', getClass().getResource('/structured-judge.py').text)
        sh('/usr/bin/python3 judge.py propose > jobs.json')
        List<Map> jobs = new JsonSlurper().parse(file('jobs.json'), 'UTF-8')

        when:
        jobs.each { job ->
            Text text = Text.of(job.text)
            try {
                job.edits.each { text = edit(job.format, text, it.path, it.value) }
                text.reading().confirm()
            } catch (Failure failure) {
                job.failure = failure.message
            }
            job.result = text.characters()
        }
        write('results.json', JsonOutput.toJson(jobs))

        then:
        jobs.size() > 90
        sh('/usr/bin/python3 judge.py judge < results.json').empty
    }

    /** Sets a key or, without a value, removes it. */
    private static Text edit(String format, Text text, List<String> path, Object value) {
        def ensure = value == null ? Request.Ensure.ABSENT : Request.Ensure.PRESENT
        def request = new Request(path, true, value == null ? '' : value, ensure, null, false, null, null)
        Formats.named(format).edit(text, request, new Editing(Path.of('file'), null, null, false))
    }
}
