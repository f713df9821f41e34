package japply.spec.files

import japply.spec.support.Workspace

/** Globs where a path is literal, and gaps in templates. */
class LikelySlipsSpec extends Workspace {
    def setup() {
        write('tool-1.done', '')
        write('a[1]', '')
        write('a1', '')
    }

    def 'a glob that would match is warned of in #manifest'() {
        when:
        def run = apply(manifest, '--json')

        then:
        run.code == code
        run.json.warnings*.source == ['site.groovy:1']
        run.err.contains("does not stand for $work/tool-1.done")
        file('tool-1.done').exists()

        where:
        manifest                                                | code
        "file 'tool-*.done', ensure: 'absent'"                  | 0
        "file 'tool-?.done', mode: '0600'"                      | 0
        "exec 'true', creates: 'tool-*.done'"                   | 2
        "exec 'true', creates: 'tool-*.done', onlyif: 'false'"  | 0
    }

    def 'there is no warning for #manifest'() {
        expect:
        apply(manifest, '--json').json.warnings == []

        where:
        manifest << ["file 'a[1]', ensure: 'absent'", "file 'none-*', ensure: 'absent'", "exec 'true', creates: '*/none'"]
    }

    def 'the template #template with data#more warns of #names'() {
        given:
        write('t', template)
        write('part', '{{inner}}')

        when:
        def run = converge("file 'f', template: 't', data: [port: 80, none: '', hosts: [[name: 'a']]]$more")

        then:
        read('f') == result
        run.json.warnings*.message.collect { it.find(/'.*'/).findAll(/'([^']+)'/) { all, name -> name } }.flatten() == names

        where:
        template                                 | more              | result | names
        '{{port}}:{{prot}}{{prot}}{{db.host}}'   | ''                | '80:'  | ['prot', 'db.host']
        '{{#hosts}}{{name}}{{ip}}{{/hosts}}'     | ''                | 'a'    | ['ip']
        '{{>part}}.'                             | ''                | '.'    | ['inner']
        '{{port}}:{{prot}}'                      | ', strict: false' | '80:'  | []
        '{{#tls}}{{key}}{{/tls}}{{none}}.'       | ''                | '.'    | []
    }
}
