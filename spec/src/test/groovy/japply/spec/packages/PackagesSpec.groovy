package japply.spec.packages

import groovy.json.JsonOutput
import japply.spec.support.Box
import japply.spec.support.Machine
import japply.spec.support.Sshd
import japply.spec.support.Workspace
import spock.lang.AutoCleanup
import spock.lang.Requires

/** The packages that {@code mvn -Pdist verify} builds, used outside the checkout and with no Java but their own. */
@Requires({ System.getProperty('japply.packaged') == 'true' && Machine.canMount() })
class PackagesSpec extends Workspace {
    static final String TARGET = "$Machine.ROOT/cli/target"
    static final String MAIN_JOB = '''
        printf '#color=yes\\n' > rc
        echo "include 'japply:postgresql'" > site.groovy
        echo "['color'].each { shellvar it, target: 'rc', uncomment: true }; exec 'true', unless: 'true'" >> site.groovy
        "$japply" site.groovy --noop | grep -c '^+color'; "$japply" site.groovy -q; cat rc
        JAPPLY_JAVA_OPTS=-Xlog:class+load "$japply" --version | grep -c 'japply.cli.Main source: shared objects'
    '''.stripIndent()

    @AutoCleanup
    Box box

    def setup() {
        environment.JAVA_HOME = '/nowhere'
    }

    def 'the archive runs from a folder with a space, for a user who cannot write there, with its class data in use'() {
        given:
        write('own/job', MAIN_JOB)

        expect:
        sh("""
            mkdir 'my tools'; tar -xzf '$TARGET'/japply-*-linux-*.tar.gz -C 'my tools'
            export japply=\$(echo "\$PWD/my tools"/japply-*/bin/japply)
            chmod a+rx '$scratch'; chown nobody own; cd own
            env -i japply="\$japply" PATH=/usr/bin:/bin HOME="\$PWD" setpriv --reuid=nobody --regid=nogroup --clear-groups sh job
        """).readLines() == ['1', 'color=yes', '1']
    }

    @Requires({ Machine.canBox() && Machine.has('dpkg', 'zsh', 'groff') })
    def 'the Debian package installs the command, its manual page and its completion'() {
        given:
        box = Box.start()
        box.sh("rm -f /etc/dpkg/dpkg.cfg.d/*; dpkg -i '$TARGET'/japply_*.deb")

        expect:
        box.lines('JAVA_HOME=/nowhere; japply=/usr/bin/japply' + MAIN_JOB + '''
            zcat /usr/share/man/man1/japply.1.gz | groff -man -Tascii -ww | grep -c rollback-on-failure
            . /usr/share/bash-completion/completions/japply
            COMP_WORDS=(japply --roll); COMP_CWORD=1; COMP_LINE='japply --roll'
            _complete_japply "$japply" --roll; echo "${COMPREPLY[@]}"
            zsh -fc 'autoload -U compinit; compinit -uD; echo $_comps[japply]'
        ''') == ['1', 'color=yes', '1', '1', '--rollback-on-failure', '_japply']
    }

    @Requires({ Machine.has('dpkg-deb') })
    def 'every link in the manual of both packages leads to a file that they bring'() {
        given:
        sh("tar -xzf '$TARGET'/japply-*-linux-*.tar.gz --wildcards '*/share'; dpkg-deb -x '$TARGET'/japply_*.deb deb")
        List<File> pages = sh("find . -name '*.md' -path '*/share/*'").readLines().collect { file(it) }

        expect:
        pages.count { it.name == 'fleets.md' } == 2
        pages.collectMany { page ->
            page.text.findAll(/]\(([\w.\/-]+)(?:#[\w-]+)?\)/) { new File(page.parentFile, it[1]) }.findAll { !it.exists() }
        } == []
    }

    @Requires({ Machine.canBox() && Machine.has('dpkg') && ['stat', '-f', '-c', '%T', '/'].execute().text.strip() != 'overlayfs' })
    def 'both packages rehearse'() {
        given:
        box = Box.start()
        box.sh("dpkg -i '$TARGET'/japply_*.deb; mkdir 'my tools'; tar -xzf '$TARGET'/japply-*-linux-*.tar.gz -C 'my tools'")

        expect:
        box.lines('''
            for japply in /usr/bin/japply 'my tools'/japply-*/bin/japply; do
                JAVA_HOME=/nowhere "$japply" --rehearse --detailed-exitcodes -e "file '$PWD/new', content: ''" >/dev/null
                echo $? *
            done
        ''') == ['2 my tools'] * 2
    }

    @Requires({ Machine.has('ansible-playbook', 'sshd') })
    def 'Ansible applies a folder on three hosts: one in sync, one that changes, one that fails'() {
        given:
        write('site/site.groovy', 'file_line "x", path: "$params.dir/f", line: params.line\n' +
            'exec "true", onlyif: \'grep -qs "k=v[a]lue" /proc/*/cmdline\'')
        write('synced/f', 'k=value\n')
        write('changing/f', '')
        file('failing').mkdir()
        Map<String, Integer> ports = ['synced', 'changing', 'failing'].collectEntries { [it, Machine.freePort()] }
        write('inventory', ports.collect { host, port -> "$host ansible_host=127.0.0.1 ansible_port=$port dir=$work/$host\n" }.join())
        write('play.yml', JsonOutput.toJson([[hosts: 'all', gather_facts: false, tasks: [['japply.fleet.apply': [
            src: 'site', archive: new File(TARGET).listFiles().find { it.name.endsWith('.tar.gz') }.path,
            params: [dir: '{{ dir }}', line: 'k=value'], install_dir: '{{ dir }}/opt', state_dir: '{{ dir }}/state']]]]]))
        write('fleet', Sshd.FUNCTIONS + ports.values().collect { "serve $it\n" }.join() + """
            export ANSIBLE_COLLECTIONS_PATH='$Machine.ROOT/ansible' ANSIBLE_SSH_ARGS="-F \$PWD/ssh_config" LC_ALL=C.UTF-8
            export ANSIBLE_REMOTE_TEMP=\$HOME/remote ANSIBLE_PYTHON_INTERPRETER=/usr/bin/python3 PYTHONDONTWRITEBYTECODE=1
            ansible-playbook -i inventory play.yml --check --diff -v > check 2>&1; cp changing/f after-check
            find synced changing failing ../home/.cache ../home/remote -type f 2>/dev/null | sort > left
            ansible-playbook -i inventory play.yml -v > real 2>&1
        """)

        when:
        isolated('bash fleet')

        then:
        ['check', 'real'].every { log ->
            read(log).findAll(/(\w+) +: ok=\d +changed=(\d) +unreachable=0 +failed=(\d)/) { it.drop(1).join(' ') } ==
                ['changing 1 0', 'failing 0 1', 'synced 0 0']
        }
        read('check').contains('\n+k=value\n') && read('real').contains('failing/f does not exist')
        [read('after-check'), read('changing/f')] == ['', 'k=value\n']
        ['check', 'real'].collect { read(it).count('"installed": true') } == [0, 3]
        read('left') == 'changing/f\nsynced/f\n'
    }

    @Requires({ Machine.has('ansible-playbook') && Machine.canBox() })
    def 'Ansible rehearses, shows what a command wrote, and leaves nothing'() {
        given:
        Box box = Box.start()
        box.write('site/site.groovy', "exec 'echo written >> /etc/rehearsed'")
        box.write('play.yml', JsonOutput.toJson([[hosts: 'localhost', gather_facts: false, tasks: [['japply.fleet.apply': [
            src: 'site', archive: new File(TARGET).listFiles().find { it.name.endsWith('.tar.gz') }.path, rehearse: true]]]]]))

        when:
        String log = box.sh("""
            export ANSIBLE_COLLECTIONS_PATH='$Machine.ROOT/ansible' LC_ALL=C.UTF-8 PYTHONDONTWRITEBYTECODE=1
            ansible-playbook -e ansible_python_interpreter=/usr/bin/python3 play.yml --diff -v
        """)

        then:
        log.contains('\n+written\n') && log =~ /"changes_again": \[[^\]]/
        box.lines('ls -d /etc/rehearsed /opt/japply 2>/dev/null') == []

        cleanup:
        box.close()
    }
}
