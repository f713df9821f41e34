package japply.spec.resources

import japply.spec.support.Box
import japply.spec.support.Machine
import japply.spec.support.Workspace
import spock.lang.Requires

class AuthorizedKeySpec extends Workspace {
    static final String BARE = 'AAAAC3NzaC1lZDI1NTE5AAAAIAABAgMEBQYHCAkKCwwNDg8QERITFBUWFxgZGhscHR4f'
    static final String KEY = "ssh-ed25519 $BARE"

    static String declared(String attributes) {
        "ssh_authorized_key 'ada', user: '${System.getProperty('user.name')}', target: 'keys', $attributes"
    }

    def 'a key is known by itself: #attributes'() {
        given:
        write('keys', before)

        when:
        converge(declared(attributes))

        then:
        read('keys') == after

        where:
        attributes                                  | before                              | after
        "key: '$BARE', type: 'ed25519'"             | "# $KEY\n"                          | "# $KEY\n$KEY ada\n"
        "key: '$KEY new'"                           | "no-pty  $KEY old\n"                | "no-pty  $KEY old\n"
        "key: { '$KEY' }, comment: 'new'"           | "$KEY old\n"                        | "$KEY new\n"
        "key: '$KEY', options: ['no-pty', 'a=\"b c\"']" | "$KEY x\npty\t$KEY\n" | "no-pty,a=\"b c\" $KEY x\nno-pty,a=\"b c\"\t$KEY\n"
        "key: '$KEY', options: []"                  | "command=\"a \\\" b\" $KEY\n"       | "$KEY\n"
        "key: '$KEY', state: 'absent'"              | "$KEY a\n# stays\nno-pty $KEY b\n"  | '# stays\n'
    }

    def 'bad input is refused: #message'() {
        when:
        def result = apply(declared(attributes))

        then:
        result.code == 1
        result.err.contains(message)

        where:
        attributes                            | message
        "key: '${KEY[0..-5]}'"                | 'not a whole public key'
        "key: '$BARE', type: 'rsa'"           | 'the key is of the type ssh-ed25519'
        "key: '$KEY', options: 'from=a b'"    | 'not a list of key options'
        "key: '$KEY', options: 'no-ptty'"     | "did you mean 'no-pty'?"
        "key: 'restrict,form=\"a\" $KEY'"     | "did you mean 'from'?"
        "key: '$KEY', options: 'command'"     | 'needs a value'
        "key: '$KEY', options: 'pty=\"no\"'"  | 'takes no value'
        "key: ''"                             | 'holds no public key'
    }

    def 'only an option that OpenSSH lacks is warned of'() {
        expect:
        apply(declared("key: '$KEY', options: ['no-X11-forwarding', 'command=\"a,b\"', 'sandbox']")).err.findAll(/option '.*?'/) ==
            ["option 'sandbox'"]
    }

    @Requires({ Machine.canBox() })
    def 'sshd accepts the key of a new user, and root follows no link of that user'() {
        given:
        Box box = Box.start()
        String key = box.sh('ssh-keygen -q -t ed25519 -N "" -f id; ssh-keygen -q -t ed25519 -N "" -f host; cat id.pub')
        String manifest = """
            ssh_authorized_key 'ada', user: 'deploy', key: '$key', options: 'command="echo let in"'
            user 'deploy', home: '/srv/deploy', managehome: true, password: '*'
            """

        expect: 'the preview shows the line although the user is not there yet'
        with(box.apply(manifest, '--noop').out) {
            contains('/srv/deploy/.ssh/authorized_keys')
            contains(key)
        }
        box.apply(manifest).code == 2
        box.sh('''
            mkdir -p /run/sshd
            /usr/sbin/sshd -f /dev/null -h $PWD/host -o ListenAddress=127.0.0.1:2222
            ssh -F /dev/null -i id -p 2222 -o BatchMode=yes -o StrictHostKeyChecking=no -o UserKnownHostsFile=known -q deploy@127.0.0.1 true
            ''') == 'let in'

        when:
        box.sh('chown -R root /srv/deploy/.ssh; chmod -R 777 /srv/deploy/.ssh')

        then:
        box.apply(manifest).code == 2
        box.lines('cd /srv/deploy; stat -c "%U %a" .ssh .ssh/*') == ['deploy 700', 'deploy 600']

        when:
        box.sh('cd /srv/deploy; mv .ssh other; ln -s other .ssh; chown -h deploy .ssh')

        then:
        box.apply(manifest).err.contains('will not follow the symbolic link /srv/deploy/.ssh')

        cleanup:
        box?.close()
    }
}
