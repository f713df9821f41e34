package japply.spec.editors

import japply.spec.support.Workspace

class IniDialectsSpec extends Workspace {
    def 'in #name, setting #call'() {
        given:
        write(name, before)

        when:
        converge("setting $call, path: '$name'")

        then:
        read(name) == after

        where:
        name         | call                              | before                              | after
        'php.ini'    | "'extension', value: 'gd'"        | ';extension=bz2\n;extension=gd\n'   | ';extension=bz2\nextension=gd\n'
        'php.ini'    | "'e', value: 'E_ALL & ~E_NOTICE'" | 'e = E_ALL ; why\n'                 | 'e = E_ALL & ~E_NOTICE ; why\n'
        'php.ini'    | "'b', value: 3"                   | 'a = "x\nb = 1"\nb = 2\n'           | 'a = "x\nb = 1"\nb = 3\n'
        'smb.conf'   | "'guest ok', value: 'no'"         | '[a]\n Public = yes\n'              | '[a]\n Public = no\n'
        'smb.conf'   | "'path', value: '/y'"             | '[a]\nx = 1\n;[b]\n;path = /x\n'    | '[a]\nx = 1\npath = /y\n;[b]\n;path = /x\n'
        'my.cnf'     | "'a_b', value: 2"                 | '[mysqld]\na-b\t= 1#why\n'          | '[mysqld]\na-b\t= 2#why\n'
        '.gitconfig' | "'remote.o.url', value: 'b'"      | '[remote "o"]\n\tURL = a\n'         | '[remote "o"]\n\tURL = b\n'
        'a.service'  | "'ExecStart', value: '/b'"        | '[S]\nExecStart=\nExecStart=/a\n'   | '[S]\nExecStart=\nExecStart=/b\n'
        'new.ini'    | "'k', value: 1, section: 's'"     | ''                                  | '[s]\nk=1\n'
    }

    def 'in #name, #call fails'() {
        given:
        write(name, before)

        when:
        def result = apply("$call, path: '$name'")

        then:
        result.code == 4
        (result.out + result.err).contains(says)
        read(name) == before

        where:
        name        | call                                                     | before                                | says
        'php.ini'   | "setting 'extension', value: 'gd'"                       | 'extension=bz2\n'                     | 'may be a list'
        'smb.conf'  | "setting 'read only', value: 'yes'"                      | '[a]\nread only = no\nwritable = 1\n' | 'overrides'
        'smb.conf'  | "setting 'new', value: 1"                                | '[global]\n[a]\n'                     | 'section'
        'a.service' | "ini_file 'k', section: 'S', option: 'K', value: 'a\\\\'" | '[S]\nK=1\nL=2\n'                     | 'backslash'
    }

    def 'a key verb finds a key in the spellings of its file'() {
        given:
        write('my.cnf', '[MySQLd]\nbind-address = a\nold = 1\n')

        when:
        converge("edit_line('my.cnf') { manage_variable_values_ini([mysqld: [bind_address: 'b']], 'mysqld') }")

        then:
        read('my.cnf') == '[MySQLd]\nbind-address = b\n'
    }

    def 'a key verb works in a region that cuts through a block'() {
        given:
        write('nginx.conf', 'http {\n# a\n  gzip off;\n}\n# b\n')

        when:
        converge("edit_line('nginx.conf') { region('# a', '# b') { set_config_values([gzip: 'on;']) } }")

        then:
        read('nginx.conf') == 'http {\n# a\n  gzip on;\n}\n# b\n'
    }
}
