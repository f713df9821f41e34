// The everyday uses of Ansible's lineinfile.
def dir = params.dir ?: 'samples'

lineinfile 'enforce SELinux', path: "$dir/selinux.conf", regexp: /^SELINUX=/, line: 'SELINUX=enforcing'

lineinfile 'no games', path: "$dir/sudoers", regexp: /^%games/, state: absent

lineinfile 'wheel needs no password', path: "$dir/sudoers", regexp: /^%wheel/, line: '%wheel ALL=(ALL) NOPASSWD: ALL',
    validate: params.validate ?: 'grep -q ^root %s' // On a real machine: 'visudo -cf %s'.

lineinfile 'loopback', path: "$dir/hosts", regexp: /^127\.0\.0\.1\s/, line: '127.0.0.1 localhost', mode: '0644'

lineinfile 'printer', path: "$dir/hosts", line: '192.0.2.20 printer'

lineinfile 'port', path: "$dir/httpd.conf", regexp: /^Listen /, insertafter: /^#Listen /, line: 'Listen 8080'

lineinfile 'explain www', path: "$dir/services", regexp: /^# the web/, insertbefore: /^www\s+80/, line: '# the web server'

lineinfile 'heap', path: "$dir/java.conf", regexp: /^(.*-Xms)\d+m(.*)$/, line: '\\g<1>512m\\2', backrefs: true
