package japply.spec.editors

import static japply.spec.editors.Editors.edit

import japply.resources.shell.ShellVar
import spock.lang.Specification

class ShellEditorSpec extends Specification {
    def 'setting A to 2 #what'() {
        expect:
        edit(ShellVar.TYPE, [value: '2'], before) == after

        where:
        what                                | before                  || after
        'keeps the export and the comment'  | 'export A=1 # why\n'    || 'export A=2 # why\n'
        'keeps quotes that mean the same'   | "A='2'\n"               || "A='2'\n"
        'keeps the other statements'        | 'B=1; A=1; C=1\n'       || 'B=1; A=2; C=1\n'
        'goes below a commented assignment' | '#A=1\nB=1\n'           || '#A=1\nA=2\nB=1\n'
        'goes before a closing exit'        | 'B=1\nexit 0\n'         || 'B=1\nA=2\nexit 0\n'
        'passes over a function'            | 'f() {\nA=1\n}\n'       || 'f() {\nA=1\n}\nA=2\n'
        'passes over a condition'           | 'if b; then\nA=1\nfi\n' || 'if b; then\nA=1\nfi\nA=2\n'
        'passes over a here-document'       | 'cat <<END\nA=1\nEND\n' || 'cat <<END\nA=1\nEND\nA=2\n'
        'passes over a quoted text'         | 'B="\nA=1\n"\n'         || 'B="\nA=1\n"\nA=2\n'
        "passes over a command's variable"  | 'A=1 make\n'            || 'A=1 make\nA=2\n'
    }

    def 'a line stays inside #opener however far below it stands'() {
        given:
        String filler = 'B=1\n' * 300
        String script = "A=0\n$filler$opener\n${filler}A=1\n$filler$closer\n$filler"

        expect:
        edit(ShellVar.TYPE, [value: '2'], script) == script.replace('A=0', 'A=2')

        where:
        opener                 | closer
        'C="'                  | '"'
        "C='"                  | "'"
        'cat <<E=1'            | 'E=1'
        'if c; then'           | 'fi'
        'C=$(case c in c) :'   | 'esac)'
    }

    def 'shellvar with #attributes'() {
        expect:
        edit(ShellVar.TYPE, attributes, before) == after

        where:
        attributes                                         | before        || after
        [value: 'a b']                                     | ''            || 'A="a b"\n'
        [value: '$HOME', quoted: 'single']                 | ''            || "A='\$HOME'\n"
        [value: ['b', 'a'], array_append: true]            | 'A="a c"\n'   || 'A="a c b"\n'
        [value: 'b', array_append: true, ensure: 'absent'] | 'A="a b c"\n' || 'A="a c"\n'
        [ensure: 'exported']                               | 'A=1\n'       || 'export A=1\n'
        [ensure: 'unset']                                  | 'A=1\n'       || 'unset A\n'
        [ensure: 'absent']                                 | 'A=1\nB=1\n'  || 'B=1\n'
        [uncomment: true]                                  | '#A=1\n'      || 'A=1\n'
        [value: '1', comment: 'why']                       | 'A=1\n'       || '# A: why\nA=1\n'
    }
}
