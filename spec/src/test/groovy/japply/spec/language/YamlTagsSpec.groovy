package japply.spec.language

import japply.dsl.data.DataFile
import japply.spec.support.Workspace

class YamlTagsSpec extends Workspace {
    def '#yaml is read as #value'() {
        when:
        def found = DataFile.read(write('d.yaml', "a: $yaml").toPath()).a

        then:
        found == value
        found.getClass() == value.getClass()

        where:
        yaml                   | value
        '!!int "5"'            | 5
        '!!int 0x1F'           | 31
        '!!int 0o17'           | 15
        '!!float 1e3'          | 1000.0
        '!!float -.inf'        | Double.NEGATIVE_INFINITY
        '!!bool "false"'       | false
        '!!null ""'            | null
        '!!str 5'              | '5'
        '! true'               | 'true'
        '!!binary aGk='        | 'hi'
        '0x1F'                 | '0x1F'
        '12345678901234567890' | 12345678901234567890G
        '{"<<": 1}'            | ['<<': 1]
    }

    def '#yaml is refused'() {
        given:
        write('d.yaml', "first: 1\na: $yaml")

        expect:
        with(apply("notice 'x'", '--data', 'd.yaml')) {
            code == 1
            err.contains(yaml.split()[0]) && err.contains('line 2')
        }

        where:
        yaml << ['!!int five', '!!bool 2', '!!null x', '!!float 1,5', '!vault abc', '!!str [a]', '!!map a', '!!binary /w==']
    }
}
