package japply.spec.editing

import japply.spec.support.Machine
import japply.spec.support.Workspace
import spock.lang.Requires

/** An edit warns when the program takes the key from another file. */
class IncludedFilesSpec extends Workspace {
    static final String PG = 'postgresql.conf'
    static final String MATCH = 'UsePAM yes\nMatch User bob\n  PermitTTY yes\n#UseDNS yes\n'

    /** The places that the warnings name. */
    List<String> winners(Map<String, String> files, String call) {
        files.each { name, text -> write(name, text.replace('@/', "$work/")) }
        def result = apply("$call, path: '${files.keySet().first()}'")
        assert result.code == 2
        result.err.readLines().findAll { it.startsWith('warning') }.collect { (it - "warning: $work/").replaceFirst(' also sets .*', '') }
    }

    def 'in #files, #winner wins'() {
        expect:
        winners(files, "setting 'k', value: 2, section: $section") == [winner]

        where:
        files | section | winner
        [(PG): "k = 1\ninclude_dir 'd'\n", 'd/a.conf': 'k = 4\n', 'd/b.conf': '\nK = 3\n', 'd/c.bak': 'k = 5\n'] | null | 'd/b.conf:2'
        [(PG): "data_directory = 'db'\n", 'db/postgresql.auto.conf': "k = '3'\n"] | null | 'db/postgresql.auto.conf:1'
        ['postgresql/conf.d/a.conf': '', 'postgresql/postgresql.conf': "include_dir 'conf.d'\nk = 3\n"] | null | "postgresql/$PG:2"
        ['dovecot.conf': 'a {\nk = 1\n}\n!include_try *.x\n', 'l.x': 'a {\nk = 3\n}\nk = 4\n'] | null | 'l.x:2'
        ['nginx.conf': 'http {\ninclude a;\nk 1;\n}\n', a: 'server {\nk 3;\n}\nk 2;\n'] | null | 'a:4'
        ['apache2.conf': 'k 1\nInclude d/\n', 'd/a': '<IfModule x>\nK 3\n</IfModule>\n<Files a>\nk 4\n</Files>\n'] | null | 'd/a:2'
        [ssh_config: 'Include d/*\nHost db\n  k 1\n', 'd/a': 'Host *\nk 3\n'] | null | 'd/a:2'
        [sshd_config: 'Include d/*\nk 1\n', 'd/a': 'k 3\n', 'd/b': 'k 4\n'] | null | 'd/a:1'
        ['apt.conf.d/10a': 'A { k "1"; };\n', 'apt.conf.d/20b': 'a::K "3";\n', 'apt.conf.d/c.x': 'A::k "4";\n'] | null | 'apt.conf.d/20b:1'
        ['my.cnf': '[mysqld]\nk=1\n!includedir @/d\n', 'd/a.cnf': '[mariadb]\nloose-k=3\n[client]\nk=4\n'] | null | 'd/a.cnf:2'
        ['php.ini': '[PHP]\nk=1\n', 'conf.d/a.ini': 'k=3\n'] | null | 'conf.d/a.ini:1'
        ['php.ini': '[PHP]\nk=1\n[Date]\nk=3\n'] | "'PHP'" | 'php.ini:4'
        ['smb.conf': '[s]\nk = 1\ninclude = @/a\n', a: 'K = 3\n'] | null | 'a:1'
        ['.gitconfig': '[s]\nk = 1\n[include]\npath = a\n', a: '[S]\nk = 3\n'] | null | 'a:2'
        ['a.service': '[Service]\nk=1\n', 'a.service.d/b.conf': '[Service]\nk=3\n'] | null | 'a.service.d/b.conf:2'
        ['fail2ban/jail.conf': '[s]\nk = 1\n', 'fail2ban/jail.d/a.conf': '[s]\nk = 3\n'] | null | 'fail2ban/jail.d/a.conf:2'
        ['a.sh': 'k=1\n[ -f @/b ] && . @/b\n', b: 'k=3\n'] | null | 'b:1'
    }

    def 'nothing is said when #why'() {
        expect:
        winners(files, "setting '$key', value: 2") == []

        where:
        why | key | files
        'the included file comes first' | 'k' | [(PG): "include 'a'\nk = 1\n", a: 'k = 3\n']
        'the last line agrees' | 'k' | [(PG): "k = 1\ninclude 'a'\n", a: "k = 3\nk = '2'\n"]
        'a file includes itself' | 'k' | [(PG): "k = 1\ninclude '$PG'\ninclude_dir 'missing'\n"]
        'the lines add up' | 'Listen' | ['apache2.conf': 'Listen 1\nInclude a\n', a: 'Listen 3\n']
        'the later value builds on it' | 'k' | ['dovecot.conf': 'k = 1\n!include a\n', a: 'k = $k 3\n']
        'a later script builds on it' | 'k' | ['a.sh': 'k=1\n. @/b\n', b: 'k="$k 3"\n']
        'the line of sshd is for one block' | 'k' | [sshd_config: 'k 1\nInclude a\n', a: 'Match User a\nk 3\n']
    }

    def 'shellvar and ini_file warn too, also of a file that they have yet to make'() {
        given:
        write('default/grub.d/a.cfg', 'K=3\n')
        write('my.cnf', "!includedir $work/mysql\n")
        write('mysql/b.cnf', '[mysqld]\nk = 3\n')

        when:
        def result = apply('''
            shellvar 'K', target: 'default/grub', value: 2
            ini_file 'k', path: 'mysql/a.cnf', section: 'mysqld', option: 'k', value: 2
            ''', '--noop')

        then:
        result.err.contains('grub.d/a.cfg:1 also sets K, and the shell uses that line instead')
        result.err.contains('mysql/b.cnf:2 also sets k, and MySQL uses that line instead')
    }

    def 'an included file that cannot be parsed gives a warning, and the edit is made'() {
        expect:
        winners(['nginx.conf': 'k 1;\ninclude a;\n', a: '}\n'], "setting 'k', value: 2")[0].contains('/a: line 1')
        read('nginx.conf').startsWith('k 2;')
    }

    @Requires({ Machine.has('sshd') && Machine.canMount() })
    def 'sshd reads what set wrote for every connection, although the file ends in a Match block'() {
        given:
        write('sshd_config', MATCH)
        sh('ssh-keygen -q -t ed25519 -N "" -f key')

        when:
        japply('set', 'sshd_config', 'usedns no', 'MaxAuthTries=2', 'ForceCommand a # "b"')

        then:
        isolated('mount -t tmpfs none /run && mkdir /run/sshd && sshd -T -h key -f sshd_config').out.readLines()
            .containsAll(['usedns no', 'maxauthtries 2', 'forcecommand a # "b"'])
        read('sshd_config').endsWith(MATCH - 'UsePAM yes\n')
    }

    def 'set says when a key of sshd holds for one block only, or cannot stand in one'() {
        given:
        write('sshd_config', MATCH)

        expect:
        japply('set', 'sshd_config', 'PermitTTY no').err.contains("sets PermitTTY only for 'Match User bob'")
        japply('set', 'sshd_config', 'Port 2', '--section', 'User bob').with { out + err }.contains('does not allow Port')
    }
}
