package japply.spec.examples

import japply.spec.support.Box
import japply.spec.support.Machine
import japply.spec.support.Workspace
import spock.lang.AutoCleanup
import spock.lang.Requires

class ManifestsSpec extends Workspace {
    static final File FOLDER = new File(Machine.ROOT, 'manifests')
    static final List<List> RESULTS = [
        ['bashrc', '.bashrc', 'force_color_prompt=yes\nHISTSIZE=10000\n'],
        ['comment-all', 'ssh/ssh_config', '# Defaults for every host\n\n# Host *\n#     SendEnv LANG\n#   ForwardAgent no\n'],
        ['pam-wheel', 'pam.d/su', 'live:\nauth  sufficient  pam_wheel.so trust'],
        ['several-lines', 'sudoers', '%dev ALL=(www-data) ALL\nDefaults:backup !requiretty\nbackup '],
        ['pom-version', 'pom.xml', '##VERSION##</version>\n  -->\n  <version>1.0.1</version>'],
        ['lineinfile', 'java.conf', '"-Xms512m -Xmx1g"'],
        ['ini-file', 'menu.ini', 'favourite = cocoa\ntea = black\njuice = apple\nserved = hot\ntea = mint\njuice = pear\n'],
        ['ssh-hardening', 'ssh/sshd_config', 'PermitRootLogin no\nX11Forwarding no\nMatch Group sftp\n  ForceCommand internal-sftp\n'],
        ['nginx-or-revert', 'nginx/gzip.conf', 'gzip on;'],
    ]

    @AutoCleanup
    Box box

    def setup() {
        sh("cp -R '$FOLDER/samples/.' .")
    }

    def 'every example is run below'() {
        expect:
        FOLDER.list().findAll { it.endsWith('.groovy') }*.minus('.groovy') as Set ==
            RESULTS*.first() + ['web-stack', 'housekeeping', 'hardening'] as Set
    }

    def '#name does its job once'() {
        expect:
        converge("include '$FOLDER/${name}.groovy'", '-P', "dir=$work", '-P', 'check=true').code == 2
        read(changed).contains(text)

        where:
        [name, changed, text] << RESULTS
    }

    def 'a failed check puts all three nginx files back'() {
        given:
        def before = snapshot()

        expect:
        japply("$FOLDER/nginx-or-revert.groovy", '-P', "dir=$work", '-P', 'check=false', '--rollback-on-failure').code == 4
        snapshot() == before
    }

    @Requires({ Machine.canBox() && Machine.has('crontab') })
    def 'housekeeping rotates, tidies, watches and schedules itself'() {
        given:
        box = Box.start()

        expect:
        box.lines("""
            mkdir log tmp; truncate -s 11M log/a.log; touch -d '8 days ago' tmp/old; touch tmp/new shop.conf
            keep() { japply -q '$FOLDER/housekeeping.groovy' -P "dir=\$PWD"; }
            keep; echo edited > shop.conf; keep; echo log/* tmp/*; crontab -l | grep -c '^15 3 .*housekeeping'
        """) == ["warning: the settings were edited ($Machine.ROOT/manifests/housekeeping.groovy:8)",
            'log/a.log log/a.log.1 tmp/new', '1']*.toString()
    }
}
