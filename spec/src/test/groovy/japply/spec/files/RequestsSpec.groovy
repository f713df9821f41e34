package japply.spec.files

import com.sun.net.httpserver.HttpExchange
import com.sun.net.httpserver.HttpServer
import japply.resources.web.Redirects
import japply.resources.web.Route
import japply.spec.support.Machine
import japply.spec.support.Workspace
import spock.lang.Requires

/** What servers and proxies get to see of a request. */
class RequestsSpec extends Workspace {
    List<Map<String, String>> seen = [].asSynchronized()
    List<HttpServer> servers = []
    String first = serve('first')
    String second = serve('second')

    /** Starts a server that also passes for a proxy. It redirects to what follows {@code ?to=}. */
    String serve(String name) {
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.loopbackAddress, 0), 0)
        server.createContext('/') { HttpExchange exchange ->
            seen << exchange.requestHeaders.collectEntries { key, values -> [key.toLowerCase(), values.join()] } +
                [server: name, target: exchange.requestURI.toString()]
            String next = exchange.requestURI.rawQuery?.find(/(?<=^to=).*/)
            exchange.responseHeaders.add('Location', next ?: '/')
            exchange.sendResponseHeaders(next ? 302 : exchange.requestURI.path == '/locked' ? 401 : 200, 0)
            exchange.responseBody.write(exchange.requestHeaders.getFirst('Accept').bytes)
            exchange.close()
        }
        servers << server.tap { it.start() }
        "127.0.0.1:$server.address.port"
    }

    def cleanup() {
        servers*.stop(0)
    }

    static String basic(String login) {
        'Basic ' + login.getBytes('UTF-8').encodeBase64()
    }

    def 'a login and private headers stay with their server'() {
        when:
        def run = apply("""file 'f', source: 'http://b%40b:p%3A+%C3%A9@$first/?to=/?to=http://$second/',
            headers: ['X-Key': 'k', Accept: 'a/b']""")

        then:
        run.code == 2
        seen*.server == ['first', 'first', 'second']
        seen*.authorization == [basic('b@b:p:+é')] * 2 + [null]
        seen*.'x-key' == ['k', 'k', null]
        read('f') == 'a/b'
    }

    def 'downloads that differ in their headers are fetched apart'() {
        when:
        converge(['a', 'b'].collect { "file '$it', source: 'http://$first/', headers: [Accept: '$it']\n" }.join())

        then:
        [read('a'), read('b')] == ['a', 'b']
    }

    def 'http_check sends Host, and reads a 401 in answer to a POST'() {
        expect:
        apply("http_check 'http://$first/locked', method: 'POST', status: 401, headers: [Host: 'shop.test']").code == 0
        seen*.host == ['shop.test']
    }

    def 'nothing shows or keeps a header of #attributes'() {
        when:
        def run = apply("file 'made', content: ''\nfile 'f', source: 'http://$first/locked', $attributes", '-v', '-P', 'token=sesame')

        then:
        run.err.contains(says)
        !(run.all + shell('find ../state ../cache -type f -exec cat {} +').out).contains('sesame')

        where:
        attributes                                   | says
        'headers: [Key: "Bearer $params.token"]'     | '401'
        "headers: [Key: 'sesame']"                   | '401'
        "headers: [Key: 'sesame\\nOther: 1']"        | 'line break'
        "headers: [Key: 'sesame', key: 'sesame']"    | 'twice'
        "headers: ['Content-Length': 'sesame']"      | 'japply itself'
        "headers: 'Key: sesame'"                     | 'expected a map'
    }

    def 'the variables #variables lead to the #server server'() {
        given:
        environment += variables.collectEntries { name, value -> [name, value.replace('PROXY', second)] }

        expect:
        apply("http_check 'http://$first/'").code == 0
        seen*.server == [server]

        where:
        variables                                        | server
        [http_proxy: 'http://PROXY/']                    | 'second'
        [http_proxy: '', HTTP_PROXY: 'PROXY']            | 'second'
        [http_proxy: 'PROXY', HTTP_PROXY: 'no proxy']    | 'second'
        [https_proxy: 'PROXY']                           | 'first'
        [http_proxy: 'PROXY', NO_PROXY: 'a, 127.0.0.1']  | 'first'
    }

    def "a proxy's login goes to the proxy alone"() {
        given:
        environment += [http_proxy: "http://p:%2F@$second".toString(), no_proxy: '127.0.0.1']
        String byName = first.replace('127.0.0.1', 'localhost')

        expect:
        apply("file 'f', source: 'http://u:w@$byName/?to=http://$first/'").code == 2
        seen*.target == ["http://$byName/?to=http://$first/", '/']*.toString()
        seen*.'proxy-authorization' == [basic('p:/'), null]
        seen*.authorization == [basic('u:w'), null]
    }

    def 'a proxy of the form #form is neither passed over nor shown'() {
        given:
        environment.http_proxy = form.replace('PROXY', second).replace('CLOSED', "127.0.0.1:${Machine.freePort()}")

        expect:
        with(apply("http_check 'http://$first/'")) {
            code == 4
            err.contains('http_proxy') && !err.contains('sesame')
        }
        seen == []

        where:
        form << ['socks5://p:sesame@PROXY', 'p:sesame@CLOSED']
    }

    @Requires({ Machine.has('openssl') })
    def 'https goes through the tunnel of a proxy that wants a login'() {
        given:
        int port = Machine.freePort()
        def proxy = new ServerSocket(0, 9, InetAddress.loopbackAddress)
        Thread.startDaemon { tunnel(proxy, port) }
        write('served', 'new')
        write('site.groovy', "file 'f', source: 'https://127.0.0.1:$port/served'")

        expect:
        shell("""
            openssl req -x509 -newkey rsa:2048 -nodes -keyout key -out cert -subj /CN=test -addext subjectAltName=IP:127.0.0.1 2>/dev/null
            openssl s_server -WWW -accept 127.0.0.1:$port -key key -cert cert > log 2>&1 &
            until grep -q ACCEPT log; do sleep 0.05; done
            export SSL_CERT_FILE=cert
            https_proxy=p:wrong@127.0.0.1:$proxy.localPort japply site.groovy 2>&1 | grep -o 'answered 407'
            https_proxy=p:%C3%A9@127.0.0.1:$proxy.localPort japply -q site.groovy; cat f; kill \$!
        """).out == 'answered 407\nnew'

        cleanup:
        proxy.close()
    }

    /** Refuses clients until one has the right login, and connects that one to the port. */
    static void tunnel(ServerSocket proxy, int port) {
        while (true) {
            Socket client = proxy.accept()
            String head = ''
            while (!head.endsWith('\r\n\r\n')) {
                head += (char) new DataInputStream(client.inputStream).readUnsignedByte()
            }
            if (head.contains(basic('p:é'))) {
                def server = new Socket(InetAddress.loopbackAddress, port)
                client.outputStream.write('HTTP/1.1 200 OK\r\n\r\n'.bytes)
                Thread.startDaemon { client.inputStream.transferTo(server.outputStream) }
                server.inputStream.transferTo(client.outputStream)
                client.shutdownOutput()
                return
            }
            client.outputStream.write('HTTP/1.1 407 No\r\nProxy-Authenticate: Basic realm="p"\r\nConnection: close\r\n\r\n'.bytes)
            client.close()
        }
    }

    def 'no_proxy=#list exempts #host: #exempt'() {
        expect:
        Route.isExempt(host, list) == exempt

        where:
        host          | list             | exempt
        'a.shop.test' | 'x, SHOP.test'   | true
        'shop.test.'  | '.shop.test'     | true
        'myshop.test' | 'shop.test,'     | false
        'shop.test'   | '*'              | true
        'a.shop.test' | '*.shop.test'    | false
        '10.1.2.3'    | '10.0.0.0/15'    | true
        '10.2.2.3'    | '10.0.0.0/15'    | false
        '10.1.2.3'    | '2.3,10.1.2.3:1' | false
        '[fd00::1]'   | 'fd00:0::/8'     | true
    }

    def 'a redirect to #location leads to #next'() {
        expect:
        Redirects.next(new URI('http://h/d/e/f?q'), location).toString() == next

        where:
        location          | next
        '?v=2'            | 'http://h/d/e/f?v=2'
        '#part'           | 'http://h/d/e/f?q'
        '../../../../g'   | 'http://h/g'
        '/a/./b/..'       | 'http://h/a/'
        'g//h?x=../y'     | 'http://h/d/e/g//h?x=../y'
        '//other:81'      | 'http://other:81/'
        'a b|\u00c3\u00a9' | 'http://h/d/e/a%20b%7C%C3%A9'
    }

    def 'a redirect from https to #location is refused'() {
        when:
        Redirects.next(new URI('https://h/'), location)

        then:
        thrown(IOException)

        where:
        location << ['http://h/', 'file:///a', 'https://']
    }
}
