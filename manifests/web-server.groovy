// A web server from nothing, on Debian or Ubuntu. It needs root. Preview it first: --noop.
def port = params.port ?: 8080

def nginx = pkg 'nginx'
user 'shop', system: true, home: '/srv/shop', shell: '/usr/sbin/nologin'

file '/srv/shop', ensure: directory, owner: 'shop', group: 'shop', mode: '0755'
file '/srv/shop/index.html', content: '<h1>Open</h1>\n', owner: 'shop', mode: '0644'

def site = file '/etc/nginx/conf.d/shop.conf', template: 'templates/shop.conf.mustache', require: nginx,
    data: [port: port, root: '/srv/shop', names: ['localhost', facts.networking.fqdn].unique()]

def check = exec 'nginx -t', refreshonly: true, subscribe: site
def server = service 'nginx', ensure: running, enable: true, subscribe: site, require: check

http_check "http://127.0.0.1:$port/", tries: 5, require: server
