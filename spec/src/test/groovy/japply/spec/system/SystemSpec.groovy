package japply.spec.system

import japply.spec.support.Machine
import japply.spec.support.Overlay
import japply.spec.support.Workspace
import spock.lang.Requires

/** The real programs, on an overlay over the system's folders. */
@Requires({ Machine.canMount() })
class SystemSpec extends Workspace {
    List<String> onOverlay(String script) {
        isolated(Overlay.SETUP + script.stripIndent()).out.readLines()
    }

    @Requires({ Machine.has('apt-get', 'dpkg-deb') })
    def 'packages are installed together, pinned, upgraded and removed'() {
        expect:
        onOverlay(Overlay.PACKAGES + '''
            deb sample-a 1.0; deb sample-a 2.0; deb sample-b 1.0
            versions() { dpkg-query -W -f '${Package}=${Version} ' 'sample-*' 2>/dev/null; echo; }
            both="pkg 'sample-a', ensure: '1.0'; pkg 'sample-b'"
            run "$both" --noop; versions
            run "$both"; run "$both"; versions
            japply history | grep -o '[0-9]* commands\\?'
            run "pkg 'sample-a', ensure: latest"; run "pkg 'sample-a', ensure: latest"; versions
            run "pkg(['sample-a', 'sample-b'], ensure: absent)"; versions
            run "pkg 'sample-b', source: 'repository/sample-b_1.0.deb'"; versions
            run "pkg 'sample-none'" --noop 2>&1 | grep -c 'no repository has'
        '''.stripIndent()) == ['exit 2', '', 'exit 2', 'exit 0', 'sample-a=1.0 sample-b=1.0 ', '1 command',
            'exit 2', 'exit 0', 'sample-a=2.0 sample-b=1.0 ', 'exit 2', '', 'exit 2', 'sample-b=1.0 ', '1']
    }

    @Requires({ Machine.has('apt-get', 'dpkg-deb') })
    def 'of neighbours, only the package that cannot be installed fails'() {
        expect:
        onOverlay(Overlay.PACKAGES + '''
            mkdir -p sample-bad.root/DEBIAN; printf '#!/bin/sh\\nexit 1\\n' > sample-bad.root/DEBIAN/preinst
            chmod 755 sample-bad.root/DEBIAN/*
            deb sample-bad 1; deb sample-good 1
            japply -e "pkg(['sample-bad', 'sample-good'])" 2>&1 | grep -oE '^(failed|changed) [^:]*'
        '''.stripIndent()) == ['failed pkg[sample-bad]', 'changed pkg[sample-good]']
    }

    @Requires({ Machine.has('useradd') })
    def 'users and groups are made before their files, changed and removed'() {
        expect:
        onOverlay('''
            site="file 'owned', content: '', owner: 'shop', group: 'till'
                  user 'shop', uid: 4321, gid: 'till', groups: 'adm', home: '/home/shop', managehome: true,
                      password: secret('\\$6\\$salt\\$hash')
                  group 'till', gid: 4322"
            japply --noop -e "$site" | tail -1
            run "$site"; run "$site"
            id shop; stat -c %U:%G owned /home/shop; getent shadow shop | cut -d: -f2
            run "user 'shop', shell: '/bin/false', groups: 'mail', comment: 'Zoë'"; id -Gn shop; getent passwd shop
            run "user 'shop', groups: [], membership: 'inclusive'"; id -Gn shop
            run "user 'other', uid: 4321" --noop 2>&1 | grep -o 'belongs to shop'
            run "group 'till', ensure: absent; user 'shop', ensure: absent"; getent passwd shop; getent group till
            grep -rl salt ../state
        ''') == ['3 would change, 0 unchanged, 0 failed, 0 skipped, 2 uncertain (a preview: nothing was touched)', 'exit 2', 'exit 0',
            'uid=4321(shop) gid=4322(till) groups=4322(till),4(adm)', 'shop:till', 'shop:till', '$6$salt$hash',
            'exit 2', 'till adm mail', 'shop:x:4321:4322:Zoë:/home/shop:/bin/false', 'exit 2', 'till', 'belongs to shop', 'exit 2']
    }

    @Requires({ Machine.has('crontab') })
    def 'a cron entry leaves the others alone, keeps a % as text, and can be undone'() {
        expect:
        onOverlay('''
            printf '# mine\\n1 1 * * *  true\\n# Puppet Name: old\\n2 2 * * * old\\n' | crontab -u daemon -
            site="cron 'dump', user: 'daemon', command: 'date +%F', hour: [1, 13], minute: '*/5', weekday: 'Monday', environment: [A: 'b']
                  cron 'old', user: 'daemon', command: 'new', special: 'daily'"
            run "$site" --noop; run "$site"; run "$site"; crontab -u daemon -l
            run "cron 'dump', user: 'daemon', ensure: absent"; crontab -u daemon -l | wc -l
            japply undo -q; crontab -u daemon -l | wc -l
            run "cron 'first', user: 'bin', command: 'true'"; crontab -u bin -l
        ''') == ['exit 2', 'exit 2', 'exit 0', '# mine', '1 1 * * *  true', '# Puppet Name: old', '@daily new', '# japply: dump', 'A=b',
            '*/5 1,13 * * Mon date +\\%F', 'exit 2', '4', '7', 'exit 2', '# japply: first', '* * * * * true']
    }

    @Requires({ Machine.has('crontab') })
    def "a crontab's diff does not show a sensitive neighbour"() {
        expect:
        onOverlay('''
            site="cron 'a', user: 'bin', command: 'echo hush', sensitive: true; cron 'b', user: 'bin', command: 'true'"
            japply -e "$site" | grep -c hush; japply undo | grep -c hush; crontab -u bin -l | wc -l
        ''') == ['0', '0', '0']
    }

    @Requires({ Machine.has('update-rc.d') })
    def 'an init script is enabled and started, and restarted on a refresh but not right after its start'() {
        given:
        write('script', '''\
            #!/bin/sh
            ### BEGIN INIT INFO
            # Provides: sample
            # Required-Start:
            # Required-Stop:
            # Default-Start: 2 3 4 5
            # Default-Stop: 0 1 6
            ### END INIT INFO
            case $1 in status) exec test -e /run/sample;; stop) rm /run/sample;; *) touch /run/sample;; esac
            echo "$1" >> /run/calls
        '''.replaceAll(/(?m)^ +/, ''))

        expect:
        onOverlay('''
            site="service 'sample', ensure: running, enable: true, subscribe: file('conf', content: params.v)
                  file '/etc/init.d/sample', source: 'script', mode: '0755'"
            run "$site" -P v=1 --noop; run "$site" -P v=1; run "$site" -P v=1; run "$site" -P v=2; ls /etc/rc2.d | grep sample | cut -c1
            run "service 'sample', ensure: stopped, enable: false"; ls /etc/rc2.d | grep sample | cut -c1; cat /run/calls
        ''') == ['exit 2', 'exit 2', 'exit 0', 'exit 2', 'S', 'exit 2', 'K', 'start', 'restart', 'stop']
    }

    @Requires({ Machine.has('systemctl') })
    def 'a unit is enabled, disabled and masked where systemd does not run'() {
        expect:
        onOverlay('''
            printf '[Service]\\nExecStart=/bin/true\\n[Install]\\nWantedBy=multi-user.target\\n' > /usr/lib/systemd/system/sample.service
            for wanted in true true false "'mask'" true; do
                run "service 'sample', enable: $wanted"; systemctl --root=/ is-enabled sample
            done
            run "service 'missing', ensure: running" 2>&1 | grep -c 'there is no service'
        ''') == ['exit 2', 'enabled', 'exit 0', 'enabled', 'exit 2', 'disabled', 'exit 2', 'masked', 'exit 2', 'enabled', '1']
    }
}
