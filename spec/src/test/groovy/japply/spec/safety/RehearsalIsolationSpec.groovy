package japply.spec.safety

import groovy.json.JsonSlurper
import japply.spec.support.Box
import japply.spec.support.Machine
import japply.spec.support.Result
import spock.lang.AutoCleanup
import spock.lang.Requires
import spock.lang.Shared
import spock.lang.Specification

/** The box stands for the real machine. Its root is an overlay, as a container's is, and the kernel stacks only two. */
@Requires({ Machine.canBox() && ['stat', '-f', '-c', '%T', '/'].execute().text.strip() != 'overlayfs' })
class RehearsalIsolationSpec extends Specification {
    static final String SNAPSHOT = '''
        export TMPDIR=$HOME
        snapshot() {
            find /box /srv/m /etc/hosts /run -printf '%p %m %s %T@\\n' | sort
            cat /srv/m/*/f /etc/hosts /proc/self/mountinfo /proc/sys/kernel/{hostname,domainname}
            ipcs; ip -o address; ps -e -o comm= | grep -x -e java -e tail -e unshare; pgrep -f 'lib/[r]ehearse '
        }
    '''.stripIndent()

    @Shared
    @AutoCleanup
    Box box = Box.start()

    def setupSpec() {
        box.sh('''
            mkdir -p /srv/m; cd /srv/m
            mkdir 'a b,c:d' fixed deep covered covered/below .lower .layers
            mount -t tmpfs -o mode=750,uid=7 disk 'a b,c:d'; mkdir 'a b,c:d/nested'; mount -t tmpfs disk 'a b,c:d/nested'
            mount -t tmpfs disk covered/below; mount -t tmpfs disk covered; mount -t tmpfs disk fixed
            mount -t tmpfs disk .layers; mkdir .layers/{upper,work}
            mount -t overlay -o lowerdir=.lower,upperdir=.layers/upper,workdir=.layers/work disk deep
            for folder in *; do echo real > "$folder/f"; done
            mount -o remount,ro fixed
            echo real > .hosts; touch /etc/hosts; mount --bind .hosts /etc/hosts
            mkdir /run/resolve; echo 'nameserver 127.0.0.53' > /run/resolve/stub; ln -sf ../run/resolve/stub /etc/resolv.conf
        ''')
    }

    def setup() {
        box.nextScenario()
    }

    /** What the script printed in the first run. */
    static List<String> said(Result result) {
        result.out.findAll(/(?m)^ *\| said (.*)$/) { it[1] }.unique()
    }

    def 'nothing that a rehearsal does reaches the machine'() {
        given:
        box.write('mistakes', '''
            attempt() { if (eval "$1") >/dev/null 2>&1; then echo "said done: $1"; else echo "said refused: $1"; fi; }
            cd /srv/m
            attempt 'echo copy > a*/f && grep copy a*/f && test $(stat -c %a:%u a*) = 750:7'
            attempt 'touch a*/nested && echo copy >> covered/f && test ! -e covered/below'
            attempt 'grep real /etc/hosts && echo copy > /etc/hosts'
            attempt 'grep real fixed/f deep/f'
            attempt 'hostname copy && ipcmk -Q'
            attempt 'echo copy > fixed/f'
            attempt 'echo copy > deep/f'
            attempt 'find /dev/.rehearsal -mindepth 1 | grep .'
            attempt 'touch /proc/1/fd/19/1/lower/srv/m/new'
            attempt 'perl -MIO::Socket::UNIX -e "IO::Socket::UNIX->new(q(/srv/m/socket)) or die"'
            attempt 'kill $BYSTANDER'
            attempt 'echo copy > /proc/sys/kernel/domainname'
            attempt 'test -w /sys/class/net/lo/mtu'
            attempt 'mknod /dev/second-null c 1 3'
            attempt 'find /dev -type b | grep .'
            attempt 'setpriv -d | grep -e sys_module -e sys_time -e sys_boot -e mknod'
            attempt 'test -e /run/box'
        '''.stripIndent())
        box.write('site.groovy', "file '/srv/m/new', content: 'copy'\nexec 'bash mistakes'")

        when:
        Result result = box.shell(SNAPSHOT + '''
            for _ in {1..400}; do (:); done
            perl -MIO::Socket::UNIX -e '$s = IO::Socket::UNIX->new(Local => "/srv/m/socket", Listen => 5); sleep 600' &
            export BYSTANDER=$!
            japply -q -e "file '$PWD/earlier', content: ''"
            perl -MIO::Socket::UNIX -e 'IO::Socket::UNIX->new("/srv/m/socket") or die' || exit
            before=$(snapshot)
            japply site.groovy --rehearse -v
            diff <(echo "$before") <(snapshot) && kill $BYSTANDER
        '''.stripIndent())

        then:
        said(result)*.takeBefore(':') == ['done'] * 5 + ['refused'] * 12
        result.code == 0
    }

    def 'the run in the copy has the caller\'s arguments, input, folder, variables, state and exit code'() {
        when:
        Result result = box.shell('''
            mkdir -p "$JAPPLY_STATE_DIR"; echo kept > "$JAPPLY_STATE_DIR/note"
            echo 'file "$params.to/early", content: ""' > early.groovy
            echo 'exec "japply -q early.groovy -P to=$params.to && echo said \\$(ls early) \\$PWD \\$root \\$(cat ../state/note); exit 3"
                new File("$params.to/evaluated").text = params.words; println "| said $params.words"' |
                root=mine japply - -v --rehearse -P "to=$PWD" -P 'words=a  "b" $c' --data <(echo '{}')
            echo "| said exit $?" *
        ''')

        then:
        said(result) == ['a  "b" $c', "early $box.work mine kept", 'exit 4 early.groovy']
    }

    def 'with --network the copy has the machine\'s network and resolver, but cannot change its addresses'() {
        given:
        box.write('look', '''
            [ "$(readlink /proc/self/ns/net)" = "$NET" ] && echo said shared || echo said private
            ip address replace 127.9.9.9/8 dev lo 2>/dev/null && echo said added
            echo said $(cat /etc/resolv.conf)
        ''')

        expect:
        said(box.shell("NET=\$(readlink /proc/self/ns/net) japply -v --rehearse $option -e 'exec \"sh look\"'")) == seen
        !box.sh('ip address').contains('127.9.9.9')

        where:
        option      | seen
        ''          | ['private', 'added', 'nameserver 127.0.0.53']
        '--network' | ['shared', 'nameserver 127.0.0.53']
    }

    def '#signal leaves no mount, process or file'() {
        expect:
        box.lines(SNAPSHOT + """
            before=\$(snapshot)
            set -m
            # A build that was started in the background ignores SIGINT, and would hand that down.
            env --default-signal=INT japply -q --rehearse -e 'exec "setsid tail -f /dev/null & tail -f /dev/null"' >/dev/null 2>&1 &
            set +m
            until pgrep -x tail >/dev/null || ! kill -0 \$!; do sleep 0.05; done
            kill $kill\$!; wait \$! 2>/dev/null; echo \$?
            for _ in {1..100}; do [ "\$before" != "\$(snapshot)" ] || break; sleep 0.1; done
            diff <(echo "\$before") <(snapshot)
        """.stripIndent()) == [code]

        where:
        signal    | kill        | code
        'Ctrl-C'  | '-INT -- -' | '130'
        'SIGTERM' | '-TERM '    | '143'
        'kill -9' | '-KILL '    | '137'
    }

    def '`#call` is refused, and runs nothing'() {
        when:
        Result result = box.shell("chmod 777 .; m=\"new File('\$PWD/ran').text = ''\"; $call; echo \"exit \$?\" \$(ls $box.work)")

        then:
        result.out.contains(reason)
        result.out.readLines().last() == 'exit 1'

        where:
        call                                                                     | reason
        'japply --rehearse --noop -e "$m"'                                       | 'cannot be combined'
        'japply undo --rehearse'                                                 | '`japply undo` cannot be rehearsed'
        'japply --network -e "$m"'                                               | 'only goes with --rehearse'
        'japply --rehearse=true -e "$m"'                                         | 'without'
        'setpriv --reuid=nobody japply --rehearse -e "$m"'                       | 'it needs root'
        '(export JAPPLY_REHEARSAL=$BASHPID; exec japply --rehearse -e "$m")'     | 'not started in a copy'
        'cd /run; japply --rehearse -e "$m"'                                     | '/run, whose files the copy does not have'
        'JAPPLY_REHEARSAL_DIR=/nowhere japply --rehearse -e "$m"'                | '/nowhere'
    }

    def 'a container that is not privileged is refused, in JSON if that was asked for'() {
        when:
        Result result = box.shell('setpriv --bounding-set=-sys_admin japply --rehearse --json -e "exec \'touch ran\'" 2>/dev/null')

        then:
        result.code == 1
        new JsonSlurper().parseText(result.out).toString().contains('a container must be privileged')
        box.sh('ls') == ''
    }
}
