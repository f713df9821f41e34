package japply.spec.editing

import japply.spec.support.Result
import japply.spec.support.Workspace

/** In these tables a bar stands for the end of a line. */
class BlockFormatsSpec extends Workspace {
    static final String NGINX = 'nginx.conf'
    static final String DOVECOT = 'dovecot.conf'
    static final String APT = 'apt.conf'
    static final String APACHE = 'httpd.conf'
    static final String SSH = 'ssh_config'

    static String lines(String text) {
        text.replace('|', '\n') + '\n'
    }

    def 'in #name, setting #call turns #before into #after'() {
        given:
        write(name, lines(before))

        when:
        converge("setting $call, path: '$name'")

        then:
        read(name) == lines(after)

        where:
        [name, call, before, after] << [
            [NGINX, "'b', value: 9", 'http { a 1; b 2; c 3; } # x', 'http { a 1; b 9; c 3; } # x'],
            [NGINX, "'b', ensure: absent", 'http { a 1; b 2; c 3; }', 'http { a 1; c 3; }'],
            [NGINX, "'b', ensure: commented", 'http { a 1; b 2; }', 'http { a 1;|#b 2;|}'],
            [NGINX, "'a', value: 'z'", 'a x # one;|  y;|b 2;', 'a z;|b 2;'],
            [NGINX, "'a', value: 'x;y'", 'a 1;', 'a "x;y";'],
            [NGINX, "'a', value: 'x\"y z'", 'a "1;}";', 'a "x\\"y z";'],
            [NGINX, "'root', value: '/a b'", 'root /srv#1;', 'root "/a b";'],
            [NGINX, "'a', value: 2, section: 'location /b'", 'location /a {|a 1;|}|location /b {|a 1;|}',
                'location /a {|a 1;|}|location /b {|a 2;|}'],
            [NGINX, "'n', value: 1, section: ['http', 'server']", 'http { map a b { } server { location / { } } }',
                'http { map a b { } server { location / { } n 1; } }'],
            [NGINX, "'a', value: 2, section: 'http'", 'http {|\tb 1;|\t#server {|\t#\ta 1;|\t#}|}',
                'http {|\tb 1;|\t#server {|\t#\ta 1;|\t#}|\ta 2;|}'],
            [NGINX, "'pid', value: '/p'", 'events {|}|http {|}', 'events {|}|http {|}|pid /p;'],
            [NGINX, "'load_module', value: 'm.so'", 'events {|}', 'load_module m.so;|events {|}'],
            [NGINX, "'add_header', value: 'B 3'", 'add_header A 1;|add_header B 2;', 'add_header A 1;|add_header B 3;'],
            [NGINX, "'a', value: 2", 'init_by_lua_block { a = "}"; -- }|}|a 1;', 'init_by_lua_block { a = "}"; -- }|}|a 2;'],
            ['site', "'listen', value: 81", 'server {|  listen 80;|}', 'server {|  listen 81;|}'],
            [DOVECOT, "'a', value: 'x#y'", 'a = 1 # c', 'a = "x#y" # c'],
            [DOVECOT, "'a', value: '</k'", 'a = "1"', 'a = </k'],
            [DOVECOT, "'a', value: 3", 'a = 1 \\|# c|  2|b = }', 'a = 3|b = }'],
            [DOVECOT, "'a', value: 3", '#   a = 1|#a =', '#   a = 1|a = 3'],
            [DOVECOT, "'ssl', value: 'no'", '#service x {|#  ssl = yes|#}', '#service x {|#  ssl = yes|#}|ssl = no'],
            [DOVECOT, "'port', value: 1, section: ['service a', 'inet_listener b']", 'service a {|  user = u|}',
                'service a {|  user = u|  inet_listener b {|    port = 1|  }|}'],
            [APT, "'apt::get::yes', value: true", 'APT { Get { Yes "0"; /* Yes "2"; */ }; };|APT::Get::Yes "1";',
                'APT { Get { Yes "true"; /* Yes "2"; */ }; };|APT::Get::Yes "true";'],
            [APT, "'B', value: 'http://x;y', section: 'A'", '//A::B "1"; // c', 'A::B "http://x;y"; // c'],
            [APT, "'B', value: 2", 'A|{|  B "1";|};', 'A|{|  B "2";|};'],
            [APT, "'C', value: 2, section: 'A'", 'A {|  B "1";|};', 'A {|  B "1";|  C "2";|};'],
            [APT, "'A::B', value: 2", '// A {|//  B "1";|// };', '// A {|//  B "1";|// };|A::B "2";'],
            [APT, "'A::B', ensure: commented", 'A::B "1"; C "2";', '//A::B "1";|C "2";'],
            [APACHE, "'timeout', value: 5", 'Timeout \\|  300|<If x>|Timeout 1|</If>', 'Timeout 5|<If x>|Timeout 1|</If>'],
            [APACHE, "'DocumentRoot', value: '/a b'", 'DocumentRoot /w', 'DocumentRoot "/a b"'],
            [APACHE, "'Options', value: 'None', section: 'Directory /w'", '<Directory "/w">|\tA b|</Directory>',
                '<Directory "/w">|\tA b|\tOptions None|</Directory>'],
            [APACHE, "'Timeout', value: 5", '#<If x>|#Timeout 1|#</If>', '#<If x>|#Timeout 1|#</If>|Timeout 5'],
            [SSH, "'port', value: 2, section: 'b'", 'Host a|  Port 1|Host b|  Port=1 # c', 'Host a|  Port 1|Host b|  Port=2 # c'],
            [SSH, "'Port', value: 2", '# a|Host a|  User u|#Host b|#  Port 1', 'Port 2|# a|Host a|  User u|#Host b|#  Port 1'],
            [SSH, "'Port', value: 2, section: 'Host a'", 'Host *|  Port 1', 'Host a|  Port 2||Host *|  Port 1'],
            [SSH, "'ProxyCommand', value: 'nc'", 'ProxyCommand a # b', 'ProxyCommand nc'],
        ]
    }

    def 'in #name, setting #call is refused with: #cause'() {
        given:
        write(name, lines(before))

        when:
        Result result = apply("setting $call, path: '$name'")

        then:
        result.code == 4
        (result.out + result.err).contains(cause)
        read(name) == lines(before)

        where:
        [name, call, before, cause] << [
            [NGINX, "'a', value: 2", 'server { a 1; }|server { a 1; }', "'server' (line 1), 'server' (line 2)"],
            [NGINX, "'gzip', value: 'on'", 'events {|}|http {|}', 'name a block with section'],
            [NGINX, "'a', value: 2, section: 'server'", 'http {|}', "there is no section 'server'"],
            [NGINX, "'a', value: '1; b 2'", 'a 1;', 'put that word in quotes'],
            [NGINX, "'add_header', value: 'B 2'", 'add_header A 1;', 'may be a list'],
            [NGINX, "'a', value: 2", 'a 1;|http {', "line 2: the block 'http' is never closed"],
            [NGINX, "'a', value: 2", 'a {|' * 101 + '}' * 101, 'line 101: blocks are nested more than 100 levels deep'],
            [DOVECOT, "'port', value: 2", 'service a {|}|service b {|}', 'name a block with section'],
            [APT, "'A::L', value: 2", 'A { L { "x"; }; };', 'is a list'],
            [APT, "'B', value: 2", 'A { B "1"; }; C { B "1"; };', 'A::B, C::B'],
            [APT, "'A::B', value: 2", 'A::B "1";|#clear A;', 'line 2: this #clear'],
            [APT, "'A', value: 'x\"y'", 'A "1";', 'double quote'],
            [APACHE, "'Header', value: 'set B 2'", 'Header set A 1', 'overwrite the line about A'],
            [APACHE, "'A', value: 2", '<If x>|</Else>', 'line 2: this tag does not close'],
            [SSH, "'Port', value: 2, section: 'Host a'", 'Host *|Port 1|Host a', 'takes the first value'],
        ]
    }
}
