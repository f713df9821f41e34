package japply.spec.language

import japply.spec.support.Workspace

/** What people write who come from Puppet, Ansible, Python, Ruby and the shell. */
class FirstAttemptsSpec extends Workspace {
    def '#attempt is refused with #hint'() {
        when:
        def result = apply("$attempt\n", '--noop')

        then:
        result.code == 1
        result.err.readLines().findAll { !(it =~ /^ +\d+ \| /) }.any { it.contains(hint) }
        !(result.err =~ /Exception|java\.(lang|util)|No signature|null object/)

        where:
        attempt                                           | hint
        "file 'motd' content: 'hi'"                       | 'comma is missing after the title'
        "file 'a',\n  content: 'hi',"                     | 'remove the comma'
        "def a = {port: 80, host: 'x'}"                   | 'square brackets'
        "file 'a', template: 'f', data: {\n  port: 80\n}" | 'square brackets'
        "notice 'a' # why"                                | 'starts with //'
        "if (true and false) notice 'x'"                  | '&&'
        "if (not params.x) notice 'x'"                    | 'write !'
        "def a = params.x or 'b'"                         | '||'
        "notice 'a', tag: None"                           | 'written null'
        "service 'x', enable: True"                       | 'write true'
        '$port = 80\nnotice "port $port"'                 | 'def port ='
        'notice $facts[\'os\']'                           | 'has no $'
        'def name = \'web\'\nnotice "$name.conf"'         | '${name}.conf'
        'exec "echo ${RETRIES:-1}"'                       | "not the shell's"
        'exec "echo ${#list[@]}"'                         | 'single quotes'
        "setting 'a', path: 'f', value: 10.0.0.0/8"       | "'10.0.0.0/8'"
        "setting 'a', path: 'f', value: db.example.com"   | "'db.example.com'"
        "setting 'a', path: 'f', value: 512M"             | "'512M'"
        "setting 'a', path: 'f', value: 2G"               | "'2G'"
        "setting 'a', path: 'f', value: 2024-10-15"       | "'2024-10-15'"
        "setting 'a', path: 'f', value: 1024-65535"       | "'1024-65535'"
        "file 'a', source: http://example.com/x"          | 'address needs quotes'
        "file 'a', mode: 0o644"                           | "'0644'"
        "file 'a', owner: www-data"                       | "'www-data'"
        "file /etc/motd, content: 'x'"                    | 'path needs quotes'
        "pkg ['a']"                                       | "pkg(['a', 'b'])"
        "file ['a', 'b']"                                 | "file(['a', 'b'])"
        "pkg 'a', 'b'"                                    | "pkg(['a', 'b'])"
        "pkg 'a' 'b'"                                     | 'comma missing'
        "service 'a', state: 'running'"                   | "called 'ensure'"
        "service 'a', ensure: 'started'"                  | "called 'running'"
        "service 'a', ensure: 'restarted'"                | 'notify:'
        "file 'g', src: 'f'"                              | "called 'source'"
        "file 'a', become: true"                          | 'as root'
        "apt name: 'curl'"                                | "called 'pkg'"
        "package 'curl'"                                  | 'called pkg'
        "directory 'd'"                                   | "ensure: 'directory'"
        "notice 'a', require: Package['nginx']"           | "'pkg[nginx]'"
        "file 'a', ensure: :present"                      | 'no symbols'
        "['a'].each do |x|"                               | 'list.each { name ->'
        "for x in ['a']:"                                 | 'for (name in list)'
        "if params.x == 'a':"                             | 'round brackets'
        'if [ -f /etc/x ]; then'                          | "shell's syntax"
        "if (params.x = 'a') notice 'x'"                  | 'write =='
        "notice 'a' if params.x"                          | 'condition comes first'
        "notice 'a' unless params.x"                      | 'if (!condition)'
        'notice `hostname`'                               | 'query('
        'export PORT=80'                                  | 'def name ='
        "notice ENV['HOME']"                              | 'System.getenv'
        "notice len(['a'])"                               | 'size()'
        "notice 'a'.upper()"                              | 'toUpperCase()'
        "notice 'v %s' % 'a'"                             | '${port}'
        "notice ','.join(['a'])"                          | 'list.join'
        "['a'].each { k, v -> notice k }"                 | 'a list gives one value'
        'notice params.db.host'                           | "before 'host' is null"
        "def n = 'abc' as int"                            | 'not a number'
        "file 'a',\n  content: 'x',\nnotice 'b'"          | 'comma too many'
        "bundle('a') {\n  file 'a', content: 'x',\n}"     | 'comma too many'
        "setting 'a', path: 'f', value: 80/443"           | "'80/443'"
        "setting 'a', path: 'f', value: 10 MB"            | "'10 MB'"
        "cron 'a', command: 'x', minute: */5"             | 'needs quotes'
        'def n = 1\nnotice "$n_old"'                      | '${n}_old'
        'def f(a) { a }\nf(1, 2)'                         | 'arguments that it does not take'
        'notice params.n + 1'                             | 'before + is null'
        'notice([x for x in [1]])'                        | 'list.collect'
        'exit 1'                                          | "fail 'the reason'"
    }

    def 'arithmetic and ranges still work'() {
        when:
        write('f', '')
        converge("setting 'a', path: 'f', value: 65536-1\nsetting 'b', path: 'f', value: 1 - 2\n(1..2).each { 1.times { } }")

        then:
        read('f').readLines()*.replace(' ', '') == ['a=65535', 'b=-1']
    }

    def 'the text #text is kept, and warned of: #warned'() {
        when:
        def result = apply("def port = 80\nfile 'a', content: $text\n")

        then:
        read('a') == text[1..-2]
        result.err.contains('stays in the text') == warned

        where:
        text              | warned
        '"#{port}"'       | true
        '"{{ port }}"'    | true
        '\'${port}\''     | true
        '\'${HOME}\''     | false
        '\'{{ port }}\''  | false
    }

    def 'an index after a variable in quotes is warned of'() {
        expect:
        apply('def m = [a: 1]\nnotice "$m[\'a\']"').err.contains('write ${m[\'a\']}')
    }

    def 'japply #call applies the manifest'() {
        given:
        write(name, "file 'a', content: 'a'")

        expect:
        japply(*call.split(' ')).code == 0
        read('a') == 'a'

        where:
        call                     | name
        'apply m.groovy'         | 'm.groovy'
        '-P a=b apply m.groovy'  | 'm.groovy'
        'apply'                  | 'apply'
        'help'                   | 'help'
    }

    def 'japply #call says #words'() {
        when:
        def result = japply(*call.split(' '))

        then:
        result.code == code
        (result.out + result.err).contains(words)

        where:
        call                 | code | words
        'help'               | 0    | 'japply [apply] MANIFEST'
        'help apply'         | 0    | 'japply [apply] MANIFEST'
        'help undo'          | 0    | '--force'
        'help file'          | 1    | 'japply describe file'
        'apply undo'         | 1    | 'a command of its own'
        'm.groovy --check'   | 1    | '--noop'
        'apply m --dry-run'  | 1    | '--noop'
    }
}
