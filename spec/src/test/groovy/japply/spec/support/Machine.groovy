package japply.spec.support

/** What this machine offers the specs. In CI everything counts as present, so that nothing is skipped unseen. */
class Machine {
    // To share the specs among its forks, Maven first loads them itself, from spec/target/test-classes and without the property.
    static final File ROOT = new File(System.getProperty('japply.root') ?:
        "${new File(Machine.protectionDomain.codeSource.location.toURI())}/../../..".toString()).canonicalFile
    static final String LAUNCHER = "$ROOT/bin/japply"
    static final String SEARCH = "${System.getenv('PATH')}:/usr/sbin:/sbin"
    static final boolean CI = System.getenv('CI') == 'true'

    static boolean has(String... programs) {
        CI || programs.every { program -> SEARCH.split(':').any { new File(it, program).canExecute() } }
    }

    static boolean hasFile(String path) {
        CI || new File(path).canRead()
    }

    static boolean isRoot() {
        CI || System.getProperty('user.name') == 'root'
    }

    static boolean canMount() {
        CI || (root && has('unshare') && ['unshare', '--mount', 'true'].execute().waitFor() == 0)
    }

    static boolean canBox() {
        CI || (root && has('unshare', 'nsenter', 'setpriv', 'pivot_root', 'pgrep', 'ip') &&
            ['unshare', '--mount', '--pid', '--net', '--uts', '--ipc', '--cgroup', '--fork', 'true'].execute().waitFor() == 0)
    }

    static boolean canBoot() {
        CI || (canBox() && hasFile('/lib/systemd/systemd') && new File('/proc/self/mounts').text.contains(' cgroup2 rw'))
    }

    static int freePort() {
        new ServerSocket(0, 1, InetAddress.loopbackAddress).withCloseable { it.localPort }
    }
}
