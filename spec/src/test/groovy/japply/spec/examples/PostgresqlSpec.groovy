package japply.spec.examples

import japply.spec.support.Box
import japply.spec.support.Machine
import spock.lang.AutoCleanup
import spock.lang.Requires
import spock.lang.Shared
import spock.lang.Specification

@Requires({ Machine.canBox() && Machine.has('psql', 'pg_createcluster') })
class PostgresqlSpec extends Specification {
    static final String NAME = 'o\'b"; DROP ROLE x; --\\ :a `id` é'
    static final String PASSWORD = 'hunter\'2 "\\ $x \uFB01\u00A0é'
    static final String SITE = '''
        include 'japply:postgresql'
        postgresql_database params.name, owner: params.name, encoding: 'utf-8', locale: 'C', port: 5544
        postgresql_role params.name, password: params.password, createdb: true, superuser: false, connection_limit: 5, port: 5544
    '''

    @Shared
    @AutoCleanup
    Box box = Box.start()

    def setupSpec() {
        box.sh('pg_createcluster --start -p 5544 --locale C.UTF-8 -o log_statement=all $(ls /usr/lib/postgresql | tail -1) spec')
    }

    def setup() {
        box.nextScenario()
    }

    def 'a role and its database are made, kept in shape and dropped, whatever their name and password'() {
        given:
        box.write('data.json', groovy.json.JsonOutput.toJson(name: NAME, password: PASSWORD))
        box.write('name', NAME)
        box.write('password', PASSWORD)
        String quoted = '"' + NAME.replace('"', '""') + '"'
        String wanted = "$NAME|t|f|5|$NAME"

        when:
        def preview = box.apply(SITE, '--data', 'data.json', '--noop')
        def first = box.apply(SITE, '--data', 'data.json', '-v')

        then:
        [preview.code, first.code] == [2, 2]
        preview.out.contains('CREATE ROLE') && preview.out.contains('CREATE DATABASE')
        seenByTheRole() == wanted
        box.apply(SITE, '--data', 'data.json').code == 0
        !(preview.out + preview.err + first.out + first.err).contains('hunter')
        box.shell('grep -r hunter /var/log/postgresql "$JAPPLY_STATE_DIR"').code == 1

        when:
        sql("ALTER ROLE $quoted SUPERUSER NOCREATEDB CONNECTION LIMIT 9 PASSWORD 'other'; ALTER DATABASE $quoted OWNER TO postgres")

        then:
        box.apply(SITE, '--data', 'data.json').code == 2
        seenByTheRole() == wanted

        when:
        def dropped = box.apply('''
            include 'japply:postgresql'
            postgresql_database params.name, ensure: absent, port: 5544
            postgresql_role([params.name, 'never made'], ensure: absent, port: 5544)
        ''', '--data', 'data.json')

        then:
        dropped.code == 2
        sql("SELECT rolname FROM pg_roles WHERE rolname LIKE 'o%'") == ''
    }

    def 'what was not asked for stays, and what cannot be done fails'() {
        given:
        sql("SET password_encryption = md5; CREATE ROLE kept NOLOGIN CREATEROLE PASSWORD 'as before'")

        when:
        def result = box.apply('''
            include 'japply:postgresql'
            postgresql_role 'kept', password: 'as before', createdb: false, port: 5544
            postgresql_database 'postgres', encoding: 'LATIN1', port: 5544
            postgresql_database 'template1', locale: 'C', port: 5544
            postgresql_role 'unreachable', ensure: absent, port: 5545
        ''')

        then:
        result.code == 4
        ['has the encoding UTF8', 'has the locale C.UTF-8', '.s.PGSQL.5545'].every { (result.out + result.err).contains(it) }
        sql("SELECT rolcanlogin, rolcreaterole FROM pg_roles WHERE rolname = 'kept'") == 'f|t'
    }

    def 'a preview works before the server is installed'() {
        when:
        def result = box.apply('''
            include 'japply:postgresql'
            def server = exec 'install the server', command: 'true'
            postgresql_role 'shop', password: 'hunter2', createdb: true, admin: 'not-yet', require: server
            postgresql_database 'shop', owner: 'shop', admin: 'not-yet'
        ''', '--noop')

        then:
        result.code == 2
        result.out.contains('create database shop') && result.out.contains('uncertain')
    }

    private String sql(String statement) {
        box.write('statement.sql', statement)
        box.sh('runuser -u postgres -- env -C / PGCLIENTENCODING=UTF8 psql -XAtq -p 5544 -v ON_ERROR_STOP=1 < statement.sql')
    }

    private String seenByTheRole() {
        box.sh('''
            PGCLIENTENCODING=UTF8 PGUSER=$(cat name) PGDATABASE=$(cat name) PGPASSWORD=$(cat password) psql -XAt -h 127.0.0.1 -p 5544 -c '
                SELECT rolname, rolcreatedb, rolsuper, rolconnlimit, pg_get_userbyid(datdba) FROM pg_roles, pg_database
                WHERE rolname = current_user AND datname = current_database()'
        ''')
    }
}
