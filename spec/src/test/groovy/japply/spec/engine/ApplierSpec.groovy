package japply.spec.engine

import japply.spec.support.Machine
import japply.spec.support.Workspace

class ApplierSpec extends Workspace {
    List<String> journalledWrites() {
        japply('history', japply('history', '--json').json.runs.last().run, '--no-diff').out.readLines().drop(1)
    }

    def 'a run of edits is one write for each file'() {
        given:
        5.times { write("f$it", '') }

        when:
        converge('100.times { file_line "$it", path: "f${it % 5}", line: "$it" }')

        then:
        journalledWrites().size() == 5
    }

    def 'a file has one identity, through #link'() {
        given:
        write('f', '')
        sh(link)

        when:
        converge("file_line 'a', path: 'f', line: 'a'\nfile_line 'b', path: 'g', line: 'b', after: '^a', strict: true")

        then:
        [read('f'), read('g')] == ['a\nb\n'] * 2
        journalledWrites().size() == 1

        where:
        link << ['ln f g', 'ln -s f g']
    }

    def 'a write that fails takes its edits and their dependents with it, and nothing else'() {
        given:
        write('f', 'k=0\n')
        write('g', '')

        when:
        def run = apply('''
            def bystander = file_line 'bystander', path: 'f', line: 'x'
            file_line 'twin', path: 'f', line: 'x'
            setting 'one', key: 'k', path: 'f', value: 1
            setting 'two', key: 'k', path: 'f', value: 2
            file_line 'dependent', path: 'g', line: 'a', require: bystander
            file_line 'free', path: 'g', line: 'b'
        ''', '--json')

        then:
        run.statuses == [bystander: 'failed', twin: 'failed', one: 'failed', two: 'failed', dependent: 'skipped', free: 'changed']
        [read('f'), read('g')] == ['k=0\n', 'b\n']
    }

    def 'a copy has the text that its source had at its turn'() {
        given:
        write('f', 'k=0\n')

        expect:
        apply("file 'f.before', source: 'f'\nsetting 'k', path: 'f', value: 1").code == 2
        [read('f.before'), read('f')] == ['k=0\n', 'k=1\n']
    }

    def 'a copy never has text that its source did not get'() {
        given:
        write('f', 'k=0\n')

        when:
        apply("setting 'one', key: 'k', path: 'f', value: 1\nsetting 'two', key: 'k', path: 'f', value: 2\nfile 'g', source: 'f'")

        then:
        [read('f'), read('g')] == ['k=0\n'] * 2
    }

    def 'a guarded edit need not settle'() {
        given:
        write('f', 'a\n')

        expect:
        apply("replace 'x', path: 'f', regexp: 'a', replace: 'aa', unless: 'grep -q aa f'").code == 2
        read('f') == 'aa\n'
    }

    def 'an edit sees what a command wrote'() {
        given:
        write('f', '')

        when:
        apply("file_line 'a', path: 'f', line: 'a'\nexec 'echo b >> f'\nfile_line 'c', path: 'f', line: 'c'")

        then:
        read('f') == 'a\nb\nc\n'
    }

    def 'resources come after what they need, unless the manifest says otherwise'() {
        expect:
        apply('''
            exec 'run', command: './d/run', cwd: '.'
            file 'd/run', content: '#!/bin/sh\\n', mode: '0755'
            file 'd', ensure: directory
            file 'e', ensure: present, require: 'setting[k]'
            setting 'k', path: 'e', value: 1
        ''', '--json').json.resources.collect { [it.title, it.status] } ==
            [['d', 'changed'], ['d/run', 'changed'], ['run', 'changed'], ['k', 'changed'], ['e', 'unchanged']]
    }

    def 'a bundle passes on #what'() {
        expect:
        apply(manifest, '--json', *options).statuses == statuses

        where:
        what        | options              | statuses                           | manifest
        'a change'  | []                   | [a: 'changed', r: 'changed']       |
            "bundle('b', notify: 'exec[r]') { bundle('c') { file 'a', content: '' } }\nexec 'r', command: 'true', refreshonly: true"
        'a refresh' | []                   | [a: 'changed', r: 'changed']       |
            "file 'a', content: '', notify: 'bundle[b]'\nbundle('b') { exec 'r', command: 'true', refreshonly: true }"
        'a failure' | []                   | [false: 'failed', n: 'skipped']    | "bundle('b') { exec 'false' } >> notice('n')"
        'a guard'   | []                   | [false: 'unchanged']               | "bundle('b', unless: 'true') { exec 'false' }"
        'noop'      | []                   | [false: 'unchanged']               | "bundle('b', noop: true) { exec 'false' }"
        'a tag'     | ['--tags', 'x']      | [true: 'changed', false: 'skipped'] | "bundle('b', tag: 'x') { exec 'true' }\nexec 'false'"
        'a tag'     | ['--skip-tags', 'x'] | [false: 'skipped', true: 'changed'] | "bundle('b', tag: 'x') { exec 'false' } >> exec('true')"
        'an outcome' | []                  | [false: 'failed', true: 'changed'] |
            "def b = bundle('b') { exec 'false' }\nexec 'true', when: b.failed"
    }

    def 'noop: true shows the diff, and neither writes nor notifies'() {
        when:
        def run = apply("file 'f', content: 'a\\n', noop: true, notify: 'exec[touch r]'\nexec 'touch r', refreshonly: true")

        then:
        run.code == 0
        run.out.contains('+a')
        snapshot().keySet() == ['site.groovy'] as Set
    }

    def 'noop: true reports a missing file, and fails nothing'() {
        when:
        def run = apply("notice 'after', require: file_line('x', path: 'f', line: 'a', noop: true)", '--json')

        then:
        run.code == 0
        run.statuses == [x: 'unchanged', after: 'unchanged']
        run.json.resources[0].message.contains('does not exist')
    }

    def 'a preview marks as uncertain only what it cannot know'() {
        given:
        write('f', '')

        when:
        def run = apply('''
            exec 'early', command: 'true', unless: 'false', noop: true
            file_line 'sure', path: 'f', line: 'a', notify: 'exec[reload]'
            exec 'guarded', command: 'true', unless: 'grep -q a f'
            def reload = exec 'reload', command: 'touch made', refreshonly: true
            file_line 'missing', path: 'made', line: 'a'
            file 'later', content: '', require: reload
            file 'free', content: ''
        ''', '--noop', '--json')

        then:
        run.code == 2
        run.json.resources.findAll { it.uncertain }*.title == (Machine.canMount() ? [] : ['guarded']) + ['missing', 'later']
        !new File(scratch, 'state').exists()
    }

    def 'when: ref.#outcome applies after #applies'() {
        when:
        def run = apply("""
            def refs = [changed: exec('true'), unchanged: notice('n'), failed: exec('false'), skipped: exec(':', require: 'exec[false]')]
            refs.each { name, ref -> file name, content: '', when: ref.$outcome }
        """)

        then:
        run.code == 6
        snapshot().keySet() - 'site.groovy' == applies as Set

        where:
        outcome     | applies
        'changed'   | ['changed']
        'unchanged' | ['unchanged']
        'ok'        | ['changed', 'unchanged']
        'failed'    | ['failed']
        'finished'  | ['changed', 'unchanged', 'failed']
    }

    def 'within and every look across runs, and log keeps a dated line'() {
        given:
        String manifest = '''
            def f = file 'f', content: '', log: 'changes.log'
            exec 'echo >> recent', when: f.changed.within('10m')
            exec 'echo >> brief', when: f.changed.within(0)
            exec 'echo >> hourly', every: '1h'
        '''

        when:
        3.times { apply(manifest) }

        then:
        ['recent', 'brief', 'hourly'].collect { read(it).size() } == [3, 1, 1]
        read('changes.log') ==~ /\d{4}-\d\d-\d\dT\S+ file\[f] changed: created a file.*\n/
    }

    def 'a copy of a manifest sees its records only with --records-of'() {
        given:
        apply("exec 'true', every: '1h'")
        write('copy.groovy', read('site.groovy'))

        expect:
        japply('copy.groovy', '--noop', '--detailed-exitcodes').code == 2
        japply('copy.groovy', '--noop', '--detailed-exitcodes', '--records-of', 'site.groovy').code == 0
    }

    def 'a chain of 50,000 resources runs in order'() {
        when:
        def run = apply('50000.times { notice "n$it", level: "debug", require: it < 49999 ? "notice[n${it + 1}]" : null }', '--json')

        then:
        run.json.resources*.title == (49999..0).collect { "n$it" }
    }

    def 'a guard that throws an Error fails only its resource'() {
        expect:
        apply("notice 'a', onlyif: { throw new Error('broken') }\nfile 'b', content: ''", '--json').statuses == [a: 'failed', b: 'changed']
    }
}
