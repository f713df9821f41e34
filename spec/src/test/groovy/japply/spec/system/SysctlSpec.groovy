package japply.spec.system

import japply.spec.support.Box
import japply.spec.support.Machine
import japply.spec.support.Workspace
import spock.lang.Requires

/** Only {@code net.*} keys are set for real, and only in a box's own network namespace. */
class SysctlSpec extends Workspace {
    def 'the file: #attributes on #before'() {
        given:
        write('s.conf', before)

        when:
        converge("sysctl $attributes, target: 's.conf', apply: false")

        then:
        read('s.conf') == after

        where:
        attributes                            | before                       | after
        "'a.b', value: true"                  | '#a.b=0\na.bc=2\n'           | '#a.b=0\na.bc=2\na.b = 1\n'
        "'a.b', value: 1"                     | ' -a/b=0 \n;a.b=2\na.b = 3'  | ' -a/b=1 \n;a.b=2\na.b = 1\n'
        "'n/eth0.1/x', value: 1"              | 'n.eth0.1.x=0\n'             | 'n.eth0.1.x=0\nn.eth0/1.x = 1\n'
        "'n.eth0/1.x', value: 1"              | 'n/eth0.1/x=0\n'             | 'n/eth0.1/x=1\n'
        "'a.b', value: [1, 16]"               | 'a.b = 1\t 0x10\n'           | 'a.b = 1\t 0x10\n'
        "'a.b', value: '|x  y=#'"             | 'a.b = |x y=#\n'             | 'a.b = |x  y=#\n'
        "'a.b', state: absent"                | 'a.b=1\n# a.b=1\n-a/b = 2\n' | '# a.b=1\n'
    }

    def 'bad input: #attributes'() {
        when:
        def result = apply("sysctl $attributes, target: 's.conf'", '--noop')

        then:
        result.all.contains(message)
        !(result.code in [0, 2])

        where:
        attributes                                      | message
        "'net/../../x', value: 1"                       | 'not a kernel parameter'
        "'net.//.x', value: 1"                          | 'not a kernel parameter'
        "'a.b=1', value: 1"                             | 'not a kernel parameter'
        "'net.*.x', value: 1"                           | 'is a pattern'
        "'a.b'"                                         | 'value is missing'
        "'a.b', value: '1\\nc.d=2'"                     | 'line break'
        "'a.b', value: 1, apply: false, persist: false" | 'nothing to do'
        "'net.no_such', value: 1"                       | 'has no net.no_such'
        "'net.ipv4', value: 1"                          | 'group of parameters'
    }

    @Requires({ Machine.canBox() })
    def 'the kernel and the files agree, drift is mended, and a later file is named'() {
        given:
        Box box = Box.start()
        box.sh('''
            mount --bind /proc/sys/net /proc/sys/net; mount -o remount,bind,rw /proc/sys/net
            ip link set lo down; ip link set lo name lo.1
            rm -f /etc/sysctl.d/* /usr/lib/sysctl.d/*; ln -s ../sysctl.conf /etc/sysctl.d/99-sysctl.conf; : > /etc/sysctl.conf
            echo 'net/ipv4/ip_default_ttl = 70' > /usr/lib/sysctl.d/70-late.conf
            echo 'net.ipv4.ip_default_ttl = 71' > /usr/lib/sysctl.d/80-hidden.conf; ln -s /dev/null /etc/sysctl.d/80-hidden.conf
        ''')
        String site = '''
            sysctl 'net.ipv4.ip_default_ttl', value: 99, target: '/etc/sysctl.d/60-own.conf'
            sysctl 'net/ipv4/conf/lo.1/arp_ignore', value: '0x2'
            sysctl 'net.ipv4.ip_local_port_range', value: '20000   30000'
            sysctl 'net.ipv4.ip_local_reserved_ports', value: '82,80,81'
            sysctl 'net.ipv4.route.flush', value: 1
            sysctl 'net.ipv4.tcp_fin_timeout', value: 17, persist: false
        '''
        String show = 'cd /proc/sys/net/ipv4; cat ip_default_ttl conf/lo.1/arp_ignore ip_local_{port_range,reserved_ports} tcp_fin_timeout'
        def before = box.lines(show)

        expect:
        box.apply(site, '--noop').code == 2
        box.lines(show) == before
        box.apply(site).all.contains("70-late.conf:1 sets net.ipv4.ip_default_ttl to '70', which wins at boot")
        box.lines(show) == ['99', '2', '20000\t30000', '80-82', '17']
        box.apply(site).code == 0
        box.lines('grep -c . /etc/sysctl.conf') == ['4']

        and: 'both readers of the files bear the warning out'
        ['/lib/systemd/systemd-sysctl', 'sysctl -q --system'].every { reader ->
            box.lines("sysctl -qw net.ipv4.ip_default_ttl=5 net.ipv4.conf.lo/1.arp_ignore=0; $reader; $show").take(2) == ['70', '2']
        }

        and:
        box.japply('undo').all.contains('sysctl -w')
        with(box.apply(site + "sysctl 'net.ipv4.tcp_syn_retries', value: 9999, persist: false")) {
            code == 6
            all.contains("'70' -> '99'")
        }

        cleanup:
        box?.close()
    }
}
