package japply.spec.safety

import groovy.json.JsonSlurper
import japply.spec.support.Box
import japply.spec.support.Machine
import spock.lang.AutoCleanup
import spock.lang.Requires
import spock.lang.Shared
import spock.lang.Specification

@Requires({ Machine.canBox() })
class RehearsalSpec extends Specification {
    private static final String SNAPSHOT = '''
        find /etc /srv /usr/share/shop -xdev -type f -exec md5sum {} + 2>/dev/null | sed 's/^\\(\\S*\\)  \\(.*\\)/\\2\\t\\1/'
        find /etc /srv /usr/share/shop -xdev ! -type f -printf '%p\\t%y:%l\\n' 2>/dev/null || true'''

    @Shared
    @AutoCleanup
    Box box = Box.start()

    def setup() {
        box.nextScenario()
    }

    private Map json(String manifest, String... options) {
        new JsonSlurper().parseText(box.apply(manifest, '--json', *options).out) as Map
    }

    private Map snapshot() {
        box.sh(SNAPSHOT).readLines().collectEntries { it.split('\t') as List }
    }

    private static Map files(Map report, String title) {
        report.resources.find { it.title == title }.files.collectEntries { [it.path, it] }
    }

    def 'a rehearsal of a web role has the statuses and the changed files of the real run'() {
        given:
        box.write('shop.root/etc/shop/shop.conf', 'port = 80\nworkers = 1\n')
        box.write('shop.root/usr/share/shop/index.html', 'shop\n')
        box.write('shop.root/DEBIAN/postinst', '#!/bin/sh\necho generated > /etc/shop/id\n', '755')
        box.deb('shop', '1.0')
        box.sh(': > /etc/apt/sources.list; rm -rf /var/lib/apt/lists/*')
        box.write('vhost.tpl', 'server_name {{name}};\n')
        String role = '''
            def repository = file '/etc/apt/sources.list.d/shop.list', content: 'deb [trusted=yes] file:/srv/repository ./\\n'
            exec 'lists', command: 'apt-get update', refreshonly: true, subscribe: repository
            pkg 'shop'
            user 'shop', home: '/srv/shop', managehome: true
            setting 'workers', path: '/etc/shop/shop.conf', value: 4
            file '/etc/shop/vhost.conf', template: 'vhost.tpl', data: [name: 'shop.example'], owner: 'shop'
            exec 'key', command: 'umask 077; echo private-part > /etc/shop/key', creates: '/etc/shop/key'
            exec 'register', command: 'echo shop >> /etc/shop/id', unless: 'grep -q shop /etc/shop/id'
            '''
        Map before = snapshot()

        when:
        Map rehearsal = json(role, '--rehearse')

        then:
        snapshot() == before
        rehearsal.rehearsal && rehearsal.run == null && rehearsal.changes_again == []
        rehearsal.resources.every { it.status == 'changed' && !it.uncertain }
        rehearsal.resources[2].files.findAll { it.kind == 'other' }*.path == ['/etc/shop/id']
        files(rehearsal, 'shop')['/usr/share/shop/index.html'].kind == 'package'
        files(rehearsal, 'register')['/etc/shop/id'].diff.endsWith(' generated\n+shop\n')
        files(rehearsal, 'key')['/etc/shop/key'].diff == ''
        rehearsal.resources[3].files.find { it.path == '/etc/passwd' }.diff.contains('+shop:x:')
        rehearsal.resources[3].files.find { it.path == '/etc/shadow' }.diff == ''

        when:
        Map real = json(role)
        Map after = snapshot()
        Set changed = (before.keySet() + after.keySet()).findAll { before[it] != after[it] }
        List byCommands = rehearsal.resources*.files.flatten()*.path.findAll { it =~ '^/(etc|srv|usr/share/shop)' }

        then:
        real.resources.collect { [it.title, it.status, it.diff] } == rehearsal.resources.collect { [it.title, it.status, it.diff] }
        changed == (byCommands + ['/etc/apt/sources.list.d/shop.list', '/etc/shop/vhost.conf']) as Set
    }

    def 'each command is shown with what it did to files, and with no secret'() {
        given:
        box.sh('''
            mkdir -p /opt/{gone,opaque,moved}/sub
            echo old | tee /opt/{gone,opaque,moved}/sub/a /opt/same /opt/mode
            mkdir -m 700 /opt/closed''')

        when:
        Map report = json('''
            exec 'remove', command: 'rm -r /opt/gone'
            exec 'opaque', command: 'rm -r /opt/opaque; mkdir -p /opt/opaque/sub; echo new > /opt/opaque/b'
            exec 'move', command: 'mv /opt/moved /opt/there'
            exec 'copy up', command: 'touch /opt/same; chmod 600 /opt/mode'
            exec 'one', command: 'echo 1 > /opt/twice'
            exec 'two', command: 'echo 2 > /opt/twice'
            exec 'closed', command: 'echo behind-a-door > /opt/closed/x'
            exec 'sensitive', command: 'echo hush-hush > /opt/hush', sensitive: true
            exec 'after', command: 'echo more >> /opt/hush'
            exec 'secret', command: 'echo $WORD > /opt/word', environment: [WORD: secret('swordfish')]
            exec 'copy', command: 'cp /opt/word /opt/copy'
            exec 'behind', command: 'until [ -e /opt/go ]; do sleep 0.05; done; echo late > /opt/late', background: true
            file '/opt/go', content: ''
            ''', '--rehearse')
        def changes = { String title -> files(report, title).collectEntries { path, file -> [path - '/opt/', file.change] } }

        then:
        changes('remove') == ['gone': 'removed', 'gone/sub': 'removed', 'gone/sub/a': 'removed']
        changes('opaque') == ['opaque/b': 'created', 'opaque/sub/a': 'removed']
        changes('move').subMap('moved/sub/a', 'there/sub/a') == ['moved/sub/a': 'removed', 'there/sub/a': 'created']
        files(report, 'copy up').values()*.message == ['mode 0644 to 0600']
        files(report, 'two')['/opt/twice'].diff.endsWith('-1\n+2\n')
        changes('behind') == [late: 'created']
        !(report.resources*.files.toString() =~ /behind-a-door|hush-hush|swordfish/)
        files(report, 'copy')['/opt/copy'].diff.endsWith('+[secret]\n')
    }

    def 'a second run names what changes again, also for a manifest on standard input'() {
        when:
        def result = box.shell('''
            japply - --rehearse --detailed-exitcodes <<'END'
            println 'loaded'
            exec 'settles', command: 'touch /opt/once', creates: '/opt/once'
            exec 'appends', command: 'echo x >> /opt/log'
            exec 'only once', command: 'mkdir /opt/folder'
            END''')
        List lines = result.out.readLines()

        then:
        result.code == 2
        lines.count('loaded') == 1
        lines.findAll { it =~ /^(changes again|fails the second time)/ }*.replaceFirst(/: .*/, '') ==
            ['changes again exec[appends]', 'fails the second time exec[only once]']
        lines.last() == '3 changed, 0 unchanged, 0 failed, 0 skipped (a rehearsal on a copy: nothing was touched)'
    }

    def 'what needs the kernel or systemd is uncertain, and a download says that it has no network'() {
        given:
        box.write('/etc/systemd/system/till.service', '[Service]\nExecStart=/bin/sleep 99\n[Install]\nWantedBy=multi-user.target\n')
        box.sh('mkdir -p /run/systemd/system')

        when:
        Map report = json('''
            service 'till', ensure: running, enable: true
            http_check 'http://localhost:8099/'
            exec 'restart', command: 'systemctl restart till'
            exec 'kernel', command: 'echo box > /proc/sys/kernel/hostname'
            file '/proc/sys/kernel/domainname', content: 'box\\n'
            exec 'broken', command: 'false'
            file '/opt/download', source: 'http://localhost:8099/x'
            ''', '--rehearse')

        then:
        report.resources.collect { it.uncertain ? 'uncertain' : it.status } == ['uncertain'] * 5 + ['failed'] * 2
        report.summary.failed == 2
        files(report, 'till')['/etc/systemd/system/multi-user.target.wants/till.service'].message.startsWith('linked to')
        report.resources.last().message.endsWith('unless --network is given')
        report.changes_again == []

        cleanup:
        box.sh('rm -r /run/systemd')
    }

    def 'the example in the README prints what it says'() {
        given:
        List<String> example = (new File(Machine.ROOT, 'README.md').getText('UTF-8') =~ /(?s)```text\n\$ sudo (.*?)```/)[0][1].readLines()

        expect:
        box.lines(example.head()).findAll { !it.startsWith('These mounts were read-only') } == example.tail()
    }

    def 'a preview with doubts suggests a rehearsal'() {
        expect:
        box.apply("exec 'true'\nexec 'echo', unless: 'false'", '--noop').out.readLines()[-2].contains('--rehearse')
    }
}
