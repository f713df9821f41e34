define('vhost', help: 'One nginx site, which serves a folder or passes requests on.', attributes: [
    root      : [type: 'path', default: '/', help: 'The folder to write into.'],
    port      : [type: 'integer', min: 1, max: 65535, default: 80, help: 'Where the site listens.'],
    aliases   : [type: 'list', default: [], help: 'Its other names.'],
    folder    : [type: 'path', optional: true, help: 'The files to serve.'],
    backends  : [type: 'list', default: [], help: 'The servers to pass requests to, as address:port.'],
    max_upload: [type: 'size', default: '1m', help: 'The largest request.'],
]) { name, a ->
    if ((a.folder != null) == !a.backends.isEmpty()) {
        fail "$name needs either folder or backends"
    }
    file "$a.root/etc/nginx/sites-available/$name", template: 'vhost.gtpl', data: [name: name, *: a], parents: true
    file "$a.root/etc/nginx/sites-enabled/$name", target: "../sites-available/$name", parents: true
}
