// Edits three nginx files, then has nginx check them. Run with --rollback-on-failure, a failed check puts all three back.
def dir = params.dir ?: 'samples'

def edits = bundle('nginx files') {
    replace 'workers', path: "$dir/nginx/nginx.conf", regexp: /^worker_processes .*;/, replace: 'worker_processes auto;'
    file_line 'gzip', path: "$dir/nginx/gzip.conf", match: /^gzip /, line: 'gzip on;'
    lineinfile 'uploads', path: "$dir/nginx/site.conf", insertafter: /^server {/, line: '    client_max_body_size 20m;'
}

exec 'check nginx', command: params.check ?: 'nginx -t', refreshonly: true, subscribe: edits
