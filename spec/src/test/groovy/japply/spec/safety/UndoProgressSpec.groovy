package japply.spec.safety

import japply.spec.support.Workspace

class UndoProgressSpec extends Workspace {
    static final String TWO_FILES = "file 'a', content: 'new'\nfile 'b', content: 'new'\n"

    def setup() {
        ['a', 'b'].each { write(it, 'old') }
    }

    List<String> states() {
        japply('history', '--json').json.runs*.state
    }

    def 'a rollback brings back a folder whose mode was changed before it was removed'() {
        given:
        write('www/cache/page', 'data')
        String listing = 'find www -printf "%p %m\\n" | sort'
        String before = sh(listing)

        when:
        apply('''
            file 'www', recurse: true, mode: '0640'
            tidy 'www', recurse: true, rmdirs: true, matches: ['cache', 'page']
            exec 'false'
        ''', '--rollback-on-failure')

        then:
        sh(listing) == before
        read('www/cache/page') == 'data'
    }

    def 'a forced undo finishes one that was partly refused, and repeats none of its steps'() {
        given:
        write('log', 'new\n')
        write('log.1', 'old\n')
        apply(TWO_FILES + "rotate 'log', keep: 3")
        String run = japply('history', '--json').json.runs.first().run
        write('b', 'since')

        expect:
        with(japply('undo')) { code == 4 && err.contains("`japply undo $run --force`") }
        states().first() == 'partly_undone'
        japply('undo').code == 4
        japply('undo', '--force').code == 0
        snapshot() - snapshot().subMap('site.groovy') == [a: 'old', b: 'old', log: 'new\n', 'log.1': 'old\n']
        states().first() == 'undone'
        japply('undo', run, '--force').err.contains('is undone already')
    }

    def 'the history marks a run as undone until its undo is undone'() {
        given:
        apply(TWO_FILES)

        expect:
        japply('undo').code == 0
        japply('history').out.readLines().first().contains(', undone')
        japply('undo').code == 0
        states() == ['stands', 'undone', 'stands']
    }

    def 'a rollback counts what it put back, and leaves nothing to undo'() {
        expect:
        apply(TWO_FILES + "exec 'false'", '--rollback-on-failure').out
            .contains('2 changed, 0 unchanged, 1 failed, 0 skipped, 2 put back (rolled back)')
        japply('history').out.contains(', rolled back')
        japply('undo', '--detailed-exitcodes').code == 0
        [read('a'), read('b')] == ['old', 'old']
    }

    def 'a rollback that leaves a file says so, and undo finishes it'() {
        when:
        def result = apply(TWO_FILES + "exec 'echo more >> b; false'", '--rollback-on-failure', '--json')

        then:
        result.json.subMap('rolled_back', 'put_back', 'not_put_back') == [rolled_back: false, put_back: 1, not_put_back: 1]
        result.err.contains('the rollback is incomplete')
        states() == ['partly_rolled_back']
        japply('undo', '--force').code == 0
        [read('a'), read('b')] == ['old', 'old']
    }

    def 'an undo whose steps are left out by tags does not succeed'() {
        given:
        apply(TWO_FILES)

        expect:
        japply('undo', '--tags', 'none').code != 0
    }

    def 'a journal that #harm is named as damaged'() {
        given:
        apply(TWO_FILES)
        sh("journal=\$(ls ../state/journal/*); $command \$journal")

        expect:
        with(japply('undo')) { code != 0 && err.contains('damaged') }
        japply('history').all.contains('damaged')

        where:
        harm                   | command
        'is empty'             | 'truncate -s 0'
        'is cut in a row'      | 'truncate -s -100'
        'is cut between rows'  | "sed -i '7,\$d'"
        'lacks a change'       | "sed -i '/^alter.*work.b/d'"
        'has an altered field' | 'sed -i s/old.mode=0/old.mode=4/'
    }

    def "a killed run's journal is not damaged, and is undone at once"() {
        given:
        apply(TWO_FILES)
        sh('journal=$(ls ../state/journal/*); truncate -s -5 $journal; mv $journal ${journal%.files}.open')

        expect:
        japply('undo').code == 0
        [read('a'), read('b')] == ['old', 'old']
        japply('history', '--json').json.runs.first().subMap('cut_short', 'damaged') == [cut_short: true, damaged: false]
    }

    def 'a killed run that release 0.1 filed without an end row is undone'() {
        given:
        apply(TWO_FILES)
        sh("sed -i -e '/^end/d' -e 's/.sum=[0-9a-f]*\$//' ../state/journal/*")

        expect:
        japply('undo').code == 0
        [read('a'), read('b')] == ['old', 'old']
        japply('history', '--json').json.runs.first().subMap('cut_short', 'damaged') == [cut_short: true, damaged: false]
    }

    def 'state is named as damaged after `#command`'() {
        given:
        String manifest = "file_watch 'a'\nexec 'true', every: '1h'"
        apply(manifest)
        sh("cd ../state; $command")

        expect:
        apply(manifest).err =~ "state/$name\\S* is damaged"

        where:
        command                          | name
        ': > format'                     | 'format'
        'echo junk > format'             | 'format'
        'echo junk >> records/memory*'   | 'records/memory'
        'truncate -s 0 records/memory*'  | 'records/memory'
        'truncate -s -3 records/memory*' | 'records/memory'
        'truncate -s 5 records/every*'   | 'records/every'
    }
}
