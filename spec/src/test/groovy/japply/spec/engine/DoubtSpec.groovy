package japply.spec.engine

import japply.spec.support.Machine
import japply.spec.support.Workspace
import spock.lang.Requires

/** What a preview shows, and what it says of its doubt, after commands that it left out. */
class DoubtSpec extends Workspace {
    Map<String, Map> preview(String manifest) {
        apply(manifest, '--noop', '--json').json.resources.collectEntries { [it.title, it] }
    }

    @Requires({ Machine.root })
    def 'a pending user and group hide no diff'() {
        when:
        def shown = preview('''
            exec 'true'
            group 'japply-staff'
            user 'japply-shop', gid: 'japply-staff', groups: 'japply-staff'
            file 'f', content: 'text\\n', owner: 'japply-shop', group: 'japply-staff'
        ''')

        then:
        shown['japply-shop'].steps[0].contains('useradd --gid japply-staff --groups japply-staff')
        shown.f.diff.contains('+text')
        shown.f.message == 'created a file, mode 0644, owner japply-shop:japply-staff'
        shown.f.doubt ==~ /(user|group)\[japply-\w+] was not run/
    }

    def 'a file in a folder that a command may make shows its content'() {
        when:
        def shown = preview("exec 'mkdir conf.d'\nexec 'true'\nfile 'conf.d/site', content: 'text\\n', validate: 'no-such-checker %s'")

        then:
        shown['conf.d/site'].status == 'changed'
        shown['conf.d/site'].diff.contains('+text')
        shown['conf.d/site'].doubt == 'exec[mkdir conf.d] was not run'
    }

    def 'an edit of a missing file is uncertain, and names the command that may make it'() {
        when:
        def shown = preview('''
            exec 'make', command: 'touch shop.conf'
            exec 'bystander', command: 'true'
            setting 'port', path: 'shop.conf', value: 80
            file_line 'gone', path: 'other.conf', line: 'x', ensure: absent
        ''')

        then:
        shown.port.doubt == 'exec[make] was not run'
        shown.gone.doubt.contains('exec[make]') && shown.gone.doubt.contains('exec[bystander]')
    }

    def 'doubt follows a file through #way'() {
        given:
        write('f', '')
        write('free', '')
        sh('ln -s f soft; ln f hard')

        when:
        def shown = preview("""
            file_line 'first', path: 'f', line: 'a', require: exec('true')
            $later
            file_line 'free', path: 'free', line: 'a'
        """)

        then:
        shown.later.doubt == 'exec[true] was not run'
        !shown.free.uncertain

        where:
        way               | later
        'a symbolic link' | "file_line 'later', path: 'soft', line: 'b'"
        'a hard link'     | "file_line 'later', path: 'hard', line: 'b'"
        'a copy'          | "file 'later', source: 'f'"
    }

    def 'a missing #input beside the manifest is warned of after a command'() {
        when:
        def run = apply("exec 'true'\nfile 'f', $input: 'typo'", '--noop', '--json')

        then:
        run.json.warnings*.message == ["the $input $work/typo does not exist, so the real run fails unless a command above makes it"]

        where:
        input << ['template', 'source']
    }

    def 'validate checks templates: #problem'() {
        given:
        write('open.mustache', '{{#a}}{{/b}}')
        write('gap.mustache', '{{port}}')
        write('site.groovy', manifest)

        when:
        def run = japply('validate', 'site.groovy')

        then:
        run.code == code
        run.all.contains(problem)

        where:
        manifest                                               | code | problem
        "file 'f', template: 'typo'"                           | 1    | 'typo does not exist'
        "file 'f', template: 'open.mustache'"                  | 1    | 'open.mustache failed'
        "file 'f', template: 'gap.mustache'"                   | 0    | "no value for 'port'"
        "exec 'true'\nfile 'f', template: 'typo'"              | 0    | 'unless a command makes it'
        "file 't', content: ''\nfile 'f', template: 't'"       | 0    | 'valid: 2 resources'
    }
}
