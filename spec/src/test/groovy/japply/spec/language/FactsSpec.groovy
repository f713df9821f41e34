package japply.spec.language

import groovy.json.JsonSlurper
import japply.dsl.facts.MountFacts
import japply.dsl.facts.SystemFacts
import japply.dsl.facts.VirtualFacts
import japply.spec.support.Machine
import japply.spec.support.Workspace
import spock.lang.Requires

class FactsSpec extends Workspace {
    def 'only the first os-release counts, and it is read as a shell reads it'() {
        when:
        write('usr/lib/os-release', 'ID=debian\nVERSION_CODENAME=bookworm\n')

        then:
        SystemFacts.release(work.toPath()) == [ID: 'debian', VERSION_CODENAME: 'bookworm']

        when:
        write('etc/os-release', '#A=1\n ID=own # ours\nNAME="a \\"b\\" \\$c" \nB=\'d\\$\'\n')

        then:
        SystemFacts.release(work.toPath()) == [ID: 'own', NAME: 'a "b" $c', B: 'd\\$']
    }

    def '#path makes the machine #name'() {
        given:
        write(path, content)

        expect:
        VirtualFacts.name(work.toPath()) == name
        VirtualFacts.isGuest(name) == guest

        where:
        path                            | content                             | name             | guest
        'proc/cpuinfo'                  | 'flags\t: fpu vmx\n'                | 'physical'       | false
        'proc/cpuinfo'                  | 'flags\t: fpu hypervisor\n'         | 'virtual'        | true
        'proc/1/environ'                | 'A=1\0container=systemd-nspawn\0'   | 'systemd_nspawn' | true
        '.dockerenv'                    | ''                                  | 'docker'         | true
        'sys/class/dmi/id/product_name' | 'VMware7,1\n'                       | 'vmware'         | true
        'proc/xen/capabilities'         | 'control_d\n'                       | 'xen0'           | false
    }

    def 'the last mount at a path counts, and a remote one is not asked for its size'() {
        given:
        ['a b', 'far/below'].each { file(it).mkdirs() }

        when:
        def mounts = MountFacts.gather(["x $work/a\\040b ext4 rw 0 0", "y $work/a\\040b xfs ro,noexec 0 0", 'proc /proc proc rw 0 0',
            "h:/e $work/far nfs4 rw 0 0", "z $work/far/below ext4 rw 0 0"]*.toString())

        then:
        mounts.keySet()*.minus("$work/") == ['a b', 'far', 'far/below']
        mounts.values()*.options == [['ro', 'noexec'], ['rw'], ['rw']]
        mounts.values()*.size_bytes == [work.totalSpace, null, null]
    }

    @Requires({ Machine.canMount() && Machine.has('facter') })
    def 'the facts agree with Facter'() {
        when:
        file('disk').mkdir()
        finish(start('mount -t tmpfs -o size=3m scratch disk; seq 9999 > disk/f; japply facts > ours; facter -j os identity ' +
            'kernelversion kernelmajversion mountpoints memory networking > theirs',
            ['unshare', '--net', '--pid', '--fork', '--kill-child', '--mount-proc']))
        def (ours, theirs) = ['ours', 'theirs'].collect { name ->
            def facts = new JsonSlurper().parse(file(name))
            [facts.subMap('identity', 'kernelversion', 'kernelmajversion'), facts.os.subMap('name', 'family', 'release'),
                facts.memory.system.total, facts.networking.interfaces.lo, facts.mountpoints.keySet(), facts.mountpoints["$work/disk"]]
        }

        then:
        ours == theirs
        ours.last().size_bytes == 3 << 20
    }
}
