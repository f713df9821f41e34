package japply.spec.support

/** Shell functions that start real SSH servers on loopback, for a script that runs in a mount namespace of its own. */
class Sshd {
    /** After {@code serve PORT}, {@code ssh -F ssh_config} logs in there as root. The servers end with the script. */
    static final String FUNCTIONS = '''
        mount -t tmpfs none /run; mkdir /run/sshd
        ssh-keygen -q -t ed25519 -N '' -f key
        printf '%s\\n' "IdentityFile $PWD/key" 'StrictHostKeyChecking no' 'UserKnownHostsFile /dev/null' 'LogLevel ERROR' > ssh_config
        trap 'kill $(jobs -p)' EXIT
        serve() {
            "$(command -v sshd)" -D -f /dev/null -h "$PWD/key" -o "ListenAddress 127.0.0.1:$1" -o "AuthorizedKeysFile $PWD/key.pub" \\
                -o 'StrictModes no' -o 'PidFile none' -o 'UsePAM yes' -o 'Subsystem sftp internal-sftp' \\
                -o "SetEnv HOME=$HOME" >/dev/null 2>&1 &
            for _ in $(seq 100); do ssh -F ssh_config -o BatchMode=yes -p "$1" 127.0.0.1 true 2>/dev/null && return; sleep 0.1; done
            return 1
        }
    '''.stripIndent()
}
