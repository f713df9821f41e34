package japply.spec.language

import japply.spec.support.Workspace

class LibrariesSpec extends Workspace {
    def 'a library is found by its name, also by describe and --help'() {
        given:
        write('site.groovy', "include 'japply:postgresql'\nparam 'stage', default: 'test'")

        expect:
        japply('describe', 'postgresql_role', '--from', 'site.groovy').out.contains('connection_limit')
        with(japply('site.groovy', '--help')) {
            code == 0
            out.contains('-P stage=')
            !(out + err).contains('postgresql')
        }
    }

    def 'a report points to the call, and not into the library'() {
        when:
        def result = apply("include 'japply:postgresql'\npostgresql_role 'shop', admin: 'no-such-user'", '--noop')

        then:
        (result.out + result.err).readLines().find { it.contains('create role shop') }.endsWith('(site.groovy:2)')
    }

    def 'a file of the same name wins'() {
        given:
        write('japply:postgresql', "file 'mine', content: 'x'")

        expect:
        apply("include 'japply:postgresql'").code == 2
        read('mine') == 'x'
    }

    def '#manifest is refused'() {
        when:
        def result = apply("include 'japply:postgresql'\n$manifest", '--noop')

        then:
        result.code == 1
        result.err.contains(message)
        result.err.contains('site.groovy:2')

        where:
        manifest                                        | message
        "include 'japply:postgresq'"                    | "japply has no library 'postgresq'"
        "include 'japply:../bashrc'"                    | 'japply has no library'
        "postgresql_role 'é' * 32"                      | '1 to 63 bytes'
        "postgresql_role 'a', password: ''"             | 'one line, and not empty'
        "postgresql_role 'a', password: 'one\\nmore'"   | 'one line, and not empty'
        "postgresql_role 'a', connection_limit: '1; x'" | 'expected a number'
        "postgresql_database 'a', owner: ''"            | '1 to 63 bytes'
    }
}
