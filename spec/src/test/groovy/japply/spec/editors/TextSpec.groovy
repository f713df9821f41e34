package japply.spec.editors

import japply.catalog.Failure
import japply.catalog.text.Diff
import japply.catalog.text.LineKey
import japply.catalog.text.Text
import java.nio.charset.StandardCharsets
import spock.lang.Specification

class TextSpec extends Specification {
    def '#what is read as lines and written back byte for byte'() {
        when:
        Text text = Text.decode(hex.decodeHex(), null)

        then:
        text.lines() == lines
        text.bytes() == hex.decodeHex()

        where:
        what                  | hex                || lines
        'an empty file'       | ''                 || []
        'a last line, open'   | '610a62'           || ['a', 'b']
        'a mix of endings'    | '610d0a620a0a'     || ['a', 'b', '']
        'UTF-8 with a mark'   | 'efbbbfc3a90a'     || ['é']
        'Latin-1'             | 'e90a'             || ['é']
        'little-endian UTF16' | 'fffe61000d000a00' || ['a']
        'big-endian UTF-16'   | 'feff0061000a'     || ['a']
    }

    def 'a byte that is not UTF-8 survives an edit of another line'() {
        expect:
        Text.decode('c3a9ff0a610a'.decodeHex(), null).set(1, 'b').bytes() == 'c3a9ff0a620a'.decodeHex()
    }

    def 'a character that the encoding lacks is refused'() {
        when:
        Text.decode('a\n'.bytes, StandardCharsets.ISO_8859_1).append(['€'])

        then:
        thrown(Failure)
    }

    def '#what'() {
        expect:
        edit(Text.of(before)).characters() == after

        where:
        what                                  | before        | edit                              || after
        'a new line gets the usual ending'    | 'a\r\nb\r\n'  | { it.insert(1, ['x']) }           || 'a\r\nx\r\nb\r\n'
        'a changed line keeps its own ending' | 'a\nb\r\nc\n' | { it.set(1, 'x') }                || 'a\nx\r\nc\n'
        'a changed last line gets an ending'  | 'a\nb'        | { it.set(1, 'x') }                || 'a\nx\n'
        'an open line is ended before more'   | 'a'           | { it.append(['b']) }              || 'a\nb\n'
        'removing leaves the other endings'   | 'a\r\nb\nc\n' | { it.remove([1]) }                || 'a\r\nc\n'
        'only lines that differ are touched'  | 'a\nb\r\nc\n' | { it.withLines(['b', 'c', 'd']) } || 'b\r\nc\nd\n'
    }

    def 'the changes of a revision all go by the old line numbers'() {
        expect:
        Text.of('a\nb\nc\n').revise().set(2, 'C').insert(0, ['x', 'y']).remove(1).done().characters() == 'x\ny\na\nC\n'
    }

    def 'a long text reads and is searched as a list would be, after many edits'() {
        given:
        def random = new Random(1)
        def start = new LineKey.Start(2)
        List<String> lines = (100..699)*.toString()
        Text text = Text.of(lines.join('\n') + '\n')

        expect:
        100.times {
            int from = random.nextInt(lines.size())
            int to = Math.min(lines.size(), from + random.nextInt(9))
            List<String> fresh = (0..<random.nextInt(9)).collect { "42$it".toString() }
            lines = lines.take(from) + fresh + lines.drop(to)
            text = text.replace(from, to, fresh)
            assert text.lines() == lines
            assert text.where(start, '42') == lines.indices.findAll { lines[it].startsWith('42') }
        }
    }

    def 'two versions of a long text differ in the same way whether or not they share their chunks'() {
        given:
        def random = new Random(1)
        List<Text> versions = [Text.of((100..699).join('\n'))]
        60.times {
            Text last = versions.last()
            int from = random.nextInt(last.size() + 1)
            versions << last.replace(from, Math.min(last.size(), from + random.nextInt(3)), ["new $it".toString()] * random.nextInt(3))
        }

        expect:
        (1..60).each { int index ->
            def (Text old, Text fresh) = [versions[random.nextInt(index)], versions[index]]
            def (Text oldCopy, Text freshCopy) = [old, fresh].collect { Text.of(it.characters()) }
            assert new Diff(old, fresh).unified('a', 'b', true) == new Diff(oldCopy, freshCopy).unified('a', 'b', true)
            assert fresh.sameAs(freshCopy) && old.sameAs(fresh) == (old.characters() == fresh.characters())
        }
    }

    def 'a diff says "#summary"'() {
        when:
        def diff = new Diff(Text.of(before), Text.of(after))

        then:
        diff.summary() == summary
        diff.unified('old', 'new', true) == '--- old\n+++ new\n' + hunks

        where:
        before   | after       || summary                        | hunks
        ''       | 'a\n'       || 'added 1 line'                 | '@@ -0,0 +1 @@\n+a\n'
        'a\nb\n' | ''          || 'removed 2 lines'              | '@@ -1,2 +0,0 @@\n-a\n-b\n'
        'a\nb\n' | 'a\nx\ny\n' || 'changed 1 line, added 1 line' | '@@ -1,2 +1,3 @@\n a\n-b\n+x\n+y\n'
        'a'      | 'a\nb\n'    || 'added 1 line'                 | '@@ -1 +1,2 @@\n-a\n\\ No newline at end of file\n+a\n+b\n'
    }
}
