package japply.spec.editing

import japply.spec.support.Workspace

class SettingSpec extends Workspace {
    static final String PROXY = 'global\n  maxconn 9\nbackend a\n  retries 1\nbackend b\n  retries 2\n'

    def '#name: #what'() {
        given:
        write(name, before)

        when:
        converge("setting $call, path: '$name'")

        then:
        read(name) == after

        where:
        name | what | before | call | after
        'a.properties' | 'a continued value' | 'k=a,\\\n  k=b\nz=1\n' | "'k', value: 'c'" | 'k=c\nz=1\n'
        'a.properties' | 'an open last line' | 'a=1\\\n' | "'k', value: 'c'" | 'a=1\\\n\nk=c\n'
        'a.properties' | 'an escaped key' | 'a\\ b:1\n' | "'a b', value: 'é'" | 'a\\ b:\\u00e9\n'
        'main.cf' | 'comments in a value' | 'k = a\n# why\n  b\n' | "'k', value: 'c'" | 'k = c\n# why\n'
        'main.cf' | 'a default in a value' | 'a = 1\n#k = 1\n  2\n' | "'k', value: 'c'" | 'a = 1\n#k = 1\n  2\nk = c\n'
        'postgresql.conf' | 'any letter case' | 'DateStyle iso # d\n' | "'datestyle', value: 'a, b'" | "DateStyle 'a, b' # d\n"
        'postgresql.conf' | 'own quotes' | "k = 'a'\n" | "'k', value: \"'b'\"" | "k = 'b'\n"
        'a.sh' | 'every assignment' | 'export K=1\nK=\'2\' # c\n' | "'K', value: 'a b'" | 'export K="a b"\nK=\'a b\' # c\n'
        'a.sh' | 'a commented block' | '#if a; then\n#K=1\n#fi\n' | "'K', value: 2" | '#if a; then\n#K=1\n#fi\nK=2\n'
        'a.sh' | 'commenting out' | 'K="a\nb"\nZ=1\n' | "'K', ensure: commented" | '#K="a\n#b"\nZ=1\n'
        'a.sh' | 'a secret' | 'K=1\n' | "'K', value: secret('pa\$word')" | "K='pa\$word'\n"
        '.env' | 'a bare address' | 'K=a?b&c # d\n' | "'K', value: 'x?y&z'" | 'K=x?y&z # d\n'
        '.env' | 'a line inside quotes' | 'A="x\nK=1\n"\n' | "'K', value: 'a b'" | 'A="x\nK=1\n"\nK="a b"\n'
        'haproxy.cfg' | 'a section' | PROXY | "'retries', value: 5, section: 'backend b'" | PROXY.replace('2', '5')
        'haproxy.cfg' | 'all sections' | PROXY | "'retries', value: 5, multiple: true" | PROXY.replaceAll('[12]', '5')
        'f' | 'a named format' | 'k=a # b\n' | "'k', value: 'c', format: 'properties'" | 'k=c\n'
        'f' | 'a default over an example' | '#    k=1\n#k=2\n' | "'k', value: 3" | '#    k=1\nk=3\n'
    }

    def 'set refuses #setting in #name and leaves the file alone'() {
        given:
        write(name, before)

        when:
        def result = japply('set', name, setting)

        then:
        result.code != 0
        (result.out + result.err).contains(message)
        read(name) == before

        where:
        name | before | setting | message
        'sudoers' | 'Defaults a\nDefaults b\n' | 'Defaults c=1' | 'line 2: Defaults b'
        'sudoers' | 'Defaults a\n' | 'Defaults c=1' | 'may be a list'
        'haproxy.cfg' | PROXY | 'retries 3' | "'backend a' (line 3), 'backend b' (line 5)"
        'haproxy.cfg' | PROXY | 'mode http' | 'needs a section'
        'a.sh' | 'K=1\nK+=2\n' | 'K=3' | 'line 2 changes K again'
        '.env' | 'A="x\n' | 'K=3' | 'never closed'
        'f' | 'k=1\n  more\n' | 'k=a \\' | 'would not be read back'
    }

    def 'set takes a format, a section and multiple, and -v shows the format'() {
        given:
        write('f', PROXY)

        when:
        def all = japply('set', 'f', 'retries 7', '--format', 'haproxy', '--multiple', '-v')
        japply('set', 'f', 'server s a=b', '--format', 'haproxy', '--section', 'backend a')

        then:
        all.out.contains('format haproxy')
        read('f') == 'global\n  maxconn 9\nbackend a\n  retries 7\n  server s a=b\nbackend b\n  retries 7\n'
    }

    def 'shellvar reads a .env file as setting does'() {
        given:
        write('.env', "A=it's\nURL=a?b&c\nK = x y\nB=the cats'\n")

        when:
        converge("shellvar 'URL', path: '.env', value: 'a?b&c'\nshellvar 'K', path: '.env', value: 'z', array_append: true")

        then:
        read('.env') == "A=it's\nURL=a?b&c\nK=\"x y z\"\nB=the cats'\n"
    }
}
