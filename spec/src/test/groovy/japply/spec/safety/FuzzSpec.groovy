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
            Fuzzing.check(([random.nextInt(Fuzzing.EDITS.size() + 1)] + text.toList()) as byte[])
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
            def text = new StringBuilder(Fuzzing.SAMPLES[format])
            (1 + random.nextInt(2)).times {
                int at = random.nextInt(text.length())
                text.replace(at, at + random.nextInt(3), pieces[random.nextInt(pieces.size())])
            }
            Fuzzing.edit(edits[random.nextInt(edits.size())] as int, text.toString().getBytes('UTF-8'))
        }

        then:
        noExceptionThrown()

        where:
        format << ['json', 'yaml', 'toml']
    }
}
