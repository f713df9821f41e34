package japply.spec.language

import japply.spec.support.Workspace

/** Slips that would otherwise pass in silence, with exit 0 and nothing done. */
class IgnoredSlipsSpec extends Workspace {
    def 'what Groovy would drop or never run is refused: #manifest'() {
        when:
        def run = apply(manifest)

        then:
        run.code == 1
        run.err.contains(says)

        where:
        manifest                                            | says
        'def ports = [80]\n    + [443]'                     | 'site.groovy:2: a line that starts with +'
        "file 'f', content: 'a'\n    + 'b'"                 | 'site.groovy:2: a line that starts with +'
        "file 'f', content: '', onlyif: { 'test -f g' }"    | 'site.groovy:1: in braces the command is not run'
        'def g = 1; notice "n", unless: { "test -f $g" }'   | 'site.groovy:1: in braces the command is not run'
    }

    def '#word is refused #place'() {
        when:
        def result = apply("if (false) {\n    file 'a', content: 'a'\n}$gap$word (true) {\n    file 'b', content: 'b'\n}$rest\n")

        then:
        result.code == 1
        result.err.contains("site.groovy:$line: Groovy has no '$word'")
        result.err.contains('else if')

        where:
        word     | gap  | rest                    | line | place
        'elsif'  | ' '  | ''                      | 3    | 'after a brace'
        'elif'   | ' '  | " else { notice 'c' }"  | 3    | 'before an else'
        'elseif' | '\n' | ''                      | 4    | 'on a line of its own'
    }

    def 'facts.#path is refused as a near miss of #meant'() {
        when:
        def result = apply("if (facts.$path == 'x') { notice 'x' }")

        then:
        result.code == 1
        result.err.contains('site.groovy:1: there is no fact')
        result.err.contains("did you mean '$meant'?")

        where:
        path                   | meant
        'os.famliy'            | 'family'
        'OS?.family'           | 'os'
        'netwroking?.hostname' | 'networking'
        'os.release.majr'      | 'major'
        "processors['cuont']"  | 'count'
    }

    def 'facts.#path, which this host may lack, is null'() {
        expect:
        apply("assert facts.$path == null").code == 0

        where:
        path << ['ec2_metadata', 'networking.dhcp', 'networking.interfaces.lo9', 'networking.interfaces.li']
    }

    def 'a near miss of a tag in #option is refused before anything is touched'() {
        when:
        def result = apply("file 'a', content: 'x', tag: 'reboot'\nfile 'b', content: 'x'", option, 'rebot')

        then:
        result.code == 1
        result.err.contains("did you mean 'reboot'?")
        snapshot().keySet() == ['site.groovy'] as Set

        where:
        option << ['--tags', '--skip-tags']
    }

    def 'the unknown tag #tag only gets a warning'() {
        when:
        def result = apply("file 'a', content: 'x', tag: 'web1'", '--skip-tags', tag, '--json')

        then:
        result.code == 2
        result.json.warnings*.message == ["nothing has the tag '$tag'"]

        where:
        tag << ['web2', 'database']
    }

    def 'a refresh that the tags leave owed is warned of'() {
        when:
        def result = apply('''
            file 'conf', content: 'x', tag: 'conf', notify: 'exec[reload]'
            exec 'reload', command: 'true', refreshonly: true
        ''', '--tags', 'conf', '--json', *options)

        then:
        result.json.warnings*.source == ['site.groovy:2']
        result.err.contains('exec[reload] is owed a refresh')

        where:
        options << [[], ['--noop']]
    }

    def '-e #code is refused, with -P as the hint and without its value'() {
        when:
        def result = apply("file 'a', content: 'x'", '-e', code)

        then:
        result.code == 1
        result.err.contains('-P port=VALUE')
        !result.err.contains('8080')
        !file('a').exists()

        where:
        code << ['port=8080', 'port="8080 8081"', 'port=8080 host=shop', 'port=']
    }

    def 'a variable that one -e sets and another uses is still code'() {
        expect:
        japply('-e', 'port=8080', '-e', 'notice "on $port"').out.contains('on 8080')
    }
}
