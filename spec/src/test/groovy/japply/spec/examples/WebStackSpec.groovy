package japply.spec.examples

import japply.spec.support.Box
import japply.spec.support.Machine
import japply.spec.support.Result
import spock.lang.AutoCleanup
import spock.lang.Requires
import spock.lang.Specification

/** The web stack example on a booted machine. Its nginx is this machine's program, offered by a signed local repository. */
@Requires({ Machine.canBoot() && Machine.has('apt-get', 'nginx', 'gpg', 'python3', 'curl', 'ssh-keygen') })
class WebStackSpec extends Specification {
    static final String PROGRAM = '''\
        #!/usr/bin/python3
        import http.server, json, os, sys
        os.chdir(os.path.dirname(os.path.realpath(__file__)) + '/..')
        port = json.load(open(sys.argv[1]))['server']['port']
        http.server.HTTPServer(('127.0.0.1', port), http.server.SimpleHTTPRequestHandler).serve_forever()
    '''.stripIndent(8)

    @AutoCleanup
    Box box = Box.boot()

    def setup() {
        box.write('shop/bin/shop', PROGRAM, '755')
        box.sh('''
            mkdir shop/public shop/api
            for version in 1 2; do
                echo "page $version" > shop/public/index.html; echo "healthy $version" > shop/api/health
                tar -czf shop-$version.tar.gz shop
            done
            ssh-keygen -q -t ed25519 -N '' -f deploy
            install -D /usr/sbin/nginx nginx.root/usr/sbin/nginx
            deb nginx "$(dpkg-query -W -f '${Version}' nginx)"; signed_repository
            dpkg --remove --force-depends nginx
        ''')
    }

    Result deploy(int version, Object... options) {
        Map parameters = [version: version, release: "$box.work/shop-${version}.tar.gz", deploy_key: box.sh('cat deploy.pub'),
            repository: 'file:/srv/repository', repository_key: '/srv/key.asc', suite: './']
        box.japply("$Machine.ROOT/manifests/web-stack.groovy", '--detailed-exitcodes',
            *parameters.collectMany { name, value -> ['-P', "$name=$value"] }, *options)
    }

    List<String> getServed() {
        box.lines('curl -s http://127.0.0.1:8080/ http://127.0.0.1:8080/api/health')
    }

    def 'the stack is previewed, built, left alone, and moved to the next release'() {
        expect:
        deploy(1, '--noop').code == 2
        box.shell('id shop || test -e /srv/shop || test -e /usr/sbin/nginx').code == 1
        deploy(1).code == 2
        served == ['page 1', 'healthy 1']
        box.sh('cat /home/shop/.ssh/authorized_keys') == box.sh('cat deploy.pub')
        deploy(1).code == 0
        deploy(2, '-P', 'port=99999').code == 1

        when: 'the next release comes with a new port, while another site has a port that nginx does not take'
        box.sh("echo 'server { listen 99999; }' > /etc/nginx/conf.d/other.conf")
        def result = deploy(2, '-P', 'port=8081')

        then:
        result.code == 6
        result.all.contains('invalid port')
        box.sh('cat /etc/nginx/conf.d/shop.conf').contains('listen 8080;')
        box.lines('curl -sf --retry 9 http://127.0.0.1:8080/api/health') == ['healthy 2']
        served == ['page 2', 'healthy 2']
    }
}
