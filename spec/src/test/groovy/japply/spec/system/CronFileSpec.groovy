package japply.spec.system

import japply.spec.support.Workspace

/** How an entry is found and changed, shown with {@code cron_file} in a scratch folder. */
class CronFileSpec extends Workspace {
    String entry(String attributes) {
        "cron_file 'j', file: '$work/tab', $attributes"
    }

    def 'an entry with #attributes'() {
        given:
        write('tab', before)

        when:
        converge(entry(attributes))

        then:
        new File(work, 'tab').text == after

        where:
        attributes | before | after
        "command: '/a', hour: 4" | '# japply: j\n-1~9 2 * * * bin -n /a\n'   | '# japply: j\n-1~9 4 * * * bin -n /a\n'
        "command: '/a', special: 'weekly'"     | '0 0 * * 7 root /a' | '# japply: j\n0 0 * * 7 root /a\n'
        "command: '/a', user: 'root'" | '@daily bin /a\n' | '@daily bin /a\n# japply: j\n* * * * * root /a\n'
        "command: '/a', minute: '0,30'" | '# japply: j\n\n*/30 1 * * * root /a\n'   | '\n# japply: j\n*/30 1 * * * root /a\n'
        'environment: absent' | '# japply: j\nA=b\n@reboot root /a\n'     | '# japply: j\n@reboot root /a\n'
        "command: '/a', hour: 1, ensure: absent" | '0 1 * * * root /a\n0 2 * * * root /a\n' | '0 2 * * * root /a\n'
    }

    def 'the remembered command tells a changed entry from a job that has moved up'() {
        when:
        converge(entry("command: '/a', minute: 1"))
        converge(entry("command: '/b', minute: 2"))

        then:
        new File(work, 'tab').text == '# japply: j\n2 * * * * root /b\n'

        when:
        write('tab', '# japply: j\n3 3 * * * root /other\n')
        converge(entry('ensure: absent'))

        then:
        new File(work, 'tab').text == '3 3 * * * root /other\n'
    }

    def 'with no record, a similar job below the heading is neither replaced nor removed: #attributes'() {
        given:
        String before = '# japply: j\n0 3 * * * root php theirs.php\n'
        write('tab', before)

        when:
        def run = apply(entry(attributes))

        then:
        run.code == 4
        run.all.contains('line 2 stands under the heading but has another command')
        read('tab') == before

        where:
        attributes << ["command: 'php ours.php', minute: 5", "command: 'php ours.php', ensure: absent"]
    }

    def 'a job that an earlier release wrote, and kept no record of, gets a new command'() {
        given:
        write('tab', '# japply: j\n0 3 * * * root /old\n')

        when:
        def run = apply(entry("command: '/new', minute: 0, hour: 3"))

        then:
        run.err.contains('it is taken to be this job')
        read('tab') == '# japply: j\n0 3 * * * root /new\n'
    }

    def 'what one manifest remembers of a job serves another'() {
        when:
        converge(entry("command: '/a 1', minute: 1"))
        write('other.groovy', entry("command: '/a 2', minute: 1"))
        def run = japply('other.groovy')

        then:
        !run.all.contains('warning')
        read('tab') == '# japply: j\n1 * * * * root /a 2\n'
    }

    def "a line with another command below Puppet's heading is replaced with a warning"() {
        given:
        write('tab', '# Puppet Name: j\n0 3 * * * root /old\n')

        expect:
        apply(entry("command: '/new'")).err.contains('line 2 stands under the heading but has another command')
        read('tab') == '# Puppet Name: j\n0 3 * * * root /new\n'
    }

    def '#manifest is refused at load'() {
        when:
        def run = apply("$manifest, command: 'true'", '--noop')

        then:
        run.code == 1
        run.all.contains(reason)

        where:
        manifest                   | reason
        "cron 'a', minute: '5/10'" | "write '5-59/10'"
        "cron 'a', hour: '22-2'"   | 'runs backwards'
        "cron_file 'a.cron', hour: 1" | 'because of its name'
        "cron_file 'a', user: 0"   | "the user's name"
        /cron_file 'a', environment: [A: '"a" \'b\'']/ | 'both kinds of quotes'
    }
}
