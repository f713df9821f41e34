package japply.spec.editors

import static japply.spec.editors.Editors.edit

import japply.catalog.Failure
import japply.resources.lines.BlockInFile
import japply.resources.lines.FileLine
import japply.resources.lines.LineInFile
import japply.resources.lines.Replace
import spock.lang.Specification

class LineEditorsSpec extends Specification {
    def 'file_line with #attributes'() {
        expect:
        edit(FileLine.TYPE, attributes, 'a=1\nb=2\nb=3\n') == after

        where:
        attributes                                              || after
        [line: 'b=2']                                            || 'a=1\nb=2\nb=3\n'
        [line: 'c']                                              || 'a=1\nb=2\nb=3\nc\n'
        [line: 'c', after: '^a']                                 || 'a=1\nc\nb=2\nb=3\n'
        [line: 'a=9', match: '^a']                               || 'a=9\nb=2\nb=3\n'
        [line: 'a=9', match: '^a', replace: false]               || 'a=1\nb=2\nb=3\n'
        [line: 'b=9', match: '^b', multiple: true]               || 'a=1\nb=9\nb=9\n'
        [line: 'b=2', ensure: 'absent']                          || 'a=1\nb=3\n'
        [match: '^a', ensure: 'absent', match_for_absence: true] || 'b=2\nb=3\n'
    }

    def 'lineinfile with #attributes'() {
        expect:
        edit(LineInFile.TYPE, attributes, 'a=1\nb=2\nb=3\n') == after

        where:
        attributes                                      || after
        [line: 'b=9', regexp: '^b']                      || 'a=1\nb=2\nb=9\n'
        [line: 'b=9', regexp: '^b', firstmatch: true]    || 'a=1\nb=9\nb=3\n'
        [line: 'c', insertbefore: 'BOF']                 || 'c\na=1\nb=2\nb=3\n'
        [line: 'c', insertbefore: '^b']                  || 'a=1\nb=2\nc\nb=3\n'
        [line: /\1=$9/, regexp: '^(a)=', backrefs: true] || 'a=$9\nb=2\nb=3\n'
        [regexp: '^b', state: 'absent']                  || 'a=1\n'
    }

    def 'blockinfile #what'() {
        expect:
        edit(BlockInFile.TYPE, [marker: '# {mark}'] + attributes, before) == after

        where:
        what               | attributes        | before                      || after
        'adds a block'     | [block: 'x']      | 'a\n'                       || 'a\n# BEGIN\nx\n# END\n'
        'rewrites a block' | [block: 'y\nz']   | '# BEGIN\nx\n# END\na\n'    || '# BEGIN\ny\nz\n# END\na\n'
        'removes a block'  | [state: 'absent'] | 'a\n# BEGIN\nx\n# END\nb\n' || 'a\nb\n'
    }

    def 'replace with #attributes'() {
        expect:
        edit(Replace.TYPE, attributes, 'x1\r\n--\r\nx2\r\n') == after

        where:
        attributes                               || after
        [regexp: /^x(\d)$/, replace: /\1y/]      || '1y\r\n--\r\n2y\r\n'
        [regexp: 'x', replace: 'y', after: '--'] || 'x1\r\n--\r\ny2\r\n'
        [regexp: 'x', replace: 'y', until: '--'] || 'y1\r\n--\r\nx2\r\n'
    }

    def 'an editor fails rather than guess at #what'() {
        when:
        edit(type, attributes, before)

        then:
        Failure failure = thrown()
        failure.message.contains(says)

        where:
        what               | type             | attributes                                  | before         || says
        'one of two lines' | FileLine.TYPE    | [line: 'b=9', match: '^b']                  | 'b=2\nb=3\n'   || 'finds 2 lines'
        'a strict place'   | LineInFile.TYPE  | [line: 'c', insertafter: 'z', strict: true] | 'a\n'          || 'strict is set'
        'the end marker'   | BlockInFile.TYPE | [block: 'x', marker: '# {mark}']            | '# BEGIN\na\n' || '# END'
    }
}
