package japply.spec.examples

import japply.spec.support.Box
import japply.spec.support.Machine
import japply.spec.support.Workspace
import spock.lang.AutoCleanup
import spock.lang.Requires

class FirewallSpec extends Workspace {
    static final String SITE = '''
        include 'japply:nftables'
        firewall_rule 'web', port: [80, '8000-8010']
        firewall 'main'
        firewall_rule 'database', port: 5432, from: ['192.0.2.0/24', '2001:db8::/32'], iface: 'outside'
        firewall_rule 'one visitor', from: '192.0.2.3', action: 'reject', order: 9
        firewall_rule 'ping', protocol: 'icmp'
        firewall_rule 'count the rest', rule: 'counter', order: 100
    '''

    @AutoCleanup
    Box box

    @Requires({ Machine.canBox() && Machine.has('nft', 'ip', 'python3', 'systemctl') })
    def 'the rules are previewed, loaded, obeyed and repaired, and a bad one changes nothing'() {
        given:
        box = Box.start()
        box.write('knock.py', '''
            import socket, sys
            for source, port in (pair.split(':') for pair in sys.argv[1:]):
                with socket.socket() as visitor:
                    visitor.bind((source, 0))
                    visitor.settimeout(1)
                    print('open' if visitor.connect_ex(('192.0.2.1', int(port))) == 0 else 'closed')
        '''.stripIndent(true))
        box.sh('''
            nft add table inet other
            ip netns add visitor
            ip link add outside type veth peer name eth0 netns visitor
            ip address add 192.0.2.1/24 dev outside; ip link set outside up
            for last in 2 3; do ip -n visitor address add 192.0.2.$last/24 dev eth0; done; ip -n visitor link set eth0 up
            python3 -c 'import socket, signal; kept = [socket.create_server(("", port)) for port in (81, 8005, 5432)]; signal.pause()' &
        ''')

        expect:
        box.apply(SITE, '--noop').code == 2
        box.sh('nft list tables') == 'table inet other'
        box.apply(SITE).code == 2
        box.lines('ip netns exec visitor python3 knock.py 192.0.2.2:{8005,5432,81} 192.0.2.3:8005') == ['open', 'open', 'closed', 'closed']
        box.apply(SITE).code == 0

        when:
        String rules = box.sh('nft -s list table inet japply')
        box.sh('nft insert rule inet japply input tcp dport 81 accept')

        then:
        box.apply(SITE).code == 2
        box.sh('nft -s list table inet japply') == rules
        box.sh('nft list tables').contains('inet other')

        and: 'what the service loads at boot is the same, also after a rule that nft refuses'
        box.apply(SITE + "firewall_rule 'bad', rule: 'tcp dport nonsense accept'").code == 4
        box.sh('nft flush ruleset; nft -f /etc/nftables.conf; nft -s list table inet japply') == rules
        box.sh('systemctl is-enabled nftables') == 'enabled'
    }

    def 'a rule without a firewall is refused at its own line'() {
        when:
        def result = apply("include 'japply:nftables'\nfirewall_rule 'ssh', port: 22\nfirewall_rule 'web', port: 80", '--noop')

        then:
        result.code == 1
        result.err.contains('.groovy:2: firewall_rule[ssh] belongs to a firewall, but none is declared')
        result.err.contains('1 mistake')
    }

    def 'a rule with #attributes is refused'() {
        when:
        def result = apply("include 'japply:nftables'\nfirewall 'main'\nfirewall_rule 'a', $attributes", '--noop', '--tags', 'none')

        then:
        result.code == 1
        result.err.contains(message)

        where:
        attributes                       | message
        "port: '22 accept; #'"           | 'expected a port or a range'
        "from: 'example'"                | 'expected an address or a network'
        'port: 22, from: []'             | 'the list is empty'
        'port: 22, from: params.office'  | 'office'
        "iface: 'a\" accept'"            | 'expected an interface'
        "action: 'accept'"               | 'which traffic'
        "rule: 'drop', port: 22"         | 'either rule'
        'port: 22, order: 0'             | 'expected 1 to 998'
    }
}
