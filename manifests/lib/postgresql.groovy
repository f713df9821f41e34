// Roles and databases of a PostgreSQL server on this machine. Load it with: include 'japply:postgresql'
import java.text.Normalizer
import javax.crypto.Mac
import javax.crypto.SecretKeyFactory
import javax.crypto.spec.PBEKeySpec
import javax.crypto.spec.SecretKeySpec

def common = [
    ensure: [choices: ['present', 'absent'], default: 'present', help: 'Whether it exists.'],
    port: [type: 'integer', min: 1, optional: true, limiting: true, help: 'The port of the server, if it is not the default one.'],
    admin: [default: 'postgres', help: 'The system user who runs psql, and is a superuser of the server.'],
]

// Each of these is a word of CREATE ROLE, with its column in pg_roles.
def flags = [
    login: 'rolcanlogin', superuser: 'rolsuper', createdb: 'rolcreatedb', createrole: 'rolcreaterole',
    inherit: 'rolinherit', replication: 'rolreplication', bypassrls: 'rolbypassrls',
]

define('postgresql_role', help: 'A PostgreSQL role. What is not given stays as it is.', attributes: [
    *: common,
    password: [optional: true, secret: true, help: 'The password itself, not its hash.'],
    *: flags.collectEntries { flag, column -> [flag, [type: 'boolean', optional: true, help: "${flag.toUpperCase()} or its opposite."]] },
    connection_limit: [optional: true, help: 'The most connections at a time, or -1 for no limit.'],
]) { name, a ->
    def role = identifier(name)
    def row = { columns -> ask(a, "SELECT $columns FROM pg_authid WHERE rolname = ${literal(name)}") }
    if (a.ensure == 'absent') {
        change(a, "drop role $name", "DROP ROLE $role", onlyif: { row('1') })
        return
    }
    if (a.connection_limit != null && !(a.connection_limit ==~ /-1|\d{1,9}/)) {
        fail "connection_limit: expected a number, or -1 for no limit, but got '$a.connection_limit'"
    }
    if (a.password != null && !("$a.password" ==~ /[^\x00\r\n]+/)) {
        fail 'password: it must be one line, and not empty'
    }

    // From an option of ALTER ROLE to the condition that holds once it is set.
    def options = flags.findAll { flag, column -> a[flag] != null }.collectEntries { flag, column ->
        [(a[flag] ? '' : 'NO') + flag.toUpperCase(), "$column = ${a[flag]}"]
    }
    if (a.connection_limit != null) {
        options["CONNECTION LIMIT $a.connection_limit"] = "rolconnlimit = $a.connection_limit"
    }

    def initial = (a.login == null ? ['LOGIN'] : []) + options.keySet()
    def create = change(a, "create role $name", "CREATE ROLE $role ${initial.join(' ')}", unless: { row('1') })
    if (options) {
        change(a, "alter role $name", "ALTER ROLE $role ${options.keySet().join(' ')}",
            onlyif: { row(options.values().join(' AND ')) == 'f' }, require: create)
    }
    if (a.password != null) {
        // psql reads the password twice and sends only its hash, so the server cannot log it either.
        change(a, "set the password of role $name", "\\password $role", stdin: "$a.password\n$a.password\n",
            unless: { isHashOf(row('rolpassword'), "$a.password", name) }, require: create, sensitive: true)
    }
}

define('postgresql_database', help: 'A PostgreSQL database. What is not given stays as it is.', attributes: [
    *: common,
    owner: [optional: true, help: 'The role that owns it.'],
    encoding: [optional: true, help: 'Such as UTF8. A database that has another one fails.'],
    locale: [optional: true, help: 'Such as C.UTF-8. A database that has another one fails.'],
    template: [optional: true, help: 'What a new database is copied from; template0 if encoding or locale is given.'],
]) { name, a ->
    def database = identifier(name)
    def owner = a.owner == null ? null : "postgresql_role[$a.owner]?"
    def row = { columns -> ask(a, "SELECT $columns FROM pg_database WHERE datname = ${literal(name)}") }
    if (a.ensure == 'absent') {
        change(a, "drop database $name", "DROP DATABASE $database", onlyif: { row('1') }, before: owner)
        return
    }

    def template = a.template ?: (a.encoding || a.locale ? 'template0' : null)
    def words = [
        "CREATE DATABASE $database",
        a.owner == null ? null : "OWNER ${identifier(a.owner)}",
        template ? "TEMPLATE ${identifier(template)}" : null,
        a.encoding ? "ENCODING ${literal(a.encoding)}" : null,
        a.locale ? "LC_COLLATE ${literal(a.locale)} LC_CTYPE ${literal(a.locale)}" : null,
    ].findAll()

    def exists = {
        if (a.encoding && row("encoding = pg_char_to_encoding(${literal(a.encoding)})") == 'f') {
            fail "the database has the encoding ${row('pg_encoding_to_char(encoding)')}; only a dump and a restore can make it $a.encoding"
        }
        if (a.locale && row('datcollate, datctype').tokenize('|').any { plainLocale(it) != plainLocale(a.locale) }) {
            fail "the database has the locale ${row('datcollate, datctype')}; only a dump and a restore can make it $a.locale"
        }
        row('1')
    }
    def create = change(a, "create database $name", words.join(' '), unless: exists, require: owner)
    if (a.owner != null) {
        change(a, "set the owner of database $name", "ALTER DATABASE $database OWNER TO ${identifier(a.owner)}",
            onlyif: { row("pg_get_userbyid(datdba) = ${literal(a.owner)}") == 'f' }, require: create)
    }
}

// Declares a command that changes the server.
def change(Map attributes, a, title, sql) {
    exec title, command: psql(a, sql), *: session(a), *: attributes
}

// The answer as text, which is empty if there is no row. A server that does not answer fails the resource.
def ask(a, sql) {
    query(psql(a, sql) + '-At', *: session(a)).text
}

def psql(a, sql) {
    ['psql', '-Xwq', *(a.port == null ? [] : ["--port=$a.port"]), '-d', 'postgres', '-c', sql]
}

def session(a) {
    [user: a.admin, cwd: '/', environment: [PGCLIENTENCODING: 'UTF8']]
}

// PostgreSQL would cut a longer name short, and two names could then mean one role.
def identifier(name) {
    if (!("$name" ==~ /[^\x00-\x1f]+/) || "$name".getBytes('UTF-8').length > 63) {
        fail "a name in PostgreSQL has 1 to 63 bytes and no control characters, unlike '$name'"
    }
    '"' + "$name".replace('"', '""') + '"'
}

// The E makes backslashes mean the same under every setting of the server.
def literal(text) {
    "E'" + "$text".replace('\\', '\\\\').replace("'", "''") + "'"
}

// en_US.UTF-8 and en_US.utf8 are one locale.
def plainLocale(locale) {
    "$locale".toLowerCase().replace('-', '')
}

// Whether the stored hash, of SCRAM (RFC 5802) or MD5, was made from this password.
def isHashOf(String stored, String password, String role) {
    def scram = stored =~ /^SCRAM-SHA-256\W(\d+):([^$]+)[$]([^:]+):/
    if (!scram) {
        return stored == 'md5' + (password + role).md5()
    }
    def (rounds, salt, storedKey) = scram[0].tail()
    // PostgreSQL normalises a password (RFC 4013), unless it has a character that the RFC forbids.
    def mapped = password.replaceAll(/[\p{Zs}\x{200b}]/, ' ')
        .replaceAll(/[\x{ad}\x{34f}\x{1806}\x{180b}-\x{180d}\x{200c}\x{200d}\x{2060}\x{fe00}-\x{fe0f}\x{feff}]/, '')
    [password, Normalizer.normalize(mapped, Normalizer.Form.NFKC)].any { spelling ->
        def salted = SecretKeyFactory.getInstance('PBKDF2WithHmacSHA256')
            .generateSecret(new PBEKeySpec(spelling.toCharArray(), salt.decodeBase64(), rounds as int, 256))
        def mac = Mac.getInstance('HmacSHA256')
        mac.init(new SecretKeySpec(salted.encoded, 'HmacSHA256'))
        mac.doFinal('Client Key'.bytes).sha256() == storedKey.decodeBase64().encodeHex().toString()
    }
}
