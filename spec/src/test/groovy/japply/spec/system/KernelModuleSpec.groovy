package japply.spec.system

import japply.spec.support.Box
import japply.spec.support.Machine
import japply.spec.support.Workspace
import spock.lang.Requires

/** No real module is loaded: /proc/modules is made up, and a script stands in for modprobe. */
class KernelModuleSpec extends Workspace {
    static final String MODPROBE = '''#!/bin/sh
        case $* in
            '-r busy') echo 'Module busy is in use' >&2; exit 1;;
            -r*) sed -i "/^$(echo $2 | tr - _) /d" /proc/modules;;
            hollow) ;;
            *) echo "$1 1 0 - Live" | tr - _ >> /proc/modules;;
        esac
    '''

    /** Covers /proc with a folder of links to the real entries, so that a made-up one can be added. */
    static final String FAKE_PROC = '''
        mkdir /run/proc; mount --rbind /proc /run/proc; mount -t tmpfs none /proc
        for entry in /run/proc/[a-z]*; do [ "$entry" = /run/proc/modules ] || ln -s "$entry" /proc/; done
    '''

    def 'bad input: #attributes'() {
        when:
        def result = apply("kernel_module $attributes", '--noop')

        then:
        result.code == 1
        result.all.contains(message)

        where:
        attributes                       | message
        "'../x'"                         | "not a module's name"
        "'-r'"                           | "not a module's name"
        "'x', options: 'a=1\\ninstall'"  | 'line break'
        "'x', options: [a: 'b\\\\']"     | 'backslash'
    }

    @Requires({ Machine.canBox() && Machine.has('modprobe') })
    def 'modules are loaded, unloaded and blocked, and the real modprobe reads the files'() {
        given:
        Box box = Box.start()
        box.sh('cp "$(command -v modprobe)" /run/modprobe; rm "$(command -v modprobe)"' + FAKE_PROC)
        box.write('/usr/sbin/modprobe', MODPROBE, '755')
        box.write('/proc/modules', 'usb_storage 1 0 - Live\nold 1 0 - Live\nbusy 1 1 other, Live\n')
        box.write('/etc/modprobe.d/my-net.conf', '# mine\nblacklist my_net\noptions my_net a=0 \\\n b=0\noptions my_net2 c=1\n')
        box.write('/usr/lib/modprobe.d/usb-storage.conf', 'options other d=1\n')
        box.write('/etc/modules-load.d/old.conf', 'old\n')
        box.write('/etc/modules-load.d/more.conf', 'old\n')
        box.sh('mkdir -p /lib/modules/$(uname -r); echo kernel/fs/in-built.ko > /lib/modules/$(uname -r)/modules.builtin')
        String site = '''
            kernel_module 'my-net', options: [a: true, b: 'x y']
            kernel_module 'usb-storage', ensure: 'blacklisted'
            kernel_module 'old', state: absent
            kernel_module 'in_built'
        '''

        expect:
        def preview = box.apply(site, '--noop', '--json').json
        box.apply(site, '--json').json.resources*.subMap('status', 'diff') == preview.resources*.subMap('status', 'diff')
        box.lines('cut -d" " -f1 /proc/modules') == ['busy', 'my_net']
        box.lines('/run/modprobe -c -C /etc/modprobe.d | grep -E "my_net|usb_storage"')*.strip().sort() ==
            ['blacklist usb_storage', 'install usb_storage /bin/false', 'options my_net a=1 b="x y"', 'options my_net2 c=1']
        box.lines('cd /etc; cat modules-load.d/{my-net,old}.conf 2>/dev/null; ls modprobe.d/usb*') ==
            ['my-net', 'modprobe.d/usb-storage-local.conf']
        with(box.apply(site)) {
            code == 0
            all.contains('more.conf:1 still loads it at boot')
        }
        box.japply('undo').all.contains('modprobe -r old')

        when:
        box.sh('sed -i /my_net/d /proc/modules')
        def result = box.apply('''
            kernel_module 'my-net'
            kernel_module 'busy', ensure: 'blacklisted'
            kernel_module 'hollow'
            kernel_module 'in-built', ensure: absent
        ''')

        then:
        result.code == 6
        ['Module busy is in use', 'hollow was not loaded', 'built into the kernel'].every { result.all.contains(it) }
        box.lines('grep -c my_net /proc/modules; head -1 /etc/modprobe.d/busy.conf') == ['1', 'blacklist busy']

        cleanup:
        box?.close()
    }
}
