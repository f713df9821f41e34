package japply.spec.editors

import groovy.json.JsonOutput
import groovy.json.JsonSlurper
import japply.spec.support.Machine
import japply.spec.support.Workspace
import spock.lang.Requires

/** The programs that read INI files judge what {@code setting} does to them. */
class IniProgramsSpec extends Workspace {
    static final String SAMBA_STOCK = '/usr/share/samba/smb.conf'
    static final List<String> HARD_VALUES =
        ['two words', 'a;b', 'a ; b', 'a#b', 'a # b', 'a=b', "it's", 'say "hi" now', 'C:\\new\\table', 'D:\\', 'pa$$', ' padded ', '(x', '']
    static final Map<String, String> SAMBA_CHOICES = [
        'server role': 'auto', 'map to guest': 'Never', 'workgroup': 'SHOP', 'logging': 'syslog', 'create mask': '0640',
        'directory mask': '0750',
    ]

    @Requires({ Machine.has('php') })
    def "PHP reads each key of Debian's php.ini as it was set, share #share"() {
        given:
        String stock = new File(sh('ls /usr/lib/php/*/php.ini-production | tail -1')).text
        def keys = keysOf(stock, /;?([a-z][\w.]*) ?=.*/).findAll { it[1] != 'extension' }

        expect:
        keys.size() > 200
        judge('php.ini', stock, shareOf(keys, share).collectEntries { [it, "tcp://new?${it[1]}=1;2".toString()] }, this.&php) == []

        where:
        share << [0, 1]
    }

    @Requires({ Machine.has('testparm') && Machine.hasFile(SAMBA_STOCK) })
    def "Samba reads each key of Debian's smb.conf as it was set, share #share"() {
        given:
        String stock = new File(SAMBA_STOCK).text
        write('smb.conf', stock)
        Map old = samba()
        def keys = keysOf(stock, /[;#]?\s*([a-z][a-z ]*[a-z]) += .*/).findAll { old.containsKey(it) && it[1] != 'include' }
        // Samba decides these two itself, whatever the file says.
        keys -= [['printers', 'browseable'], ['printers', 'printable']]
        def wanted = shareOf(keys, share).collectEntries { key ->
            [key, SAMBA_CHOICES[key[1]] ?: [Yes: 'No', No: 'Yes'][old[key]] ?: (old[key] ==~ /\d+/ ? '77' : '/new # x')]
        }

        expect:
        keys.size() > 35
        judge('smb.conf', stock, wanted, this.&samba) == []

        where:
        share << [0, 1]
    }

    @Requires({ Machine.has('git') })
    def "git reads each key of a new repository's configuration as it was set"() {
        given:
        sh('git init -q repo; git -C repo remote add origin /srv/a; git -C repo config user.name "A # B"')
        String stock = read('repo/.git/config')
        def keys = keysOf(stock, /\s*(\w+) = .*/)

        expect:
        keys.size() > 5
        keys.every { judge('.gitconfig', stock, [(it): 'new; "x" #1'], this.&git) == [] }
    }

    @Requires({ Machine.has('php', 'git', 'my_print_defaults') })
    def '#reader reads a hard value as it was given'() {
        given:
        def lines = ['k%d = old', 'k%d = "old"', 'k%d = old ' + comment, mark + 'k%d = old', '']
        def cases = [lines, HARD_VALUES].combinations().withIndex()
        String text = '[s]\n' + cases.collect { pair, n -> pair[0].replace('%d', "$n") + "\nnext$n = stays\n" }.join()
        def wanted = cases.collectEntries { pair, n -> [['s', "k$n".toString()], pair[1]] }

        expect:
        judge(name, text, wanted, this.&"$reader")== []

        where:
        reader  | name         | mark | comment
        'php'   | 'php.ini'    | ';'  | '; why'
        'git'   | '.gitconfig' | '#'  | '#why'
        'mysql' | 'my.cnf'     | '#'  | '#why'
    }

    @Requires({ Machine.has('python3') })
    def 'Python sees a continued value replaced whole, and no key twice'() {
        expect:
        judge('setup.cfg', '[s]\nNeeds =\n    a>=1\n    b=2\nother: 1\n[t]\nneeds = c\n', [(['s', 'needs']): 'd', (['s', 'b']): '3'],
            this.&python) == []
    }

    @Requires({ Machine.has('systemd-analyze') })
    def 'systemd sees a continued command replaced whole'() {
        given:
        write('shop.service', '[Service]\nExecStart=/missing/a \\\n# why\n  Type=bad \\\n  x ; /missing/b\nNice=1\n')
        assert shell('systemd-analyze verify --man=no ./shop.service').out.contains('more than one ExecStart')

        when:
        converge("setting 'ExecStart', path: 'shop.service', value: '/bin/true'")

        then:
        read('shop.service') == '[Service]\nExecStart=/bin/true\nNice=1\n'
        !sh('systemd-analyze verify --man=no ./shop.service').contains('shop.service')
    }

    /** Sets the keys in one run, checks that the program sees exactly those changes, and returns the keys that were refused. */
    private List judge(String name, String text, Map<List<String>, String> wanted, Closure<Map> reader) {
        write(name, text)
        Map expected = reader()
        write('keys.json', JsonOutput.toJson(wanted.collect { key, value -> key + [value] }))
        def result = apply("""
            new groovy.json.JsonSlurper().parse(new File('${file('keys.json')}')).each { row ->
                setting row[0] + '/' + row[1], key: row[1], path: '$name', section: row[0], value: row[2]
            }""", '--json')
        def refused = [wanted.keySet().toList(), result.json.resources].transpose().findAll { it[1].status == 'failed' }*.first()
        expected += wanted.findAll { !(it.key in refused) }
        Map seen = reader()
        def wrong = (expected.keySet() + seen.keySet()).findAll { seen[it] != expected[it] }
        assert wrong.collect { "$it is ${seen[it]}, not ${expected[it]}" } == []
        refused
    }

    /** Every other key, so that each changed key has neighbours that must stay. */
    private static List shareOf(List keys, int share) {
        keys.indexed().findAll { it.key % 2 == share }*.value
    }

    private static List<List<String>> keysOf(String text, String pattern) {
        String section = null
        text.readLines().findResults { line ->
            def header = line =~ /^(;?)\[(.*)]$/
            def key = line =~ pattern
            if (header.matches()) {
                section = header.group(1) ? null : header.group(2)
            }
            section && key.matches() ? [section, key.group(1)] : null
        }.unique()
    }

    private static Map flat(String json) {
        new JsonSlurper().parseText(json).collectEntries { section, keys -> keys.collectEntries { key, value -> [[section, key], value] } }
    }

    Map php() {
        flat(sh('''php -n -r 'echo json_encode(parse_ini_file("php.ini", true), JSON_FORCE_OBJECT);' '''))
    }

    Map python() {
        flat(sh('''python3 -c 'import configparser, json; c = configparser.RawConfigParser(); c.read("setup.cfg")
print(json.dumps({s: dict(c[s]) for s in c.sections()}))' '''))
    }

    Map git() {
        sh('git config -f .gitconfig -l; echo end=').readLines()*.split('=', 2)*.toList().collectEntries { name, value ->
            List<String> parts = name.tokenize('.')
            [[parts.size() == 3 ? "${parts[0]} \"${parts[1]}\"".toString() : parts[0], parts.last()], value]
        }
    }

    Map mysql() {
        sh('my_print_defaults --defaults-file=my.cnf s; echo --end=').readLines()*.split('=', 2)*.toList().collectEntries { name, value ->
            [['s', name.drop(2)], value]
        }
    }

    /** A share lists only what differs from the defaults, which stand in the global section. */
    Map samba() {
        Map<String, Map> sections = [:]
        shell('testparm -sv smb.conf 2>/dev/null').out.eachLine { line ->
            if (line.startsWith('[')) {
                sections[line[1..-2]] = [*:sections.global ?: [:]].findAll { it.key in shareKeys() }
            } else if (line.contains(' =')) {
                sections.values().last()[line.takeBefore(' =').strip()] = line.takeAfter(' =').strip()
            }
        }
        flat(JsonOutput.toJson(sections))
    }

    private static List<String> shareKeys() {
        ['comment', 'browseable', 'read only', 'create mask', 'directory mask', 'valid users', 'path', 'printable', 'guest ok',
            'write list']
    }
}
