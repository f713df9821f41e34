package japply.spec.language

import japply.spec.support.Workspace

class LimitingAttributeSpec extends Workspace {
    static final String TYPE = '''
        define('door', attributes: [guests: [optional: true, limiting: true], colour: [optional: true]]) { name, a ->
            file name, content: a.guests ?: 'everyone'
        }
    '''

    def 'a missing parameter is refused in #call'() {
        when:
        def result = apply(TYPE + call)

        then:
        result.code == 1
        result.err.contains('guests: params.staff was not given')

        where:
        call << ["door 'a', guests: params.staff", "def who = [guests: params.staff]; door 'a', *: who",
            "def who = [guests: params.staff]; door 'a', who"]
    }

    def 'on a parameter it gets a warning, as it protects nothing there'() {
        expect:
        apply("param 'x', optional: true, limiting: true").err.contains('limiting has no effect on a parameter (site.groovy:1)')
    }

    def 'it may be left out on purpose, and other attributes take it for not set'() {
        expect:
        apply(TYPE + "door 'a', guests: params.staff ?: null, colour: params.colour; door 'b', guests: params.x", '-P', 'x=ada').code == 2
        [read('a'), read('b')] == ['everyone', 'ada']
    }
}
