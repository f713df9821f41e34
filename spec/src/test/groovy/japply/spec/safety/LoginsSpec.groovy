package japply.spec.safety

import com.sun.net.httpserver.HttpServer
import japply.spec.support.Workspace

/** The login in an address is shown and kept nowhere. */
class LoginsSpec extends Workspace {
    HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.loopbackAddress, 0), 0)

    def setup() {
        server.createContext('/') { exchange ->
            exchange.sendResponseHeaders(404, -1)
            exchange.close()
        }
        server.start()
    }

    def cleanup() {
        server.stop(0)
    }

    def 'nothing shows or keeps the login #login of #manifest'() {
        given:
        write('site.groovy', "file 'made', content: ''\n" + manifest.replace('URL', "http://$login@127.0.0.1:$server.address.port/x"))

        when:
        String shown = [['site.groovy', '-v'], ['site.groovy', '--json'], ['graph', 'site.groovy'], ['history']]
            .collect { japply(*it).all }.join()
        String kept = shell('cat run.log; find ../state ../cache -type f -exec cat {} +').out

        then:
        shown.contains('http://[secret]@127.0.0.1')
        !(shown + kept).find(/robot|hunter|sesame/)

        where:
        login                  | manifest
        'robot:hunter2'        | "file 'f', source: 'URL'"
        'robot:hunter2'        | "http_check 'URL', log: 'run.log'"
        'robot:hunter2'        | "file 'f', source: 'URL', mode: ("
        'robot:hunter2'        | "exec 'true URL'"
        'hunter2'              | "file 'f', source: 'URL'"
        'robot:hunter@sesame'  | "file 'f', source: 'URL'"
        'robot:hunter/sesame'  | "file 'f', source: 'URL'"
        'robot:hunter sesame'  | "http_check 'URL'"
    }

    def 'an at sign in #address is no login'() {
        expect:
        apply("notice '$address'").out.contains(address)

        where:
        address << ['https://example.org/@scope/a', 'https://example.org:8443/a@2', 'ssh://git@example.org/a', 'http://[::1]/a@2']
    }
}
