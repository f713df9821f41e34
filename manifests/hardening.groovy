// About forty hardening rules for a Debian server. Read them, and preview them with --noop, before you apply them:
// they turn off SSH logins by password, and close every port but those in -P ports.
// Rules are tagged, so --tags ssh or --skip-tags firewall picks some.
include 'japply:nftables'

def live = param 'live', type: 'boolean', default: true,
    help: 'With false only files change, as when building an image: the kernel, mounts, firewall and services stay.'
def ports = param 'ports', type: 'list', default: [22], help: 'The TCP ports that stay open.'

bundle('kernel settings', tag: 'kernel') {
    [
        'kernel.randomize_va_space': 2,
        'kernel.kptr_restrict': 2,
        'kernel.dmesg_restrict': 1,
        'fs.suid_dumpable': 0,
        'fs.protected_hardlinks': 1,
        'fs.protected_symlinks': 1,
        'net.ipv4.tcp_syncookies': 1,
        'net.ipv4.icmp_echo_ignore_broadcasts': 1,
        'net.ipv4.conf.all.accept_redirects': 0,
        'net.ipv4.conf.all.send_redirects': 0,
        'net.ipv4.conf.all.accept_source_route': 0,
        'net.ipv4.conf.all.log_martians': 1,
    ].each { key, value -> sysctl key, value: value, apply: live }

    kernel_module(['cramfs', 'freevxfs', 'hfs', 'dccp', 'rds', 'tipc'], ensure: 'blacklisted', apply: live)
}

bundle('ssh', tag: 'ssh') {
    // sshd -t refuses to check anything without this folder, which its service makes only when it starts.
    def privileges = file '/run/sshd', ensure: directory
    def settings = [
        PermitRootLogin: 'prohibit-password',
        PasswordAuthentication: 'no',
        PermitEmptyPasswords: 'no',
        HostbasedAuthentication: 'no',
        X11Forwarding: 'no',
        MaxAuthTries: 4,
        LoginGraceTime: 60,
        ClientAliveInterval: 300,
        LogLevel: 'VERBOSE',
    ].collect { key, value -> sshd_config key, value: value, validate: 'sshd -t -f %s', require: privileges }
    if (live) {
        service 'ssh', reload: true, subscribe: settings
    }
}

bundle('accounts', tag: 'accounts') {
    [PASS_MAX_DAYS: 365, PASS_MIN_DAYS: 1, UMASK: '027'].each { key, value ->
        setting key, path: '/etc/login.defs', value: value
    }
    file '/etc/security/limits.d/no-core-dumps.conf', content: '* hard core 0\n', mode: '0644'
    file '/etc/sudoers.d/hardening', content: 'Defaults use_pty\n', mode: '0440', validate: 'visudo -cf %s',
        onlyif: 'test -d /etc/sudoers.d'
    file(['/etc/issue', '/etc/issue.net'], content: 'Authorised use only.\n')
}

// Without ensure or content, a file that does not exist is not made.
bundle('permissions', tag: 'permissions') {
    file(['/etc/passwd', '/etc/group'], owner: 'root', group: 'root', mode: '0644')
    file(['/etc/shadow', '/etc/gshadow'], owner: 'root', group: 'shadow', mode: '0640')
    file(['/etc/crontab', '/etc/cron.d'], owner: 'root', mode: 'go=')
}

mount '/dev/shm', device: 'tmpfs', fstype: 'tmpfs', options: ['nodev', 'nosuid', 'noexec'], tag: 'mounts',
    ensure: live ? 'mounted' : 'present'

pkg(['telnetd', 'rsh-server'], ensure: purged, tag: 'packages')

if (live) {
    bundle('firewall', tag: 'firewall') {
        firewall 'main', require: pkg('nftables')
        firewall_rule 'open ports', port: ports
        firewall_rule 'ping', protocol: 'icmp'
    }
}
