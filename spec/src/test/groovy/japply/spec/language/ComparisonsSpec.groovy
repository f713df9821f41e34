package japply.spec.language

import japply.spec.support.Workspace

/** Comparisons and conditions in which Groovy by itself would quietly take the wrong branch. */
class ComparisonsSpec extends Workspace {
    def setup() {
        write('least.groovy', "version('1.10')")
        write('site.yaml', 'tls: no')
    }

    def 'a version compares on either side, wherever it was made'() {
        when:
        def run = apply('''def least = include 'least.groovy'
            def holder = [v: least]
            assert '1.10' == least && '1.9' != holder.v && '1.9' < holder.v && 2 >= least && ('1.9' <=> least) == -1
            assert least in ['other', '1.10'] && '1.010' in [least] && version('12') in [11, 12] && least !in ['1.1', '', null]''')

        then:
        run.code == 0
        run.err.empty
    }

    def '#condition is refused'() {
        when:
        def run = apply("def major = '9'\nif ($condition) file 'f', content: ''")

        then:
        run.code == 1
        run.err.contains('site.groovy:2') && run.err.contains(says)

        where:
        condition                    | says
        'major >= 12'                | 'character code 57'
        '12 > major'                 | 'character code 57'
        "'yes' == query('echo yes')" | 'a query is no value by itself'
    }

    def '#condition keeps its answer, with a warning, in a manifest and in a template'() {
        given:
        write('t.gtpl', "<% def major = '12' %>\n<%= $condition ? 'yes' : 'no' %>")

        when:
        def run = apply("def major = '12'\nfile 'a', content: $condition ? 'yes' : 'no'\nfile 'b', template: 't.gtpl'", '--json')

        then:
        [read('a'), read('b')] == [answer, "\n$answer"]
        run.json.warnings*.source == ['site.groovy:2', 't.gtpl:2']
        run.json.warnings.every { it.message.contains(says) }

        where:
        condition                    | answer | says
        'major == 12'                | 'no'   | "the text '12' is not equal to the number 12"
        'major in [11, 12]'          | 'no'   | "the text '12' is not equal to the number 12"
        "true != 'true'"             | 'yes'  | "the text 'true' is not equal to the value true"
        "major >= '9'"               | 'no'   | 'compared letter by letter'
        '(1..major.size() - 2)'      | 'yes'  | 'the range 1..0 is not empty'
        "'5' > 50"                   | 'yes'  | 'character code 53'
        "read_data('site.yaml').tls" | 'yes'  | "is the text 'no', which counts as true"
    }

    def 'a comparison in a guard is warned of when the guard is asked'() {
        expect:
        apply("file 'f', content: '', onlyif: { '12' == 12 }").err.contains('is not equal to the number 12 (site.groovy:1)')
    }

    def 'a comparison that says what it means gets no warning'() {
        when:
        def run = apply('''def major = '12'
            assert major == '12' && major != 11 && major in [12, '12'] && major > '11' && '9' > 4 && 'a' > 64
            assert ['9', '12'].sort { a, b -> a <=> b } == ['12', '9'] && 2 in 1..3 && 1 == 1.0 && null < 1''')

        then:
        run.code == 0
        run.err.empty
    }
}
