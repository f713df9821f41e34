package japply.spec.language

import groovy.json.JsonSlurper
import japply.dsl.data.Version
import japply.spec.support.Workspace

class FunctionsSpec extends Workspace {
    private List<String> printed(String manifest) {
        def run = apply(manifest, '-q')
        assert run.code in [0, 2]
        run.out.readLines()
    }

    def 'versions are ordered as dpkg orders them'() {
        given:
        def random = new Random(1)
        def pieces = ['0', '1', '01', '9', '10', '.', '.', '~', 'a', 'Z', '+', '-1', '-0', '99999999999999999999']
        def any = { ['', '', '0:', '1:'][random.nextInt(4)] + '1' + (0..random.nextInt(3)).collect { pieces[random.nextInt(14)] }.join() }
        List<List<String>> pairs = (1..200).collect { [any(), any()] }
        write('pairs', pairs.collect { a, b -> "$a ${['lt', 'eq', 'gt'][new Version(a).compareTo(b) + 1]} $b\n" }.join())

        expect:
        sh('while read -r a is b; do dpkg --compare-versions "$a" $is "$b" || echo "not $a $is $b"; done < pairs') == ''
    }

    def 'a version compares with text and numbers on either side'() {
        expect:
        printed('''
            def least = version('1.10')
            println([least > '1.9', '1.9' < least, '1.010' == version('1.10'), version(12) >= 9, 9 < version('12'), least != "${2}"])
            println "${['1.10', '1.9', '1.9~rc1'].sort { version(it) }} $least"
            ''') == ['[true, true, true, true, true, true]', '[1.9~rc1, 1.9, 1.10] 1.10']
    }

    def 'Python reads back what #function wrote'() {
        given:
        write('in.json', $/{"texts": ["no", "On", "~", "", "0644", "1:30", "1e3", "2020-01-01", "a: b",
            "a #b", " a", "a ", "- a", "*a", "<<",
            "=", "a\nb\n", "\t\"\\", "\u007f\u0085\u2028\u00e9\ud83d\ude00", "/etc/a b", "null"],
            "y": null, "": [[], {}, [[1, 2.5], {"a": {"b": [true]},
            "c": -3}]], "${'k' * 1100}": {"a": 12345678901234567890}}/$)
        printed("file 'out', content: $function")

        expect:
        sh("python3 -c 'import json, yaml; print($reader(open(\"out\", \"rb\")) == json.load(open(\"in.json\")))'") == 'True'

        where:
        function                                      | reader
        "to_json(read_data('in.json'))"               | 'json.load'
        "to_json(read_data('in.json'), pretty: true)" | 'json.load'
        "to_yaml(read_data('in.json'))"               | 'yaml.safe_load'
    }

    def 'a secret stays secret when it is escaped'() {
        given:
        write('data.json', '{"password": "se\\"sa\\tme"}')

        when:
        def run = apply('''
            def settings = [password: secret(params.password)]
            println to_json(settings)
            file 'a', content: to_json(settings)
            file 'b', content: to_yaml(settings)''', '--data', 'data.json', '-v')

        then:
        run.code == 2
        !run.all.contains('sa\\tme')
        new JsonSlurper().parse(file('a')).password == 'se"sa\tme'
    }

    def "glob gives sorted paths from the manifest's folder"() {
        given:
        ['b.conf', 'a.conf', '.c.conf', 'd/e/f.conf'].each { write("r[1]/$it", '') }
        write('r[1]/m.groovy', "['*.conf', '**/*.conf', '*/', 'none/*', 'none', '*/e'].each { println glob(it) }")

        expect:
        printed("include 'r[1]/m.groovy'")*.replace("$work/r[1]/", '') ==
            ['[a.conf, b.conf]', '[a.conf, b.conf, d/e/f.conf]', '[d]', '[]', '[]', '[d/e]']
    }

    def 'include returns the last line, takes a glob, and shares classes'() {
        given:
        write('lib/a.groovy', "println 'once'\n[port: 80, twice: { it * 2 }]")
        write('lib/b.groovy', "file 'f', ensure: absent")
        write('classes.groovy', 'class Site { String name; static int port() { 443 } }\nenum Size { BIG } // the end')

        expect:
        printed('''
            println include('lib/*.groovy')[1]
            def shared = include 'lib/a.groovy'
            println shared.twice(shared.port)
            println include('classes.groovy').keySet()
            println([new Site(name: 'shop').name, Site.port(), Size.BIG, new File('a'), new BigDecimal(1)])
            println([include('none/*', optional: true), read_data('none.yaml', optional: true)])
            println([defined('file[f]'), defined('File[f]'), defined('file[g]')])
            ''') == ['once', 'file[f]', '160', '[Site, Size]', '[shop, 443, BIG, a, 1]', '[[], null]', '[true, true, false]']
    }

    def 'functions work in a template'() {
        given:
        write('t.gtpl', '<%= "1.0" == version("1.00") %> <%= to_json([a: 1]) %> <%= glob("*.gtpl").size() %>')
        apply("file 'f', template: 't.gtpl'")

        expect:
        read('f') == 'true {"a":1} 1'
    }

    def 'functions work in a define and in a guard'() {
        when:
        def run = apply('''
            define('role') { file it, content: to_yaml(a: 1), onlyif: { version('2') > '1' && !glob('*.x') } }
            role 'f'
            file 'g', content: '', onlyif: { fail 'not here' }''')

        then:
        read('f') == 'a: 1\n'
        run.code == 6
        run.err.contains('site.groovy:3: not here')
    }

    def '#manifest is refused'() {
        when:
        def run = apply("file 'f', content: ''\n$manifest")

        then:
        run.code == 1
        run.err.contains('site.groovy:2') && run.err.contains(message)
        !file('f').exists()

        where:
        manifest                         | message
        "fail 'too old'"                 | 'too old'
        'version(params.none)'           | 'version got null'
        "version('1 2')"                 | 'is not a version'
        "version('1-')"                  | 'is not a version'
        "glob('[a')"                     | 'not a valid glob'
        "include 'none/*.groovy'"        | 'no file matches'
        'to_json([a: { 1 }])'            | 'maps, lists'
        'def a = []; a << a; to_yaml(a)' | 'nested'
        "read_data('a', optinal: true)"  | 'takes only optional'
        'def version = "1"; version(2)'  | 'hides the function'
        'to_yml([:])'                    | 'to_yaml'
    }
}
