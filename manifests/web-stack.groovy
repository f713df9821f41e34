// A web stack from nothing, on Debian or Ubuntu. It needs root. See its parameters with --help, and preview it with --noop.
// The release is an archive with one top folder, which holds the static files in public/ and the program bin/shop.
param 'release', help: 'The archive of the release: a file or an address.'
param 'version', help: 'The name of the release, such as 1.4.'
param 'deploy_key', help: 'The public SSH key that may log in as shop.'
param 'port', type: 'integer', min: 1, max: 65535, default: 8080, help: 'Where nginx listens.'
param 'app_port', type: 'integer', min: 1, max: 65535, default: 9000, help: 'Where the program listens, behind nginx.'
param 'repository', default: "https://nginx.org/packages/${facts.os.name.toLowerCase()}", help: 'Where nginx comes from.'
param 'repository_key', default: 'https://nginx.org/keys/nginx_signing.key', help: 'The key that signs the repository.'
param 'suite', default: facts.os.distro.codename, help: 'The suite of the repository, or ./ if it is flat.'

pkg_repo 'nginx', url: params.repository, key: params.repository_key, suite: params.suite,
    components: params.suite == './' ? [] : ['nginx']
def nginx = pkg 'nginx'

user 'shop', system: true, home: '/home/shop', managehome: true, shell: '/bin/sh'
ssh_authorized_key 'deploy', user: 'shop', key: params.deploy_key

// Each release has a folder of its own, which root owns so that the program cannot change itself.
file(['/srv/shop', '/srv/shop/releases', '/etc/shop'], ensure: directory, mode: '0755')
def release = archive "/srv/shop/releases/$params.version", source: params.release, strip_components: 1
def current = file '/srv/shop/current', ensure: link, target: "releases/$params.version", require: release

def settings = setting 'server.port', path: '/etc/shop/settings.json', value: params.app_port, create: true, mode: '0644'

def unit = systemd_unit 'shop', require: current, content: '''\
[Unit]
Description=The shop
After=network.target

[Service]
User=shop
ExecStart=/srv/shop/current/bin/shop /etc/shop/settings.json
Restart=on-failure

[Install]
WantedBy=multi-user.target
'''
def app = service 'shop', ensure: running, enable: true, require: 'user[shop]', subscribe: [release, current, settings, unit]

def site = file '/etc/nginx/conf.d/shop.conf', template: 'templates/shop.conf.mustache', validate: 'nginx -t', require: nginx,
    data: [port: params.port, app_port: params.app_port, root: '/srv/shop/current/public',
        names: ['localhost', facts.networking.fqdn].unique()]
def server = service 'nginx', ensure: running, enable: true, subscribe: site

http_check "http://127.0.0.1:$params.port/api/health", tries: 10, require: [app, server]
