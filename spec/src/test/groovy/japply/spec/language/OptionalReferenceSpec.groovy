package japply.spec.language

import japply.spec.support.Workspace

class OptionalReferenceSpec extends Workspace {
    def 'a name with a question mark orders what is declared, even later, and passes over what is not'() {
        when:
        def result = apply('''
            exec 'second', command: 'echo second >> log', require: ['exec[first]?', 'exec[nowhere]?'], notify: 'service[none]?'
            exec 'first', command: 'echo first >> log'
        ''')

        then:
        result.code == 2
        read('log') == 'first\nsecond\n'
    }

    def 'a question mark inside the brackets is part of the title'() {
        expect:
        apply("notice 'a', require: 'notice[b?]'").err.contains('nothing is declared as notice[b?]')
    }
}
