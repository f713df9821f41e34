package japply.spec.editors

import japply.catalog.regex.Regex
import japply.catalog.regex.Replacement
import japply.catalog.text.Text
import java.nio.charset.Charset
import spock.lang.Specification

/** The ways by which many edits and large files are quick give the results of the plain way. */
class ShortcutsSpec extends Specification {
    static final List<String> PIECES = ['ab', 'a', 'b', '=', ' ', '#', '^', '$', '.*', '\\s*', '\\s+', '\\b', '\\w+', '(a|b)', '[^=]*',
        'b?', '\\n', '\\.', '(?!b)', '\\S+', '\\z', 'ab=']

    def 'looking lines up finds and replaces what a search of the whole text does, with seed #seed'() {
        given:
        def random = new Random(seed)
        Closure pick = { List from, int most -> (0..random.nextInt(most)).collect { from[random.nextInt(from.size())] }.join() }
        Text text = Text.of((1..12).collect { pick(['ab', 'a', 'b', '=', ' ', '#', '.', ''], 5) + '\n' }.join())

        expect:
        (1..1500).every {
            def regex = Regex.of((random.nextBoolean() ? '^' : '') + pick(PIECES, 4))
            def replacement = new Replacement('<\\0>', regex)
            assert regex.linesIn(text) == text.where { regex.isFoundIn(it) }
            regex.replaceByLine(text, replacement).ifPresent { lines ->
                String whole = regex.searchLines(text.joined(), false).replaceAll(replacement)
                assert (0..<text.size()).collect { lines.getOrDefault(it, text.line(it)) + '\n' }.join() == whole, regex
            }
            true
        }

        where:
        seed << (1..6)
    }

    def 'an edit of a large file keeps every other byte, in #encoding'() {
        given:
        String filler = "caf\u00e9 au lait${ending}" * 200_000
        Closure<byte[]> saved = { "$mark${filler}key=$it$ending${filler}no end".toString().getBytes(encoding) }
        Text text = Text.decode(saved('old'), declared ? Charset.forName(encoding) : null)

        expect:
        text.size() == 400_002
        Regex.of('^key=').linesIn(text) == [200_000]
        Arrays.equals(text.set(200_000, 'key=new').bytes(), saved('new'))
        new String(text.append(['last']).bytes(), encoding).endsWith("no end${ending}last$ending")

        where:
        encoding     | mark     | ending | declared
        'UTF-8'      | ''       | '\n'   | false
        'UTF-8'      | '\uFEFF' | '\r\n' | false
        'ISO-8859-1' | ''       | '\n'   | true
        'ISO-8859-1' | ''       | '\n'   | false
    }
}
