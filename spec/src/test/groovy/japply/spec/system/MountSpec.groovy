package japply.spec.system

import japply.spec.support.Box
import japply.spec.support.Machine
import japply.spec.support.Workspace
import spock.lang.Requires

/** tmpfs and bind mounts are real, in a box. Swap is the whole machine's, so scripts stand in for swapon and swapoff. */
class MountSpec extends Workspace {
    def 'fstab: #attributes'() {
        given:
        write('fstab', before)

        when:
        converge("mount $attributes, target: 'fstab', ensure: present")

        then:
        read('fstab') == after

        where:
        attributes | before | after
        "'/n/a b', src: '#x\\\\', fstype: 'xfs'" | '# x /n/a\\040b\n' | '# x /n/a\\040b\n\\043x\\134 /n/a\\040b xfs defaults 0 0\n'
        "'/n/a b', opts: ['ro', 'nodev']" | 'x\t/n/a\\040b/  xfs rw 0 2\n' | 'x\t/n/a\\040b/  xfs ro,nodev 0 2\n'
        "'/n', pass: 2" | 'x /n xfs # old\n' | 'x /n xfs defaults 0 2 # old\n'
        "'/n', device: '/m', options: 'bind'" | 'x /nn xfs\nx /n/a xfs\n' | 'x /nn xfs\n/m /n none bind 0 0\nx /n/a xfs\n'
        "'/s2', fstype: 'swap'" | '/s1 none swap sw\n' | '/s1 none swap sw\n/s2 none swap defaults 0 0\n'
        "'none', src: 'UUID=1', fstype: 'swap', opts: 'a'" | 'UUID="1" swap swap sw\n' | 'UUID="1" swap swap a\n'
    }

    def 'bad input: #attributes'() {
        given:
        write('fstab', 'a /twice xfs\nb /twice xfs\n')

        expect:
        with(apply("mount $attributes, target: 'fstab'", '--noop')) {
            !(code in [0, 2])
            all.contains(message)
        }

        where:
        attributes                             | message
        "'data'"                               | 'not a full path'
        "'/n', options: 'ro, nodev'"           | 'not a list of options'
        "'/n', device: 'x'"                    | 'needs device and fstype'
        "'/twice'"                             | 'lines [1, 2]'
        "'/twice', device: 'a', state: absent" | 'has b for /twice'
        "'none', fstype: 'swap'"               | 'swap needs a device'
    }

    @Requires({ Machine.canBox() })
    def 'an entry that cannot be mounted does not stay in fstab, and undo names a mount point that is in its way'() {
        given:
        Box box = Box.start()
        box.sh('echo "# mine" > /etc/fstab')

        when:
        def result = box.apply('''
            mount '/m/first', device: 'tmpfs', fstype: 'tmpfs'
            mount '/m/bad', device: 'tmpfs', fstype: 'tmpfs', options: 'sise=1m'
            mount '/m/last', device: 'tmpfs', fstype: 'tmpfs'
        ''')

        then:
        result.code == 6
        result.all.contains('exited with 32, so /etc/fstab was put back')
        box.lines('cut -d" " -f2 /etc/fstab') == ['mine', '/m/first', '/m/last']
        box.japply('undo').all.contains('cannot remove or replace /m/last: it is a mount point')
        box.sh('cat /etc/fstab') == '# mine'

        cleanup:
        box?.close()
    }

    @Requires({ Machine.canBox() })
    def 'mounts are made, follow their options, are mended after drift, and are not torn from their users'() {
        given:
        Box box = Box.start()
        box.sh(': > /etc/fstab; mkdir /m /m/source /m/taken; mount -t ramfs other /m/taken')
        def site = { String options, String bind -> """
            file '/m/a b/inside', content: 'x'
            mount '/m/a b', device: 'tmpfs', fstype: 'tmpfs', options: '$options'
            mount '/m/bound', device: '/m/source', options: '$bind'
        """ }
        String show = 'for m in "/m/a b" /m/bound; do findmnt -no OPTIONS "$m" | tr , "\\n" | grep -E "^(r[ow]|no|size)" | xargs; done'
        String first = site('size=1M,mode=0750,noexec,noatime,nofail', 'bind,ro')
        String second = site('size=2m,mode=0750,nodev', 'bind')

        expect:
        box.apply(first, '--noop').code == 2
        box.apply(first).code == 2
        box.lines(show) == ['rw noexec noatime size=1024k', 'ro']
        box.sh('cat "/m/a b/inside"; findmnt --verify').startsWith('x')
        box.apply(first).code == 0
        box.apply(second).code == 2
        box.lines(show) == ['rw nodev size=2048k', 'rw']

        when:
        box.sh('mount -o remount,dev,size=3m "/m/a b"; umount /m/bound')

        then:
        box.apply(second).all.contains('as it had dev,size=3072k')
        box.lines(show) == ['rw nodev size=2048k', 'rw']

        when:
        box.sh('cd "/m/a b"; sleep 600 &')
        def result = box.apply('''
            mount '/m/a b', ensure: 'unmounted'
            mount '/m/bound', ensure: absent
            mount '/m/taken', device: 'tmpfs', fstype: 'tmpfs'
        ''')

        then:
        result.code == 6
        ['target is busy', 'has other (ramfs) mounted on it'].every { result.all.contains(it) }
        box.lines('cut -d" " -f2 /etc/fstab; findmnt /m/bound') == ['/m/a\\040b']
        box.japply('undo').all.contains('umount /m/bound')

        when:
        box.sh('''
            touch /m/on /m/off; printf 'Filename\\n/m/off file 1 0 -2\\n' > /run/swaps; mount --bind /run/swaps /proc/swaps
            echo '/m/off none swap sw' > /etc/fstab; rm /usr/sbin/swapon /usr/sbin/swapoff
        ''')
        box.write('/usr/sbin/swapon', '#!/bin/sh\necho "$3 file 1 0 $2" >> /run/swaps\n', '755')
        box.write('/usr/sbin/swapoff', '#!/bin/sh\nrest=$(grep -v "^$1 " /run/swaps); echo "$rest" > /run/swaps\n', '755')

        then:
        box.apply("mount '/m/on', fstype: 'swap', options: 'pri=5'; mount '/m/off', fstype: 'swap', ensure: absent").code == 2
        box.lines('cat /proc/swaps /etc/fstab') == ['Filename', '/m/on file 1 0 pri=5', '/m/on none swap pri=5 0 0']

        cleanup:
        box?.close()
    }
}
