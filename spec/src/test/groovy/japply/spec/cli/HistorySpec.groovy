package japply.spec.cli

import japply.spec.support.Workspace

class HistorySpec extends Workspace {
    String run(String manifest) {
        apply(manifest, '--json').json.run
    }

    def 'a run is shown with the diff that it made, also after later runs changed and renamed the file'() {
        given:
        write('f', 'a\n')
        List<Map> reports = ['b', 'c'].collect { apply("file_line '$it', path: 'f', line: '$it'", '--json').json }
        run("rename 'f', to: 'g'")

        expect:
        reports.every { japply('history', it.run).out.endsWith("  changed $work/f\n" + it.resources[0].diff) }
        japply('history', reports[0].run, '--json').json.runs[0].diffs*.diff == reports[0].resources*.diff
        !japply('history', reports[0].run, '--no-diff').out.contains('+b')
    }

    def 'files that were made and removed have diffs'() {
        given:
        write('old', 'gone\n')

        expect:
        with(japply('history', run("file 'new', content: 'here\\n'\nfile 'old', ensure: absent")).out) {
            contains('+here\n') && contains('-gone\n')
        }
    }

    def 'a diff that its run kept out of the report stays out of the history'() {
        given:
        write('key', 'hush\n')

        expect:
        with(japply('history', run("file 'key', mode: '0600', sensitive: true\nfragment 'k', target: 'f', source: 'key'")).out) {
            contains("made $work/f (no diff: it is sensitive)") && !contains('hush')
        }
    }

    def 'there is no diff when #why'() {
        given:
        write('f', 'hush\n')
        String first = run("file 'f', $attributes")
        run(later)

        expect:
        with(japply('history', first).out) { contains("(no diff: $why") && !contains('hush') }

        where:
        attributes                      | later                                      | why
        "content: 'a'"                  | "exec 'echo by hand > f'"                  | 'the file has changed since'
        "content: 'a', sensitive: true" | ''                                         | 'it is sensitive'
        "content: 'a'"                  | "file 'f', content: 'b', sensitive: true"  | 'it is sensitive'
        "content: 'a\\u0000'"           | ''                                         | 'it is not text'
    }
}
