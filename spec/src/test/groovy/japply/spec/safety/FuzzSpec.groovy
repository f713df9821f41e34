package japply.spec.safety

import spock.lang.Specification

class FuzzSpec extends Specification {
    static final List<String> TOKENS =
        ['K=', 'K', 'k ', '#', '# ', '\n', '\n', '\n', '\r\n', ' ', '\t', '"', "'", '\\', '$', '(', ')', '{', '}', '[', ']',
        '[s]', '<<E', 'E', 'if ', 'fi', 'case a in ', 'esac', ';', '&&', '|', '`', 'export ', 'unset ', 'Match User u', 'Match all', '=',
        'a', 'é', '^',
        '?', '*', '(?P<n>', '[:alpha:]', ',', '1', '\\g<']

    def 'no input crashes a parser or harms another line, with seed #seed'() {
        given:
        def random = new Random(seed)

        when:
        5000.times {
            byte[] text =
                (0..random.nextInt(25)).collect { TOKENS[random.nextInt(TOKENS.size())] }.join().getBytes(it % 5 ? 'UTF-8' : 'ISO-8859-1')
            Fuzzing.check(([random.nextInt(100)] + text.toList()) as byte[])
        }

        then:
        noExceptionThrown()

        where:
        seed << (1..4)
    }

    def 'no damaged #format file crashes its reader, or gives an edit that does not settle'() {
        given:
        def random = new Random(1)
        def edits = Fuzzing.EDITS.findIndexValues { it[1].format == format }
        def pieces = ['', '', '\n', ' ', '\r', 'K', '? ', ': ', '- ', '&x ', '*x', '!t ', '|+', '#', ',', '"', '.', '{}', '[]', '\n---\n']

        when:
        1000.times {
            def text = new StringBuilder(sample)
            (1 + random.nextInt(2)).times {
                int at = random.nextInt(text.length())
                text.replace(at, at + random.nextInt(3), pieces[random.nextInt(pieces.size())])
            }
            Fuzzing.edit(edits[random.nextInt(edits.size())] as int, text.toString().getBytes('UTF-8'))
        }

        then:
        noExceptionThrown()

        where:
        format | sample
        'json' | '{ // c\n  "s": {"K": [1, 2.5], "b": null},\n  "t": "x" /* d */\n}\n'
        'yaml' | 'a: &x [1, {b: 2}]\ns: # c\n  K: |\n    x\n  l:\n  - m: *x\n  -\n'
        'toml' | 'a.b = 1\n[s] # c\nK = { x.y = 1, z = [1.5] }\n[[t.u]]\nd = 2001-02-03\n'
    }
}
