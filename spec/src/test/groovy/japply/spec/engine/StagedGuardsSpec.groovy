package japply.spec.engine

import japply.spec.support.Machine
import japply.spec.support.Workspace
import java.nio.channels.ServerSocketChannel
import spock.lang.Requires

/** In a preview, guards and checkers run where the pending changes stand at their real paths. */
@Requires({ Machine.canMount() })
class StagedGuardsSpec extends Workspace {
    def setup() {
        write('f', 'a\n')
        write('d/x', 'x\n')
        sh('mkdir -p far/away; ln f far/away/twin; ln -s f link')
    }

    def 'a guard sees #change'() {
        given:
        String manifest = "$change\nexec 'false', unless: $guard"

        expect:
        apply(manifest, '--noop', '--json').json.resources*.uncertain.unique() == [false]
        converge(manifest).statuses['false'] == 'unchanged'

        where:
        change                                               | guard
        "file_line 'b', path: 'f', line: 'b'"                | "'grep -q b f && grep -q b link && grep -q b far/away/twin'"
        "file 'n/e/w', content: 'hi', parents: true"         | "'test \"\$(find n -type f -exec cat {} +)\" = hi'"
        "file 'd', ensure: absent, force: true"              | "'test ! -e d -a -f f'"
        "file 'link', ensure: link, target: 'd'"             | "'test -f link/x'"
        "file 'd', mode: '0700', owner: 'nobody'"            | "'test \$(stat -c %a%U d) = 700nobody -a -f d/x'"
        "rename 'd', to: 'e'; setting 'k', path: 'e/x', value: 1" | "'test ! -e d && grep -q k=1 e/x'"
        "file 'h', ensure: hardlink, target: 'd/x'"          | "'test h -ef d/x -a \$(stat -c %h h) = 2'"
        "file 'run', content: '#!/bin/sh', mode: '0755'"     | "'./run'"
        "file 'new', content: 'abc'"                         | "{ stat('new')?.size == 3 }"
    }

    def 'a socket beside a new file still works'() {
        given:
        def server = ServerSocketChannel.open(StandardProtocolFamily.UNIX).bind(UnixDomainSocketAddress.of(file('d/s').toPath()))

        expect:
        apply('''
            file 'd/new', content: ''
            exec 'false', unless: "python3 -c 'import socket; socket.socket(socket.AF_UNIX).connect(\\"d/s\\")'"
        ''', '--noop', '--json').statuses['false'] == 'unchanged'

        cleanup:
        server.close()
    }

    def 'another mount beside a new file is still there, and the machine gets no mount'() {
        given:
        write('site.groovy', "file 'd/new', content: ''\nexec 'false', unless: 'test -e d/m/inside -a -e d/new'")

        expect:
        isolated('''
            mount --make-rshared /; mkdir d/m; mount -t tmpfs none d/m; touch d/m/inside; cp /proc/self/mountinfo ../before
            japply site.groovy --noop | tail -1; cmp /proc/self/mountinfo ../before; ls d "$TMPDIR" | xargs
        ''').out.readLines() == ['1 would change, 1 unchanged, 0 failed, 0 skipped (a preview: nothing was touched)',
            "$scratch/tmp: d: m x"]*.toString()
    }

    def 'nothing is mounted while nothing is pending'() {
        expect:
        apply("exec 'false', unless: 'test /proc/self/ns/mnt -ef /proc/${ProcessHandle.current().pid()}/ns/mnt'", '--noop').code == 0
    }

    def 'without namespaces a guard is uncertain, and validate without %s fails and says why'() {
        given:
        write('site.groovy', "file 'g', content: ''\nexec 'true', unless: 'test -e g'\nfile 'h', content: '', validate: 'true'")

        when:
        def run = shell('setpriv --bounding-set=-sys_admin japply site.groovy --noop')

        then:
        run.out.contains('uncertain: its guard saw the machine without the changes above')
        run.out.contains('takes a mount namespace: Operation not permitted')
    }

    def 'validate without %s sees the new text at its real path, while all others see the old'() {
        given:
        write('check', "grep -q new f && grep -q other d/x && ! grep -q new /proc/${ProcessHandle.current().pid()}/root$work/f")

        when:
        converge("file_line 'other', path: 'd/x', line: 'other'\nfile_line 'new', path: 'f', line: 'new', validate: 'sh check'")

        then:
        read('f') == 'a\nnew\n'
    }

    def 'validate: #command is refused, as it would read only an empty input'() {
        expect:
        apply("file 'new', content: '', validate: '$command'").with { code == 1 && err.contains("write `$command %s`") }

        where:
        command << ['bash -n', 'grep -q root', 'jq -e .']
    }

    def 'validate without %s holds back #change'() {
        given:
        String manifest = "$change, validate: 'test -e d/x -a ! -e bad && ! grep bad f'"
        String before = sh('ls -R . | grep -v site.groovy; cat f')

        expect:
        [apply(manifest, '--noop').code, apply(manifest).code] == [4, 4]
        sh('ls -R . | grep -v site.groovy; cat f') == before

        where:
        change << ["file_line 'x', path: 'f', line: 'bad'", "file 'bad', ensure: link, target: 'f'", "file 'd/x', ensure: absent"]
    }
}
