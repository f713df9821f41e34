package japply.spec.editing

import japply.spec.support.Machine
import japply.spec.support.Workspace
import spock.lang.Requires

/** Sets the live and commented keys of the files that packages bring, and asks each file's own program what it reads. */
class SettingJudgedSpec extends Workspace {
    static final String AWKWARD = '"it\'s" a; b # c \\'
    static final File POSTGRES = new File('/usr/lib/postgresql').listFiles()?.find { new File(it, 'bin/postgres').exists() }

    void set(String name, Map<String, String> settings) {
        def result = japply((['set', name] + settings.collect { key, value -> "$key=$value" }) as Object[])
        assert result.code == 0
    }

    static List<String> keys(String text, String pattern) {
        text.findAll(~"(?m)$pattern") { it[1] }.unique()
    }

    static Map<String, String> pairs(String output) {
        output.readLines().collectEntries { it.split(' ?= ?', 2).toList() }
    }

    Properties properties(String name) {
        new Properties().tap { loaded -> file(name).withInputStream { loaded.load(it) } }
    }

    @Requires({ Machine.hasFile('/usr/share/postfix/main.cf.dist') })
    def 'postconf reads every key of the stock main.cf'() {
        given:
        String stock = write('main.cf', new File('/usr/share/postfix/main.cf.dist').bytes).text
        def wanted = keys(stock, /^#?([a-z_]+) =/).collectEntries { [it, "$it $AWKWARD".toString()] }
        // postconf waits for a file that has only just been written.
        def ask = { pairs(sh('touch -d yesterday main.cf; /usr/sbin/postconf -c "$PWD" -n')) }
        def before = ask()

        when:
        set('main.cf', wanted)

        then:
        wanted.size() > 30
        ask() == before + wanted
    }

    @Requires({ SettingJudgedSpec.POSTGRES })
    def 'postgres reads the stock postgresql.conf with every key set'() {
        given:
        String stock = write('postgresql.conf', new File("/usr/share/postgresql/$POSTGRES.name/postgresql.conf.sample").bytes).text
        def defaults = stock.findAll(~/(?m)^#?(\w+) = (?:'([^']*)'|(\S+))/) { [it[1], it[3] ?: it[2]] }.collectEntries()
        def changed = [listen_addresses: '*', restore_command: AWKWARD, port: '6543', search_path: '"$user", a']
        def ask = { String key -> sh("$POSTGRES/bin/postgres -C $key -D . 2>/dev/null") }

        when:
        set('postgresql.conf', defaults.findAll { key, value -> !(key =~ /^include|_file$|^data_directory/) } + changed)

        then:
        defaults.size() > 300
        changed.collectEntries { key, value -> [key, ask(key)] } == changed
        ask('work_mem') == '4096'
        read('postgresql.conf').readLines().size() == stock.readLines().size()
    }

    def 'Java reads every key of its own #name'() {
        given:
        String stock = write(name, new File(System.getProperty('java.home'), "conf/$name").bytes).text
        def wanted = keys(stock, /^#? ?([a-z]+\.[\w.]+) ?=/).collectEntries { [it, "$AWKWARD é $it\\".toString()] }
        def before = properties(name)

        when:
        set(name, wanted)

        then:
        wanted.size() > 3
        properties(name) == before + wanted

        where:
        name << ['logging.properties', 'net.properties']
    }

    @Requires({ Machine.hasFile('/etc/default/useradd') })
    def 'bash reads every key of #stock'() {
        given:
        String name = stock.drop(1)
        def wanted = keys(write(name, new File(stock).bytes).text, /^#? ?([A-Z_]+)=/).collectEntries { [it, "$it $AWKWARD `x`".toString()] }
        def ask = { pairs(sh("env -i bash -c 'set -a; . ./$name; env -u _'")) }
        def before = ask()

        when:
        set(name, wanted)

        then:
        wanted.size() > 3
        ask() == before + wanted

        where:
        stock << ['/etc/default/useradd', '/etc/os-release']
    }

    def 'Java agrees about random properties files, with seed #seed'() {
        given:
        def random = new Random(seed)
        def tokens = ['k', 'k=', 'k ', 'z', 'z:', '\n', '\n', '\n', '\\', '\\\n', '#', '!', ' ', '=', '"', '\t']
        def pick = { List<String> from, int most -> (0..random.nextInt(most)).collect { from[random.nextInt(from.size())] }.join() }

        expect:
        (1..25).each {
            // A line of only a backslash is read differently from one release of Java to the next.
            String text = write('a.properties', pick(tokens, 20).replaceAll(/(?m)^\s*\\$/, '')).text
            String value = 'v' + pick(tokens.findAll { !it.contains('\n') }, 5)
            def before = properties('a.properties')
            boolean done = japply('set', 'a.properties', "k=$value").code == 0
            assert done ? properties('a.properties') == before + [k: value] : read('a.properties') == text
        }

        where:
        seed << (1..2)
    }
}
