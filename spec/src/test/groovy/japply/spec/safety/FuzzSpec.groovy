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
}
