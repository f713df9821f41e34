package japply.spec.support

/** Lets a script change the system's folders: in its mount namespace, all writes go to layers in memory. */
class Overlay {
    static final String SETUP = '''
        set -e
        mkdir ../layers; mount -t tmpfs none ../layers; layers=$(cd ../layers; pwd)
        for folder in etc usr var home srv; do
            mkdir "$layers/$folder" "$layers/$folder.work"
            mount -t overlay overlay -o "lowerdir=/$folder,upperdir=$layers/$folder,workdir=$layers/$folder.work" "/$folder"
        done
        mount -t tmpfs none /run
        set +e
        run() { japply --detailed-exitcodes -q "${@:2}" -e "$1"; echo "exit $?"; }
    '''.stripIndent()

    /** {@code deb NAME VERSION} builds a package from NAME.root, if any, and offers it from the only repository. */
    static final String PACKAGES = '''
        mkdir repository; rm -rf /etc/apt/sources.list.d/* /var/lib/apt/lists/*
        echo "deb [trusted=yes] file:$PWD/repository ./" > /etc/apt/sources.list
        echo 'APT::Sandbox::User "root";' > /etc/apt/apt.conf.d/99root
        deb() {
            mkdir -p "$1.root/DEBIAN"
            printf 'Package: %s\\nVersion: %s\\nArchitecture: all\\nMaintainer: japply\\nDescription: sample\\n' "$1" "$2" \\
                > "$1.root/DEBIAN/control"
            dpkg-deb -b "$1.root" "repository/$1_$2.deb" >/dev/null
            (cd repository; cat "../$1.root/DEBIAN/control"; echo "Filename: ./$1_$2.deb"; echo "Size: $(stat -c %s "$1_$2.deb")"
             echo "SHA256: $(sha256sum < "$1_$2.deb" | cut -c-64)"; echo) >> repository/Packages
            apt-get -qq update >/dev/null 2>&1
        }
    '''.stripIndent()
}
