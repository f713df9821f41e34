package japply.spec.language

import japply.catalog.regex.Regex
import japply.catalog.text.Text
import japply.spec.support.Workspace

class LanguageSpec extends Workspace {
    def '#what'() {
        given:
        write('data.yaml', 'db: {host: a, port: 1}\nversion: 1.10\nmode: 0644\nroot: no\n')
        write('more.json', '{"db": {"port": 2}}')

        when:
        def run = apply(manifest, '--json', '--data', 'data.yaml', '--data', 'more.json', '-P', 'name=a=b')

        then:
        run.code == 0
        run.json.resources*.title == titles

        where:
        what                                  | manifest                                                         | titles
        'a list declares one for each title'  | "notice(['a', 'b'], level: 'info')"                              | ['a', 'b']
        'a map can be spread'                 | "def common = [level: 'info']\nnotice 'a', *: common"            | ['a']
        'lists stand on either side of >>'    | "def all = notice(['a', 'b'])\n[notice('c')] >> all >> notice('d')" | ['c', 'a', 'b', 'd']
        'an empty list keeps a chain whole'   | "def a = notice 'a'\nnotice('b') >> [] >> a"                     | ['b', 'a']
        'strings stand on either side of >>'  | "notice(['a', 'b'])\n'Notice[b]' >> 'notice[a]'"                 | ['b', 'a']
        '>> still shifts numbers'             | 'notice "${8 >> 1}"'                                             | ['4']
        'a variable may be named like a type' | "['a'].each { notice -> notice notice }"                         | ['a']
        'a method of its own wins'            | "def exec(x) { notice x }\nexec 'a'"                             | ['a']
        'data files merge deeply'             | 'notice "$params.db.host:$params.db.port"'                       | ['a:2']
        'data keeps its spelling'             | 'notice "$params.version $params.mode $params.root"'             | ['1.10 0644 no']
        '-P splits at the first sign'         | 'notice params.name'                                             | ['a=b']
        'a missing parameter is null'         | "notice params.other ?: 'none'"                                  | ['none']
        'merge is deep'                       | "notice merge([a: [x: 1]], null, [a: [y: 2]]).a.keySet().join()" | ['xy']
        'read_data reads beside the manifest' | "notice read_data('more.json').db.port"                          | ['2']
        'stat describes or is null'           | "notice \"\${stat('more.json').size} \${stat('no') == null}\""   | ['19 true']
        'defined knows types'                 | "define('x') { }\nnotice \"\${defined('x')} \${defined('y')}\""  | ['true false']
        'facts have the names of Facter'      | 'notice "$facts.kernel ${facts.processors.count > 0}"'           | ['Linux true']
        'a defined type is a bundle'          | "define('x') { t, a -> notice a.m }\nx 't', m: 'a', require: 'notice[b]'\nnotice 'b'" |
            ['b', 'a']
        'the end of a bundle holds none up'   | "notice 'a', require: 'bundle[x]'\nbundle('x') { notice 'b' }\nnotice 'c'" | ['b', 'a', 'c']
    }

    def 'a manifest saved #how loads'() {
        given:
        write('site.groovy', bytes)

        expect:
        japply('site.groovy', '--json').json.resources*.message == ['é\nb']

        where:
        how                  | bytes
        'with a mark'        | "\uFEFFnotice 'a', message: 'é\\nb'".getBytes('UTF-8')
        'with CRLF'          | "notice 'a',\r\n  message: '''é\r\nb'''\r\n".getBytes('UTF-8')
        'with a #! line'     | "#!/usr/bin/env japply\nnotice 'a', message: 'é\\nb'".getBytes('UTF-8')
        'as UTF-16'          | "notice 'a', message: 'é\\nb'".getBytes('UTF-16')
        'with Latin-1 notes' | "// café\nnotice 'a', message: '\\u00e9\\nb'".getBytes('ISO-8859-1')
    }

    def 'a manifest may be named after a type'() {
        given:
        write('exec.groovy', "def name = 'ran'\nexec \"touch \$name\"")

        expect:
        japply('exec.groovy').code == 0
        file('ran').exists()
    }

    def 'a tilde is the home folder'() {
        expect:
        apply("file '~/a', content: 'x'").code == 2
        new File(scratch, 'home/a').text == 'x'
    }

    def 'the pattern #pattern finds #line: #found'() {
        expect:
        Regex.of(pattern).linesIn(Text.of(line + '\n')) == (found ? [0] : [])

        where:
        pattern             | line      | found
        '^[[:space:]]+a'    | '\ta'     | true
        '^[^[:digit:]x]+$'  | 'ab'      | true
        '^[[:^alpha:]]'     | 'é'       | false
        '(?P<a_b>x)(?P=a_b)' | 'xx'     | true
        '^a {'              | 'a {'     | true
        '^a{,2}b'           | 'b'       | true
        '^ab?c'             | 'ac'      | true
        '^a|b'              | 'cb'      | true
        '^[]a]+$'           | ']a'      | true
        '^[\\s-]+$'         | ' -'      | true
        '^[a&&b]+$'         | 'a&b'     | true
        '^\\w+$'            | 'café'    | true
        'a\\hb'             | 'a\tb'    | true
        '^b'                | 'a\u2028b' | false
        '^$'                | ''        | true
        '(?m)^$'            | ''        | true
    }

    def '#what reaches the command as text'() {
        given:
        String value = "a  b'\"; \$HOME `id` \\ * é\nz"

        when:
        def run = apply("def v = params.v\nexec 'x', command: $command", '-P', "v=$value")

        then:
        run.code == 2
        read('out') == value

        where:
        what                           | command
        'a bare value'                 | '"printf %s $v > out"'
        'one in double quotes'         | '"printf %s \\"$v\\" > out"'
        'one in single quotes'         | '"printf %s \'$v\' > out"'
        'one in a substitution'        | '"printf %s \\"\\$(printf %s $v)\\" > out"'
        'one in joined strings'        | '"printf " + \'%s \' + "$v > out"'
        'one in a stripped string'     | '"""\n  printf %s $v > out\n""".stripIndent().trim()'
        'one after a comment'          | '"# it\'s\\nprintf %s $v > out"'
        'one after a variable'         | '"printf %s \\$UNSET$v > out"'
        'one inside raw code'          | '"${raw("printf %s $v")} > out"'
        'one in a list without a shell' | '["sh", "-c", \'printf %s "$1" > out\', "sh", "$v"]'
    }

    def 'a number before a redirection is no file descriptor'() {
        expect:
        apply('exec "echo ${2}>out"').code == 2
        read('out') == '2\n'
    }

    def 'a value that needs quoting is refused in #place'() {
        expect:
        with(apply("def v = 'a; b'\nexec 'x', command: $command")) {
            code == 1
            err.contains('needs quoting')
        }

        where:
        place             | command
        'a here-document' | '"cat <<END\\n$v\\nEND"'
        'backticks'       | '"echo `echo $v`"'
        'a comment'       | '"true # $v"'
        'an expansion'    | '"echo \\${X:-$v}"'
    }
}
