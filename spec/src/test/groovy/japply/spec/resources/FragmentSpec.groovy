package japply.spec.resources

import japply.spec.support.Workspace

class FragmentSpec extends Workspace {
    static String piece(String title, String text, String more = '') {
        "fragment '$title', target: 'out', content: '$text\\n'${more ? ', ' : ''}$more\n"
    }

    def 'fragments make one file, by order and then title, and the whole is validated once'() {
        given:
        write('part.txt', 'source\n')
        write('part.mustache', '{{word}}\n')
        String manifest = """
            file 'out', mode: '0600', validate: 'cat %s >> $scratch/checked'
            fragment 'z', target: 'out', order: 'last', source: 'part.txt'
            fragment 'c', target: './out', order: 100, template: 'part.mustache', data: [word: 'template']
            fragment 'b', target: 'out', content: { 'late\\n' }, require: 'file[out]'
            ${piece('a', 'ten')}
            ${piece('y', 'nine', "order: '9'")}
            """

        when:
        apply(manifest)

        then:
        read('out') == 'nine\nten\nlate\ntemplate\nsource\n'
        new File(scratch, 'checked').text == read('out')
        sh('stat -c %a out') == '600'
        apply(manifest).code == 0
    }

    def 'a fragment that leaves the manifest leaves the file, and undo brings it back'() {
        when:
        converge(piece('a', 'one') + piece('b', 'two'))
        converge(piece('b', 'two'))

        then:
        read('out') == 'two\n'
        japply('undo').code == 0
        read('out') == 'one\ntwo\n'
    }

    def 'a fragment that is left out keeps its text: #attributes #options'() {
        given:
        converge(piece('a', 'one') + piece('b', 'two'))

        when:
        converge(piece('a', 'first', "tag: 'x'") + piece('b', 'second', attributes) + piece('c', 'new', attributes), *options)

        then:
        read('out') == 'first\ntwo\n'

        where:
        attributes        | options
        ''                | ['--tags', 'x']
        "tag: 'y'"        | ['--skip-tags', 'y']
        "onlyif: 'false'" | []
        'noop: true'      | []
    }

    def 'lines that may belong to a fragment which is left out are not given up'() {
        given:
        write('out', 'one\nolder\n')

        expect:
        apply(piece('a', 'first', "tag: 'x'") + piece('b', 'two'), '--tags', 'x').code == 4
        read('out') == 'one\nolder\n'
    }

    def 'a failure stops the write: #broken'() {
        given:
        write('out', 'old\n')
        write('bad.mustache', '{{#open}}')

        when:
        apply(piece('a', 'one') + broken)

        then:
        read('out') == 'old\n'

        where:
        broken << [
            "fragment 'b', target: 'out', template: 'bad.mustache'",
            "fragment 'b', target: 'out', source: 'nowhere', ignore_failure: true",
            "exec 'false'\n" + piece('b', 'two', "require: 'exec[false]'"),
            "file 'out', validate: 'grep -q two %s'",
        ]
    }

    def 'a change of the file refreshes what a fragment, its bundle or the file notifies: #notifier'() {
        given:
        String fixed = "exec 'copy', command: 'cat out >> seen', refreshonly: true\n$notifier\n"

        when:
        ['one', 'one', 'uno'].each { apply(fixed + piece('z', it)) }

        then:
        read('seen') == 'a\none\na\nuno\n'

        where:
        notifier << [
            piece('a', 'a', "notify: 'exec[copy]'"),
            piece('a', 'a') + "file 'out', notify: 'exec[copy]'",
            "bundle('rules', notify: 'exec[copy]') { ${piece('a', 'a')} }",
        ]
    }

    def 'a fragment may notify the bundle that holds its file'() {
        when:
        apply("""
            bundle('wall') {
                exec 'cp out seen', refreshonly: true
                file 'out'
            }
            ${piece('a', 'a', "notify: 'bundle[wall]'")}
            """)

        then:
        read('seen') == 'a\n'
    }

    def 'what comes after a bundle of fragments finds the file written'() {
        when:
        apply("""
            bundle('one') { ${piece('a', 'a')} }
            exec 'cp out seen', require: 'bundle[one]'
            bundle('two', require: 'bundle[one]') { ${piece('b', 'b')} }
            """)

        then:
        read('seen') == 'a\nb\n'
    }

    def 'a sensitive fragment hides the diff'() {
        expect:
        !apply(piece('a', 'one') + piece('b', 'hunter2', 'sensitive: true')).out.contains('hunter2')
        read('out') == 'one\nhunter2\n'
    }

    def 'a file that contradicts its fragments is refused: #attributes'() {
        when:
        def result = apply(piece('a', 'one') + "file 'out', $attributes")

        then:
        result.code == 1
        result.err.contains('file[out] is the target of fragment[a]')

        where:
        attributes << ["content: 'x'", "source: 'x'", 'ensure: absent', 'ensure: directory']
    }
}
