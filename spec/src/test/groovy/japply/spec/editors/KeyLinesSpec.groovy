package japply.spec.editors

import japply.catalog.regex.Regex
import japply.catalog.text.Text
import japply.resources.formats.ini.Dialects
import japply.resources.text.Continuation
import japply.resources.text.Field
import japply.resources.text.KeyLine
import japply.resources.text.KeySyntax
import spock.lang.Specification

/** The readers of keys, sections and columns that the editing types share. */
class KeyLinesSpec extends Specification {
    static final KeySyntax SYNTAX = KeySyntax.of(/\h*=\h*|\h+/, ['#'])

    def 'a key is set with the layout and the neighbours kept'() {
        given:
        Text text = Text.of(before)

        expect:
        KeyLine.setAll(text, SYNTAX.find(text, 'Port'), '80', '=').characters() == after

        where:
        before                  || after
        '  Port  =  22 # why\n' || '  Port  =  80 # why\n'
        'Port = "a # b"\n'      || 'Port = 80\n'
        'Port =\n'              || 'Port = 80\n'
        'Port\n'                || 'Port=80\n'
        '# Port 22\n'           || 'Port 80\n'
        '# Port forwarding\n'   || '# Port forwarding\n'
        'Ports=1\nport=2\n'     || 'Ports=1\nport=2\n'
        'Port=1 \\\n  2\nb=3\n' || 'Port=80\nb=3\n'
        'Port="1\n2"\nb=3\n'    || 'Port=80\nb=3\n'
        'Port=C:\\\nb=3\n'      || 'Port=80\nb=3\n'
    }

    def 'an INI value takes in the lines that continue it'() {
        expect:
        Continuation.endInIni(Text.of(text), 0) == count

        where:
        text                        || count
        'a = 1\nb = 2\n'            || 1
        'a = 1\n  b = 2\n'          || 1
        'a = 1\n  more\nb = 2\n'    || 2
        'a =\n  x\n\n  y\nb = 2\n'  || 4
        'a = 1 \\\n# c\n2\nb = 2\n' || 3
        'a =\n  [next]\n'           || 1
    }

    def 'the section "#name" holds #lines'() {
        given:
        Text text = Text.of('top\n[a]\n1\n[ b ] ; why\n2\n#[c]\n[a]\n3\n')

        expect:
        Dialects.named('ini').view(text).bodies(name).collect { text.lines(it.from(), it.to()) } == lines

        where:
        name || lines
        ''   || [['top']]
        'a'  || [['1'], ['3']]
        'b'  || [['2', '#[c]']]
        'c'  || []
    }

    def '#operation #value in column #number of #before gives #after'() {
        expect:
        new Field(Regex.of(':'), number, operation as Field.Operation, value, ',', extend).applyTo(before) == after

        where:
        before    | number | operation  | value | extend || after
        'g:x:a'   | 2      | 'SET'      | '!'   | false  || 'g:!:a'
        'g:x:a'   | 3      | 'APPEND'   | 'a,b' | false  || 'g:x:a,b'
        'g:x:'    | 3      | 'APPEND'   | 'b'   | false  || 'g:x:b'
        'g:x:a'   | 3      | 'PREPEND'  | 'b'   | false  || 'g:x:b,a'
        'g:x:a,b' | 3      | 'DELETE'   | 'a'   | false  || 'g:x:b'
        'g:x:c,a' | 3      | 'ALPHANUM' | 'b'   | false  || 'g:x:a,b,c'
        'g:x'     | 4      | 'SET'      | 'a'   | false  || 'g:x'
        'g:x'     | 4      | 'SET'      | 'a'   | true   || 'g:x::a'
    }
}
