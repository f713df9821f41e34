package japply.spec.editing

import japply.spec.support.Machine
import japply.spec.support.Workspace
import spock.lang.Requires

/** What must hold for every editing type, on seeded files with mixed endings, marks and bytes that are not text. */
class PropertiesSpec extends Workspace {
    static final List<String> BYSTANDERS =
        ['# n\u00e9e', '', '   ', '\tother=1', 'Other = two ', '; note', 'x\u00ff\u00fe=1', '#other 3', 'z="\f"']
    static final List<String> SUBJECTS = ['Key=old', '#Key=old', '  Key=old # why']

    static List<List> edits() {
        [
            "file_line 'x', match: /Key/, line: 'Key=new', multiple: true",
            "file_line 'x', match: /Key/, ensure: absent, match_for_absence: true, multiple: true",
            "shellvar 'Key', value: 'new one', uncomment: true, comment: 'why'",
            "lineinfile 'x', regexp: /Key/, line: 'Key=new', insertbefore: /^Other/",
            "blockinfile 'Key', block: 'Key=1', insertafter: /^Other/",
            "replace 'x', regexp: /Key=old(.*)/, replace: 'Key=new\\\\1\\\\nKey2=1'",
            "ini_file 'x', option: 'Key', values: ['a', 'b']",
            "setting 'Key', value: 'new'",
            "sshd_config 'Key', value: 'new'",
        ].collect { "$it, path: 'f'" }.plus("edit_line('f') {\n set_variable_values Key: 'new'\n insert_lines 'Key2=1', at: 'start'\n}")
            .collectMany { edit -> (1..15).collect { [edit, it] } }
    }

    static List<String> bystanders(String content) {
        content.replaceFirst('^\u00ef\u00bb\u00bf', '').split('(?<=\n)').findAll { it && !it.contains('Key') }
    }

    def '#edit settles, is previewed truly and keeps other lines, with seed #seed'() {
        given:
        def random = new Random(seed)
        def pick = { List options -> options[random.nextInt(options.size())] }
        String mark = pick(['', '', '\u00ef\u00bb\u00bf'])
        int lines = pick([3, 12, 300])
        String before = mark + (1..lines).collect { pick(random.nextInt(5) ? BYSTANDERS : SUBJECTS) + pick(['\n', '\n', '\r\n']) }.join()
        write('f', before.getBytes('ISO-8859-1'))

        when:
        converge(edit)

        then:
        snapshot().f.startsWith(mark)
        bystanders(snapshot().f) == bystanders(before)

        where:
        [edit, seed] << edits()
    }

    @Requires({ Machine.has('patch') })
    def 'patch turns the old file into the new one by the diff, with seed #seed'() {
        given:
        def random = new Random(seed)
        List<String> old = (1..random.nextInt(1, 3000)).collect { "line ${random.nextInt(50)}" }
        write('f', old.join('\n') + (seed % 2 ? '\n' : ''))
        write('copy', read('f'))
        write('wanted', old.collectMany { [[it], [it], [it], [it], [], [it, 'new'], ['other']][random.nextInt(7)] }.join('\n') +
            (seed % 3 ? '\n' : ''))

        when:
        write('diff', converge("file 'f', source: 'wanted'").resource('f').diff)
        sh('patch -F0 copy diff')

        then:
        read('copy') == read('wanted')

        where:
        seed << (1..12)
    }
}
