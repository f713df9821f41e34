// Hardens an SSH server, and reloads it once if anything changed. For real: -P dir=/etc -P real=yes.
def dir = params.dir ?: 'samples'

def reload = exec 'reload sshd', command: params.real ? 'systemctl reload ssh' : 'echo reloaded', refreshonly: true
def config = [path: "$dir/ssh/sshd_config", validate: params.real ? 'sshd -t -f %s' : null]

bundle('ssh hardening', notify: reload) {
    [PermitRootLogin: 'no', X11Forwarding: 'no'].each { key, value ->
        sshd_config key, value: value, *: config
    }
    sshd_config 'ForceCommand', value: 'internal-sftp', condition: 'Group sftp', *: config
}
