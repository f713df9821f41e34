package japply.spec.safety

import japply.spec.support.Workspace

class UndoSpec extends Workspace {
    static final String LISTING =
        'find . ! -name site.groovy -printf "%p %y %m %l\\n" | sort; find . -type f ! -name site.groovy -printf "%p %T@\\n" | sort'

    def 'undo puts back #what, and can itself be undone'() {
        given:
        write('f', 'a\n')
        write('d/e/g', 'g\n')
        write('log', 'new\n')
        write('log.1', 'old\n')
        sh('chmod 640 f; chmod 700 d/e; ln -s f link')
        def state = { [sh(LISTING), snapshot() - snapshot().subMap('site.groovy')] }
        def before = state()

        when:
        assert apply(manifest).code == 2
        def after = state()
        assert japply('undo', '--noop', '--detailed-exitcodes').code == 2

        then:
        state() == after
        japply('undo').code == 0
        state() == before
        japply('undo').code == 0
        state() == after

        where:
        what                 | manifest
        'an edit and a mode' | "file_line 'x', path: 'link', line: 'b', mode: '0600'"
        'two writes'         |
            "file 'f', mode: '0600'\nexec 'true'\nfile_line 'x', path: 'f', line: 'b'\nexec ':'\nfile_line 'y', path: 'f', line: 'c'"
        'new folders'        | "file 'n/e/w', content: 'x', parents: true"
        'a removed tree'     | "file 'd', ensure: absent, force: true"
        'a change of type'   | "file 'd', content: 'x', force: true\nfile 'f', ensure: directory\nfile 'log', target: 'f'"
        'a link'             | "file 'link', target: 'd'"
        'a renamed folder'   | "file_line 'x', path: 'd/e/g', line: 'b'\nrename 'd', to: 'moved'"
        'a rotation'         | "rotate 'log', keep: 2"
    }

    def 'a file that changed since is refused unless forced, and commands are listed'() {
        given:
        ['f', 'g'].each { write(it, 'a\n') }
        apply("['f', 'g'].each { file_line 'x', path: it, line: 'b' }\nexec 'true one'")
        String run = japply('history', '--json').json.runs*.run.first()
        write('f', 'mine\n')

        expect:
        with(japply('undo')) {
            code == 4
            all.contains('--force') && all.contains('cannot take back: true one')
        }
        [read('f'), read('g')] == ['mine\n', 'a\n']
        japply('undo', run, '--force').code == 0
        read('f') == 'a\n'
    }

    def 'the history is bounded, and gains nothing from a run that changes nothing'() {
        given:
        environment.JAPPLY_JOURNAL_RUNS = '3'

        when:
        5.times { number -> 2.times { apply("file 'f', content: '$number'") } }
        4.times { apply("exec 'true'") }

        then:
        japply('history', '--json').json.runs*.files*.size() == [1, 1, 1, 0, 0, 0]
    }

    def 'what is too large to keep is reported as such'() {
        given:
        environment.JAPPLY_JOURNAL_SIZE = '1k'
        write('f', 'x' * 2000)

        expect:
        apply("file 'f', ensure: absent", '--noop').out.contains('too large to keep')
        apply("file 'f', ensure: absent").out.contains('too large to keep')
        japply('undo').err.contains('too large to keep')
    }

    def 'a preview names the same files as too large to keep as the run does, for #manifest'() {
        given:
        environment.JAPPLY_JOURNAL_SIZE = '100k'
        ['d/a', 'd/b', 'other'].each { write(it, 'x' * 60_000) }
        def lost = { String... options -> apply(manifest, *options).out.findAll(/\S+ is too large to keep/) }

        when:
        def previewed = lost('--noop')

        then:
        previewed.size() == 1
        lost() == previewed

        where:
        manifest << [
            "tidy 'd'",
            "['d/a', 'd/b'].each { file it, ensure: hardlink, target: 'other' }",
            "['d/a', 'd/b'].each { rotate it, keep: 0 }",
        ]
    }

    def 'the first failure stops the run and puts its files back'() {
        given:
        write('f', 'a\n')
        String manifest = '''
            file_line 'x', path: 'f', line: 'b', notify: 'exec[touch reloaded]'
            file 'new', content: ''
            exec 'grep -q ok f'
            exec 'touch reloaded', refreshonly: true
        '''

        expect:
        with(apply(manifest, '--rollback-on-failure', '--json')) {
            json.rolled_back
            statuses['touch reloaded'] == 'skipped'
        }
        snapshot() - snapshot().subMap('site.groovy') == [f: 'a\n']
        apply("exec 'touch reloaded', refreshonly: true").code == 0
    }

    def 'a refresh that #how is done by the next run, once'() {
        given:
        write('site.groovy', '''
            file 'f', content: '', notify: 'exec[reload]', tag: 'files'
            exec 'check', command: 'sh ./check', before: 'exec[reload]', unchanged_on: 0
            exec 'reload', command: 'sh ./reload && echo >> reloads', refreshonly: true
        ''')
        write('check', check)
        write('reload', reload)
        shell("japply site.groovy $options")
        ['check', 'reload'].each { write(it, '') }

        expect:
        file('f').exists() && !file('reloads').exists()
        japply('site.groovy', '--noop').out.contains('owed by an earlier run')
        (1..2).collect { japply('site.groovy', '--detailed-exitcodes').code } == [2, 0]
        read('reloads') == '\n'

        where:
        how            | check                                  | reload  | options
        'failed'       | ''                                     | 'false' | ''
        'was skipped'  | 'false'                                | ''      | ''
        'was filtered' | ''                                     | ''      | '--tags files'
        'was killed'   | 'kill -9 ${JAPPLY_LOCKS_HELD%%:*}'     | ''      | ''
    }

    def 'a state folder of format 1 opens whole'() {
        given:
        write('f', 'new\n')
        sh('chmod 644 f; mkdir -p -m 700 ../state ../state/journal; echo 1 > ../state/format')
        String owner = sh('stat -c "mode=0644\t@uid=%u\t@gid=%g" f')
        def (oldDigest, newDigest) = ['old\n', 'new\n']*.digest('SHA-256')
        new File(scratch, 'state/journal/20261220-061500-ab12.files').text = [
            'japply-journal\tformat=1\twhat=/etc/site.groovy',
            'old\tbytes=4\nold\n',
            "alter\tpath=$work/f\told.type=file\told.${owner.replace('@', 'old.')}\tnew.type=file\tnew.${owner.replace('@', 'new.')}" +
                "\tnew.digest=$newDigest\told.flags=0\told.modified=1000000000\told.digest=$oldDigest",
            'done', 'command\tline=echo+hi', 'end', '',
        ].join('\n')
        sh('chmod 600 ../state/journal/*')

        expect:
        japply('history').out ==~ /20261220-061500-ab12 .* 1 file, 1 command  \/etc\/site.groovy\n/
        japply('undo').out.contains('cannot take back: echo hi')
        read('f') == 'old\n'
        file('f').lastModified() == 1000
    }

    def 'a state folder of a later format is refused'() {
        given:
        sh('mkdir -m 700 ../state; echo 2 > ../state/format')

        expect:
        apply("file 'f', content: ''").err.contains('has format 2')
        !file('f').exists()
    }

    def "a rotated log's only copy stays when the log cannot be put back"() {
        given:
        write('log', 'old\n')
        apply("rotate 'log'")
        write('log', 'since\n')

        expect:
        japply('undo').code == 4
        [read('log'), read('log.1')] == ['since\n', 'old\n']
    }

    def 'a renamed file that changed since is refused unless forced'() {
        given:
        write('f', 'a\n')
        apply("rename 'f', to: 'g'")
        write('g', 'changed\n')

        expect:
        japply('undo').code == 4
        read('g') == 'changed\n'
    }

    def 'a rollback takes back what every and file_watch have noted'() {
        given:
        write('f', 'a\n')
        String manifest = "file_line 'b', path: 'f', line: 'b', every: '1h'\nfile_watch 'f'\nexec 'test -e fine'"
        apply("file_watch 'f'")

        when:
        assert apply(manifest, '--rollback-on-failure').code == 6

        then:
        apply("file_watch 'f'").code == 0

        when:
        write('fine', '')
        apply(manifest)

        then:
        read('f') == 'a\nb\n'
    }
}
