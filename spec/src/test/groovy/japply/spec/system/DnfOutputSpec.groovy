package japply.spec.system

import japply.catalog.Failure
import japply.resources.packages.DnfTable
import japply.resources.packages.RpmVersion
import japply.spec.support.Machine
import spock.lang.Requires
import spock.lang.Specification

/** Reading rpm's versions, and the tables that the installed dnf does not print. Those tables are model-labelled. */
class DnfOutputSpec extends Specification {
    @Requires({ Machine.has('rpm') })
    def 'versions are in the order that rpm gives them'() {
        given:
        List<String> versions = ['1', '01', '1.0', '1_0', '1..0', '1.0.', '1.a', '1a', '1A', '1.10', '1.9', '1~rc1', '1~', '1~~', '1^',
            '1^git2', '1^git2~a', '1.0^1', '99999999999999999999', 'a', '1+b'].collect { "$it-1".toString() } +
            ['0:1-1', '2:0-1', '10:0-1', '1-1.el9', '1-1.el9_2', '1-10', '1-2']
        String table = versions.collect { "rpm.ver('$it')" }.join(',')
        String script = "%{lua: t = {$table} for _, a in ipairs(t) do for _, b in ipairs(t) do " +
            "print(a < b and '<' or b < a and '>' or '=') end end}"

        expect:
        versions.collectMany { one ->
            versions.collect { other -> '<=>'[Integer.signum(RpmVersion.of(one).compareTo(RpmVersion.of(other))) + 1] }
        }.join() == ['rpm', '--eval', script].execute().text.strip()
    }

    def 'the table of #dnf is read'() {
        when:
        def table = DnfTable.read(text.stripIndent()).get()

        then:
        table.arriving().collect { "${it.name()} ${it.version()}" } == ['shop 2:3-1', 'tool 2-1']
        table.leaving()*.name() == ['store']

        where:
        dnf << ['dnf 5', 'a dnf 4 that wraps its rows']
        text << ['''\
            Package            Arch   Version  Repository      Size
            Installing:
             shop              noarch 2:3-1    base        10.0 KiB
               replacing store noarch 0:1-1    base         9.0 KiB
            Upgrading:
             tool              x86_64 0:2-1    base         1.0 MiB
               replacing       x86_64 0:1-1    base         1.0 MiB
               replacing tool  x86_64 0:1-1    base         1.0 MiB

            Transaction Summary:
            ''', '''\
            ==========================================
             Package  Arch    Version  Repo      Size
            ==========================================
            Installing:
             shop
                      noarch  2:3-1    base      10 k
                 replacing  store.noarch 1-1
            Upgrading:
             tool     x86_64  2-1
                                       base     1.0 M
            Enabling module streams:
             tool             2

            Transaction Summary
            ''']
    }

    def 'a table with #fault is refused'() {
        when:
        DnfTable.read("Package Arch Version\n$rows\nTransaction Summary\n")

        then:
        Failure failure = thrown()
        failure.message.startsWith('cannot tell what dnf would do')

        where:
        fault                | rows
        'an unknown heading' | 'Erasing:\n shop noarch 1-1 base 1 k'
        'a short row'        | 'Removing:\n shop'
        'no rows'            | ''
    }
}
