package japply.spec.editing

import groovy.json.JsonOutput
import japply.spec.support.Machine
import japply.spec.support.Workspace
import spock.lang.Requires

class ShellVarSpec extends Workspace {
    static final List<String> PIECES =
        ['"', "'", ' ', '  ', '\t', '\\', '\\\\', '\n', ';', '~', '~/', 'é', '#', '*', '&', '|', '(', ')', '{a,b}',
        '!', '=', ':', 'word', '$ ', '$1', '<', '\\n']
    static final List<String> OLD =
        ['V=old', 'V="o l d"', "V='old'", 'V=', 'export V=old # note', "V=\$'o\\tld'", 'V="a"\'b\'c', 'V="a\nb"',
        '#V=old', 'A=1; V=2; B=3', 'unset V', '']

    @Requires({ Machine.hasFile('/etc/skel/.bashrc') })
    def 'one line of the stock .bashrc changes'() {
        given:
        String stock = new File('/etc/skel/.bashrc').text
        write('bashrc', stock)

        when:
        converge("shellvar 'force_color_prompt', target: 'bashrc', uncomment: true")

        then:
        stock.count('\n#force_color_prompt=yes\n') == 1
        read('bashrc') == stock.replace('\n#force_color_prompt=yes\n', '\nforce_color_prompt=yes\n')
    }

    def 'bash reads back awkward values that replace #old'() {
        given:
        def random = new Random(old.hashCode())
        List<String> values = (1..40).collect { (0..random.nextInt(6)).collect { PIECES[random.nextInt(PIECES.size())] }.join() }
        values.indices.each { write("f$it", "FIRST=1\n$old\nLAST=2\n") }
        write('values.json', JsonOutput.toJson(values))

        when:
        converge('read_data("values.json").eachWithIndex { v, i -> shellvar "V", target: "f$i", value: v, uncomment: true }')

        then:
        sh('for i in $(seq 0 39); do (. ./f$i; printf "%s\\0" "$FIRST$V$LAST"); done; echo end').split('\0').toList() ==
            values.collect { "1${it}2" } + 'end'

        where:
        old << OLD
    }

    def '#attributes turns #before into #after'() {
        given:
        write('f', before)

        when:
        converge("shellvar 'V', target: 'f', $attributes")

        then:
        read('f') == after

        where:
        before                                   | attributes                          | after
        "V='a'\n"                                | 'value: \'$HOME/x\''                | 'V="$HOME/x"\n'
        'V=~/bin\n'                              | "value: '~/bin'"                    | 'V=~/bin\n'
        'V=~/bin\n'                              | "value: 'x', array_append: true"    | 'V="$HOME/bin x"\n'
        'V=a\nV+=" b"\n'                         | "value: 'c'"                        | 'V=a\nV="c"\n'
        'V=a\nV+=" b"\n'                         | 'ensure: absent'                    | ''
        'V=1\nV=$(x) || exit 1\n'                | 'value: 2'                          | 'V=1\nV=2 || exit 1\n'
        'V=$(x) || exit 1\n'                     | 'ensure: absent'                    | 'true || exit 1\n'
        'run\nexit 0\n'                          | 'value: 2'                          | 'run\nV=2\nexit 0\n'
        'V=1 cmd\n'                              | 'value: 2'                          | 'V=1 cmd\nV=2\n'
        'test -e x && V=1\n'                     | 'value: 2'                          | 'test -e x && V=1\nV=2\n'
        'test -e x ||\n  V=1\n'                  | 'value: 2'                          | 'test -e x ||\n  V=1\nV=2\n'
        'V=1; export V\n'                        | 'value: 2, ensure: exported'        | 'V=2; export V\n'
        'export A=1 V=1\n'                       | 'ensure: absent'                    | 'export A=1\n'
        'unset A V\n'                            | 'value: 2'                          | 'unset A\nV=2\n'
        'readonly V=1\n'                         | 'value: 2'                          | 'readonly V=2\n'
        "D=it's\nV=1\n"                          | 'value: 2'                          | "D=it's\nV=2\n"
        'case x in\n(a|b) V=1;;\nesac\nV=1\n'    | 'ensure: absent'                    | 'case x in\n(a|b) V=1;;\nesac\n'
        'X=$(case a in a) :;; esac\nV=1\n)\nV=1\n' | 'ensure: absent'                  | 'X=$(case a in a) :;; esac\nV=1\n)\n'
        'X=$((1<<2))\nV=1\n'                     | 'value: 2'                          | 'X=$((1<<2))\nV=2\n'
        'cat <<-"E"\n\tV=1\n\tE\nV=1\n'          | 'ensure: absent'                    | 'cat <<-"E"\n\tV=1\n\tE\n'
        'function f {\n V=1\n}\nfor i in 1; do\n V=1\ndone\n' | 'ensure: absent'       |
            'function f {\n V=1\n}\nfor i in 1; do\n V=1\ndone\n'
        '# V=1 turns it on\n'                    | 'value: 2, uncomment: true'         | '# V=1 turns it on\nV=2\n'
        'V=(\n  a # first\n)\n'                  | "value: 'b c', array_append: true"  | 'V=(\n  a # first\n  "b c"\n)\n'
        'V="a \\\n  b"\n'                        | "value: 'c', array_append: true"    | 'V="a \\\n  b c"\n'
    }

    def 'bash reads #words after #attributes on #before'() {
        given:
        write('f', before + '\n')

        when:
        converge("shellvar 'V', target: 'f', array_append: true, $attributes")

        then:
        sh('. ./f; echo ${V[@]}').trim() == words

        where:
        before                                  | attributes                   | words
        'V="a b"\nV="$V c b"'                   | "value: 'b', ensure: absent" | 'a c'
        'V="a b"\nV="c ${V}"\nexport V="$V d"'  | "value: 'a', ensure: absent" | 'c b d'
        'V=a\nV+=" b c"'                        | "value: 'b', ensure: absent" | 'a c'
        'V="a b"\nV+=c'                         | "value: 'b', ensure: absent" | 'a bc'
        'V="a b"\nV="${V:+$V }b c"'             | "value: 'b', ensure: absent" | 'a c'
        'V="a b"\nV="${V/a/x} c"'               | "value: 'b', ensure: absent" | 'x c'
        'V=(a b)\nV+=(b c)\nV=("${V[@]}" d)'    | "value: 'b', ensure: absent" | 'a c d'
        'V=a\nV="$V b"'                         | "value: 'a c'"               | 'a b c'
        'V=a\nV+=" b"\nV+=""'                   | "value: 'b c'"               | 'a b c'
        'V=a\nV="$VV b"'                        | "value: 'a'"                 | 'b a'
        'V=a\nunset V\nV="$V b"'                | "value: 'a'"                 | 'b a'
        'V=a\nunset V'                          | "value: 'a'"                 | 'a'
        'V+=" a"'                               | "value: 'b'"                 | 'a b'
        'V=(a)\nV+=(b)'                         | "value: ['a', 'c']"          | 'a b c'
    }

    def 'a word that stays in #before is reported'() {
        given:
        write('f', before)

        when:
        def result = apply("shellvar 'V', target: 'f', value: 'b', array_append: true, ensure: absent")

        then:
        (result.out + result.err).contains(message)
        result.code == code
        read('f') == before

        where:
        before                          | code | message
        'W="a b"\nV="$W c"\n'           | 4    | 'comes from another variable'
        'V="${V:-a b}"\n'               | 4    | 'is part of an expansion'
        'V=a\ntest -e x && V="$V b"\n'  | 0    | 'f:2 may still put the word into V'
    }

    def 'nothing is added where it would not take effect'() {
        given:
        write('f', 'if true; then\n')

        expect:
        apply("shellvar 'V', target: 'f', value: 1").err.contains('ends inside')
        read('f') == 'if true; then\n'
    }

    def 'a value whose quotes would close a stray one is not written'() {
        given:
        write('f', 'A="open\nunset B V\n')

        expect:
        apply("shellvar 'V', target: 'f', value: 'a b'").err.contains('line 2 is shell that japply cannot rewrite safely')
        read('f') == 'A="open\nunset B V\n'
    }
}
