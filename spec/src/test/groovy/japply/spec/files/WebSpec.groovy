package japply.spec.files

import com.sun.net.httpserver.HttpServer
import japply.spec.support.Machine
import japply.spec.support.Workspace
import spock.lang.Requires

class WebSpec extends Workspace {
    HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.loopbackAddress, 0), 0)
    List<String> requests = [].asSynchronized()
    String address = "http://127.0.0.1:$server.address.port"

    def setup() {
        write('f', 'old')
        server.createContext('/') { exchange ->
            String path = exchange.requestURI.path
            requests << "$exchange.requestMethod $path".toString()
            exchange.responseHeaders.add('Location', path == '/loop' ? '/loop' : '/file')
            if (path != '/silent') {
                exchange.sendResponseHeaders(['/moved': 302, '/loop': 302, '/gone': 404][path] ?: 200, path == '/cut' ? 100 : 3)
                exchange.responseBody.tap { write('new'.bytes) }.flush()
                exchange.close()
            }
        }
        server.start()
    }

    def cleanup() {
        server.stop(0)
    }

    def 'a download follows a redirect, and is not repeated once its checksum fits'() {
        when:
        converge("file 'f', source: '$address/moved', checksum: 'sha256:${'new'.digest('SHA-256')}'")

        then:
        read('f') == 'new'
        requests == ['GET /moved', 'GET /file'] * 2
    }

    def 'a download of #path leaves the old file'() {
        expect:
        with(apply("file 'f', source: '$address$path', timeout: 1$more")) {
            code == 4
            err.contains(says)
        }
        read('f') == 'old'

        where:
        path      | more                          | says
        '/gone'   | ''                            | '404'
        '/cut'    | ''                            | '/cut failed'
        '/silent' | ''                            | 'timed out'
        '/loop'   | ''                            | 'redirects more than'
        '/file'   | ", checksum: '${'0' * 64}'"   | 'checksum is'
    }

    @Requires({ Machine.has('openssl') })
    def "https trusts the machine's authorities and no others"() {
        given:
        int port = Machine.freePort()
        write('served', 'new')
        write('site.groovy', "file 'f', source: 'https://127.0.0.1:$port/served'")

        expect:
        shell("""
            openssl req -x509 -newkey rsa:2048 -nodes -keyout key -out cert -subj /CN=test -addext subjectAltName=IP:127.0.0.1 2>/dev/null
            openssl s_server -WWW -accept 127.0.0.1:$port -key key -cert cert > log 2>&1 &
            until grep -q ACCEPT log; do sleep 0.05; done
            japply site.groovy >/dev/null 2>&1; cat f; SSL_CERT_FILE=cert japply -q site.groovy; cat f; kill \$!
        """).out == 'oldnew'
    }

    def 'http_check of #path with #attributes exits with #code'() {
        expect:
        apply("http_check '$address$path', $attributes").code == code

        where:
        path      | attributes                  | code
        '/moved'  | 'status: 200'               | 0
        '/moved'  | 'status: [301, 302]'        | 0
        '/gone'   | 'tries: 2, try_sleep: 0'    | 4
        '/silent' | 'timeout: 0.3'              | 4
    }

    def 'a preview sends no POST, and does not fail on a server that a command would start'() {
        expect:
        apply("http_check '$address/file', method: 'POST'", '--noop').code == 0
        requests == []
        apply("http_check '$address/file', method: 'POST'").code == 0
        requests == ['POST /file']
        apply("exec 'true'\nhttp_check '$address/gone'", '--noop', '--json').json.resources[1].uncertain
    }
}
