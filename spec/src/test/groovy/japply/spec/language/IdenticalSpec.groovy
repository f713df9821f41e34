package japply.spec.language

import japply.spec.support.Workspace

/** Two identical declarations are one resource. */
class IdenticalSpec extends Workspace {
    static final String STEP = "def step = { name, more = [:] -> exec name, command: \"echo \$name >> log\", *: more }\n"

    def '#manifest is one resource'() {
        given:
        write('f', 'a\n')
        converge(manifest)

        expect:
        apply(manifest, '--json').json.resources.size() == count
        japply('validate', 'site.groovy').out.contains("valid: $count resource")
        japply('graph', 'site.groovy').code == 0

        where:
        manifest                                                                                                      | count
        "file 'g', content: 'x', mode: '0600'; file 'g', mode: '0600', content: \"\${'x'}\""                          | 1
        "file(['g', 'h'], content: ''); file(['h', 'i'], content: '')"                                                | 3
        "2.times { file_line 'l', path: 'f', line: 'b', match: ~/^a/ }"                                               | 1
        "define('d') { t, a -> file t, content: a.c, onlyif: { true } }; d 'g', c: 'x'; d(['g', 'h'], c: 'x')"        | 2
        "define('d') { file it, content: '', onlyif: { true } }; ['a', 'b'].each { bundle(it) { d 'g' } }"            | 1
        "define('r') { file 'g', content: 'x'; file it, content: '', require: 'file[g]' }; r('a') >> r('b')"          | 3
        "['a', 'b'].each { bundle(it) { def d = file 'd', ensure: directory; file 'd/g', content: '', require: d } }" | 2
    }

    def 'it runs once, when the first bundle that wants it does: #name'() {
        when:
        def run = apply(STEP + "def a = bundle('a'$first) { step 's'; step 'a' }\nbundle('b'$second) { step 's'; step 'b' }", *options)

        then:
        run.code == 2
        read('log').readLines().join(' ') == log

        where:
        name             | first             | second            | options              | log
        'plain'          | ''                | ''                | []                   | 's a b'
        'in order'       | ''                | ', require: a'    | []                   | 's a b'
        'turned around'  | ''                | ', before: a'     | []                   | 's b a'
        'first guarded'  | ', onlyif: false' | ''                | []                   | 's b'
        'second guarded' | ''                | ', onlyif: false' | []                   | 's a'
        'first noop'     | ', noop: true'    | ''                | []                   | 's b'
        'by a tag'       | ", tag: 'a'"      | ", tag: 'b'"      | ['--tags', 'b']      | 's b'
        'a tag skipped'  | ", tag: 'a'"      | ", tag: 'b'"      | ['--skip-tags', 'a'] | 's b'
    }

    def 'its change and its failure count in every bundle'() {
        when:
        def run = apply(STEP + '''
            ['a', 'b'].each { name ->
                step "told $name", [refreshonly: true, subscribe: bundle(name) { file 'f', content: '' }]
                step "after $name", [require: bundle("failing $name") { exec 'false' }]
            }''', '--json')

        then:
        read('log') == 'told a\ntold b\n'
        run.json.summary == [changed: 3, unchanged: 0, failed: 1, skipped: 2]
    }

    def 'it is refreshed after the last change, and no more often than it needs'() {
        when:
        apply(STEP + "['a', 'b'].each { name -> bundle(name) { $inside; step 'reload', [refreshonly: true] } }\n$outside")

        then:
        read('log').readLines().join(' ') == log

        where:
        inside                                | outside                              | log
        'null'                                | "step 'x', [notify: 'exec[reload]']" | 'x reload'
        "step name, [notify: 'exec[reload]']" | ''                                   | 'a reload b reload'
    }

    def 'two that differ are refused: #message'() {
        given:
        write('role/r.groovy', "file '$work/f', source: 'text'; exec './setup'")

        when:
        def run = apply(manifest.replace('WORK', work.path))

        then:
        run.code == 1
        run.err.contains('declared twice') && run.err.contains(message)

        where:
        manifest                                                         | message
        "file 'f', mode: '0600'; file 'f', mode: '0644'"                 | "mode is '0644' here and '0600' there"
        "exec 'true'; exec 'true', tag: 'a'"                             | "tag is 'a' here and not set there"
        "define('d') { t, a -> a.port }; d 'x', port: 1; d 'x', port: 2" | 'port is 2 here and 1 there'
        "[1, 2].each { n -> exec 'true', onlyif: { n == 1 } }"           | 'onlyif is a closure'
        "['a', 'b'].each { exec 'cat', stdin: it, sensitive: true }"     | 'stdin differs'
        "[1, 2].each { n -> file 'f', content: { n } }"                  | 'content is a closure'
        "file 'f', content: { 1 }; file 'f', content: ''"                | 'a closure there'
        "[1, 2].each { n -> edit_text('f') { it + n } }"                 | 'is a closure'
        "bundle('a') { }; bundle('a') { }"                               | 'cannot be compared'
        "include 'role/r.groovy'; file 'WORK/f', source: 'text'"         | 'does not stand for the same'
        "include 'role/r.groovy'; exec './setup'"                        | 'different folders'
    }
}
