package japply.spec.language

import japply.spec.support.Machine
import japply.spec.support.Result
import japply.spec.support.Workspace
import spock.lang.Requires

class EditTextSpec extends Workspace {
    def 'the closure sees plain endings, the file keeps its bytes, and undo puts it back'() {
        given:
        byte[] before = 'caf\u00e9\r\nold\r\nunix\nlast'.getBytes('ISO-8859-1')
        file('f').bytes = before

        when:
        converge("edit_text('f') { text -> text.replace('old\\n', 'new\\nmore\\n') }")

        then:
        file('f').getText('ISO-8859-1') == 'caf\u00e9\r\nnew\r\nmore\r\nunix\nlast'

        when:
        japply('undo')

        then:
        file('f').bytes == before
    }

    @Requires({ Machine.canMount() })
    def 'it sees earlier edits of its own and other files, and asks each query once'() {
        given:
        write('other', 'old')
        write('f', '')

        when:
        converge('''
            file 'other', content: 'b'
            file_line 'z', path: 'f', line: 'z'
            edit_text('f') { text ->
                def more = [new File(query('pwd').text, 'other').text, query('cat other').text + '2']
                assert query('date +%N').text == query('date +%N').text
                (text.readLines() + more).unique().sort().join('\\n') + '\\n'
            }
        ''')

        then:
        read('f') == 'b\nb2\nz\n'
    }

    def 'nothing is written if #message'() {
        given:
        write('f', 'a\n')

        when:
        Result result = apply(manifest)

        then:
        result.code == 4
        result.all.contains(message)
        read('f') == 'a\n'

        where:
        manifest                                              | message
        "edit_text('f') { it + 'more\\n' }"                   | 'never settles'
        "edit_text('f') { it.readLines() }"                   | 'expected text, but got a list'
        "edit_text('f') { if (it.contains('b')) 'c' }"        | 'expected text, but got null'
        "edit_text('f') { fail 'not this one' }"              | 'site.groovy:1: not this one'
        "edit_text('f', validate: 'grep a %s') { 'b\\n' }"    | 'exited with 1'
    }
}
