package japply.spec.examples

import japply.spec.support.Machine
import japply.spec.support.Workspace

/** Runs a copy of the example project, with a scratch folder as its root. */
class ProjectSpec extends Workspace {
    def setup() {
        sh("cp -R '$Machine.ROOT/manifests/project' .")
    }

    def 'a web host gets its sites'() {
        expect:
        converge("include 'project/site.groovy'", '-P', 'host=web1', '-P', "root=$work/web1").code == 2
        read('web1/etc/motd') == 'web1 is a production host, and japply manages it.\nTell ops@example.org before you change anything.\n'
        read('web1/etc/nginx/sites-enabled/shop.example.org') == '''\
            upstream shop.example.org {
                server 10.0.0.11:8080;
                server 10.0.0.12:8080;
            }

            server {
                listen 80;
                server_name shop.example.org www.example.org;
                client_max_body_size 20971520;

                location / {
                    proxy_pass http://shop.example.org;
                    proxy_set_header Host $host;
                }
            }
            '''.stripIndent(true)
        read('web1/etc/nginx/sites-enabled/docs.example.org').contains('root /srv/docs;\n        try_files $uri $uri/ =404;\n')
    }

    def "a host's data lies over the defaults"() {
        expect:
        converge("include 'project/site.groovy'", '-P', 'host=db1', '-P', "root=$work/db1").code == 2
        read('db1/etc/motd') == 'db1 is a test host, and japply manages it.\n'
        read('db1/etc/chrony/sources.d/site.sources') == 'server time1.example.org iburst prefer\nserver time2.example.org iburst\n'
        read('db1/usr/local/sbin/backup-etc').contains("-- '/etc'\nfind \"\$store\" -name '*.tar.gz' -mtime +30 ")
        read('db1/usr/local/sbin/backup-dumps').contains("'/var/lib/dumps' '/srv/monthly reports'\n")
        read('db1/etc/cron.d/backup-dumps') == '0 4 * * * root /usr/local/sbin/backup-dumps\n'
        !file('db1/etc/nginx').exists()
    }

    def 'the data #data is refused'() {
        given:
        write('project/data/hosts/new.yaml', data)

        when:
        def result = japply('project/site.groovy', '-P', 'host=new', '-P', "root=$work/new")

        then:
        result.code == 1
        result.err.contains(message)
        !file('new').exists()

        where:
        data                                      | message
        'vhosts: {a: {folder: /srv, prot: 81}}'   | "did you mean 'port'?"
        'vhosts: {a: {port: 81}}'                 | 'a needs either folder or backends'
        'base: {stage: live}'                     | 'production'
    }
}
