package japply.spec.editing

import japply.spec.support.Machine
import japply.spec.support.Result
import japply.spec.support.Workspace
import spock.lang.Requires

/** Sets each live and commented key in copies of Debian's files, and asks the real program what it reads. */
class StockBlockFilesSpec extends Workspace {
    static final Map<String, String> OPPOSITES = [on: 'off', off: 'on', On: 'Off', Off: 'On', yes: 'no', no: 'yes']

    /** Another value of the same kind. */
    static String another(String old) {
        OPPOSITES[old] ?: (old ==~ /\d+[kM]?/ ? old.replaceFirst(/\d+/) { "${it.toLong() * 2 ?: 7}" } : old + 'x')
    }

    /** The keys that a pattern finds, each with the headers of the live blocks around it. */
    static List<Map> keysOf(String text, String key, String header = '(?!)', String closer = '(?!)') {
        List<String> open = []
        List<Map> found = []
        text.eachLine { line ->
            if (line.strip() ==~ header) {
                open << (line.strip() =~ header)[0][1].strip()
            } else if (line.strip() ==~ closer) {
                open.removeLast()
            } else if (line.strip() ==~ key) {
                def parts = (line.strip() =~ key)[0]
                found << [section: open.toList(), key: parts[1], old: parts[2].strip()]
            }
        }
        found.unique { [it.section, it.key] }
    }

    /** What a program prints, without comments and the lines of braces, and with one blank between words. */
    List<String> reading(String script) {
        Result result = shell(script)
        assert result.code == 0
        result.out.readLines()*.replaceFirst(/(^|\s)#.*/, '')*.strip()*.replaceAll(/\s+/, ' ').findAll { it && !(it =~ /[{}]$/) }
    }

    static List<String> without(List<String> lines, List<String> others) {
        lines.toList().tap { rest -> others.each { rest.remove(it) } }
    }

    /** Gives the keys that japply refused. For all others, the program's reading differs in the line that {@code shown} gives. */
    List<String> judge(String name, List<Map> keys, Map<String, String> values, String program, Closure<String> shown) {
        String stock = read(name)
        List<String> before = reading(program)
        assert keys
        keys.findAll { found ->
            String value = values[found.key] ?: another(found.old)
            write(name, stock)
            if (japply('set', name, "$found.key=$value", *found.section.collectMany { ['--section', it] }).code != 0) {
                assert read(name) == stock
                return true
            }
            List<String> after = reading(program)
            assert without(after, before)*.toLowerCase() == [shown(found.key, value).toLowerCase()]
            assert without(before, after).size() <= 1
            assert without(before, after).every { it.toLowerCase().startsWith(found.key.toLowerCase() + ' ') }
            false
        }*.key.tap { write(name, stock) }
    }

    String copy(String from, String to) {
        write(to, new File(from).text.replaceAll(/(?m)^\s*([Ii]nclude(Optional)?|!include\w*) .*\n/, '')).text
    }

    @Requires({ Machine.has('nginx') && Machine.canMount() })
    def 'nginx reads each key of its own file'() {
        given:
        String text = copy('/etc/nginx/nginx.conf', 'nginx.conf')
        def keys = keysOf(text.replaceFirst(/(?s)#mail \{.*/, ''), /(?:# )?(\w+) ([^;]+);.*/, /([^#]+)\{/, /\}/)
        Map values = [user: 'daemon', worker_processes: '3', ssl_protocols: 'TLSv1.3', gzip_proxied: 'off', gzip_comp_level: '2',
            gzip_buffers: '8 8k', gzip_http_version: '1.0']
        // Even a test of the configuration makes nginx's folders and logs.
        String program = '''unshare --mount --net sh -ec 'for d in /run /var/log/nginx /var/lib/nginx; do mount -t tmpfs none $d; done
            nginx -qT -c "$PWD/nginx.conf"' '''

        expect:
        judge('nginx.conf', keys, values, program) { key, value -> "$key $value;" } == []
    }

    @Requires({ Machine.has('doveconf') })
    def 'Dovecot reads each key of #stock'() {
        given:
        String text = copy("/usr/share/dovecot/$stock", 'dovecot.conf')
        String outside = text.replaceAll(/(?ms)^([ ]*)#[\w ]+[^\n=]*\{$.*?^\1#\}/, '')
        def keys = keysOf(outside, /#?(\w+) = (yes|no|\d+M?|[a-z\/]+)/, /([^#]+)\{/, /\}/)
        Map values = [port: '7', mode: '0611', vsz_limit: '512 M', default_vsz_limit: '512 M', service_count: '7',
            default_login_user: 'daemon', default_internal_user: 'daemon', user: 'daemon']

        expect:
        judge('dovecot.conf', keys, values, 'doveconf -n -c dovecot.conf') { key, value -> "$key = $value" } == []

        where:
        stock << ['dovecot.conf', 'conf.d/10-master.conf']
    }

    @Requires({ Machine.has('apache2') })
    def 'Apache reads each key of its own file'() {
        given:
        String text = copy('/etc/apache2/apache2.conf', 'apache2.conf').replaceAll(/\$\{APACHE_RUN_(USER|GROUP)\}/, 'www-data')
            .replaceAll(/\$\{\w+\}/, work.path)
        write('apache2.conf', text)
        def keys = keysOf(text, /#?([A-Z]\w+) (.+)/, /<(\w.*)>/, '</.*')
            .findAll { !(it.key in ['ServerRoot', 'Mutex', 'DefaultRuntimeDir']) } // The dump leaves these out.
        Map values = [User: 'daemon', Group: 'daemon', LogLevel: 'info', Options: 'None', AllowOverride: 'All', Require: 'local',
            ErrorLog: 'other.log', LogFormat: 'x y']
        String modules = ['mpm_event', 'info', 'authz_core', 'authz_host']
            .collect { "-C 'LoadModule ${it}_module /usr/lib/apache2/modules/mod_${it}.so'" }.join(' ')
        String program = "apache2 -t -D DUMP_CONFIG -d \"\$PWD\" -f apache2.conf -C 'ServerName localhost' $modules"

        expect:
        judge('apache2.conf', keys, values, program) { key, value -> "$key $value" } == ['LogFormat']
    }

    @Requires({ Machine.has('ssh') })
    def 'ssh reads each key of its own file'() {
        given:
        def keys = keysOf(copy('/etc/ssh/ssh_config', 'ssh_config'), /(?:#   )?([A-Z]\w+) (.+)/, /(Host .*)/)
            .findAll { !(it.key in ['IdentityFile', 'SendEnv', 'BatchMode', 'UserKnownHostsFile']) } // ssh -G shows these in other ways.
        Map values = [AddressFamily: 'inet', StrictHostKeyChecking: 'accept-new', Ciphers: 'aes256-ctr', EscapeChar: '%',
            Tunnel: 'ethernet', TunnelDevice: '1:2', RekeyLimit: '4096 60', KexAlgorithms: 'curve25519-sha256',
            CheckHostIP: 'yes', GSSAPIAuthentication: 'no']

        expect:
        judge('ssh_config', keys, values, 'ssh -G -T -F ssh_config example.invalid') { key, value -> "$key $value" } == []
    }

    @Requires({ Machine.has('apt-config') })
    def 'apt reads a key in each spelling, and the lists of its own file stay'() {
        given:
        write('alone', 'Dir::Etc::parts "/dev/null"; Dir::Etc::main "/dev/null";\n')
        write('apt.conf', copy('/etc/apt/apt.conf.d/01autoremove', 'apt.conf') + 'A::B "1"; A { c "//"; D::e yes }; // x\n//A::F "1";\n')
        def keys = ['APT::NeverAutoRemove', 'A::B', 'a::C', 'A::D::E', 'A::F', 'APT::New'].collect { [section: [], key: it, old: 'a;//b#'] }

        expect:
        judge('apt.conf', keys, [:], 'APT_CONFIG=alone apt-config -c apt.conf dump') { key, value -> "$key \"$value\";" } ==
            ['APT::NeverAutoRemove']
    }
}
