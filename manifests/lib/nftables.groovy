// A firewall for incoming traffic, in an nftables table of its own. Load it with: include 'japply:nftables'
def table = 'inet japply'
def rules = '/etc/japply-firewall.nft'
def load = 'load the firewall'

define('firewall', help: 'The firewall that every firewall_rule belongs to. Declare it once.', attributes: [
    policy: [choices: ['drop', 'accept'], default: 'drop', help: 'What happens to traffic that no rule is about.'],
    boot: [type: 'boolean', default: true, help: 'Has the service nftables load the rules at boot.'],
]) { name, a ->
    // nft loads a file in one step, so there is no moment without rules. It only deletes a table that exists.
    fragment 'start of the firewall', target: rules, order: 0, content: """\
        table $table
        delete table $table
        table $table {
          chain input {
            type filter hook input priority filter; policy $a.policy;
            ct state established,related accept
            iifname "lo" accept
            icmpv6 type { nd-neighbor-solicit, nd-neighbor-advert, nd-router-advert, mld-listener-query } accept
        """.stripIndent(true)
    fragment 'end of the firewall', target: rules, order: 999, content: '  }\n}\n'
    def written = file rules, mode: '0600', validate: 'nft -c -f %s'

    // nft lists rules in its own words. To learn them, the file is loaded into an empty network that then goes away.
    def list = "nft --stateless list table $table".split().toList()
    def isLoaded = {
        def live = query(list)
        live.ok && live.text == query(['unshare', '--net', 'sh', '-c', "nft -f $rules && ${list.join(' ')}"]).text
    }
    exec load, command: ['nft', '-f', rules], unless: isLoaded, require: written

    if (a.boot) {
        def config = facts.os.family == 'RedHat' ? '/etc/sysconfig/nftables.conf' : '/etc/nftables.conf'
        def included = file_line 'load the firewall at boot', path: config, line: "include \"$rules\"", require: "exec[$load]"
        service 'nftables', enable: true, require: included
    }
}

define('firewall_rule', belongs_to: 'firewall', help: 'A rule for incoming traffic. The first that fits a packet decides.', attributes: [
    port: [type: 'list', optional: true, limiting: true, help: "Ports, or ranges such as '6000-6010'."],
    protocol: [choices: ['tcp', 'udp', 'icmp'], optional: true, limiting: true, help: 'The default is tcp with a port, and else any.'],
    from: [type: 'list', optional: true, limiting: true, help: 'Addresses or networks, of IPv4 or IPv6.'],
    iface: [optional: true, limiting: true, help: 'The network interface that the traffic comes in on.'],
    action: [choices: ['accept', 'drop', 'reject'], optional: true, limiting: true, help: 'The default is accept.'],
    rule: [optional: true, help: "A whole rule in nft's own words, in place of the attributes above."],
    order: [type: 'integer', default: 50, help: 'From 1 to 998. Rules stand by this, and then by title.'],
]) { name, a ->
    if (!(a.order in 1..998)) {
        fail "order: expected 1 to 998, but got $a.order"
    }
    if (name =~ /[\x00-\x1f]/) {
        fail 'the title must be one line'
    }
    def selectors = [a.port, a.protocol, a.from, a.iface].findAll { it != null }
    if (a.rule != null && (selectors || a.action)) {
        fail 'give either rule, or port, protocol, from, iface and action'
    }
    if (a.rule == null && !selectors) {
        fail 'say which traffic it is about, with port, protocol, from, iface or rule'
    }

    def lines = ["# $name", *(a.rule != null ? [a.rule] : statements(a))]
    fragment "firewall rule $name", target: rules, order: a.order, content: lines.collect { "    $it\n" }.join(), before: "exec[$load]"
}

// One statement for each family of addresses, as nft cannot mix them.
def statements(a) {
    def words = []
    if (a.iface != null) {
        words << "iifname \"${checked('iface', [a.iface], /[\w.@-]{1,15}/, 'an interface')[0]}\""
    }
    if (a.port != null) {
        if (a.protocol == 'icmp') {
            fail 'icmp has no ports'
        }
        words << "${a.protocol ?: 'tcp'} dport ${anyOf(checked('port', a.port, /\d{1,5}(-\d{1,5})?/, 'a port or a range'))}"
    } else if (a.protocol) {
        words << "meta l4proto ${a.protocol == 'icmp' ? anyOf(['icmp', 'ipv6-icmp']) : a.protocol}"
    }
    words << (a.action ?: 'accept')
    if (a.from == null) {
        return [words.join(' ')]
    }

    def address = /((0|[1-9]\d{0,2})(\.(0|[1-9]\d{0,2})){3}|[\da-fA-F]*:[\da-fA-F:.]+)(\/\d{1,3})?/
    checked('from', a.from, address, 'an address or a network')
        .groupBy { it.contains(':') ? 'ip6' : 'ip' }
        .collect { family, addresses -> "$family saddr ${anyOf(addresses)} ${words.join(' ')}" }
}

// Only values of a known shape get into the file, so that none of them can be read as a further rule.
def checked(attribute, values, pattern, expected) {
    if (values.isEmpty()) {
        fail "$attribute: the list is empty"
    }
    values.collect { it ==~ pattern ? it.toString() : fail("$attribute: expected $expected, but got '$it'") }
}

def anyOf(values) {
    "{ ${values.join(', ')} }"
}
