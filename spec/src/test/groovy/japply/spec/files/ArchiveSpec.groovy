package japply.spec.files

import japply.spec.support.Machine
import japply.spec.support.Workspace
import spock.lang.Requires

class ArchiveSpec extends Workspace {
    static final String RELEASE = '''
        mkdir -p src/app/{bin,empty,conf} && cd src/app
        echo run > bin/run && chmod 750 bin/run && echo port=1 > conf/app.ini && : > nothing
        echo accent > café && echo long > "$(printf 'é%.0s' {1..70})" && ln -s bin/run start && ln -s /etc/hostname outward
        head -c 1500000 /dev/zero > big && ln bin/run again && chmod 700 empty
        for i in 1 2 3 4 5 6 7; do echo x | dd of=holes bs=1 seek=${i}00000 status=none; done
        cd ..
        '''

    String listing(String folder) {
        sh("cd $folder; find . -mindepth 1 -printf '%p %y %m %n %l\\n' | sort; find . -type f -exec md5sum {} + | sort")
    }

    def 'it unpacks what `#pack` made as the real program does, whatever the name'() {
        given:
        sh(RELEASE + "$pack; cd ..; mv src/a.* release; mkdir real; cd real; $unpack ../release")

        when:
        converge("archive 'opt/out', source: 'release'")

        then:
        listing('opt/out') == listing('real')

        where:
        pack                               | unpack
        'tar -cSf a.x app'                 | 'tar -xpf'
        'tar --format=pax -czSf a.x ./app' | 'tar -xpf'
        'tar -cJf a.x app'                 | 'tar -xpf'
        'tar -cjf a.x -C app .'            | 'tar -xpf'
        'zip -qry a.zip app'               | 'LC_ALL=C.UTF-8 unzip -q'
    }

    def 'the later of two entries wins, and a hard link keeps the earlier content'() {
        given:
        sh('''echo 1 > a; ln a b; mkdir d; ln -s d l; tar -cf t a b d l; rm a; echo 2 > a; echo 3 > d/f; tar -rf t a l/f
            mkdir real; tar -xf t -C real''')

        when:
        converge("archive 'out', source: 't'")

        then:
        listing('out') == listing('real')
    }

    def 'drift is mended, other files and outside hard links stay, and undo takes it back'() {
        given:
        sh(RELEASE + 'tar -czf ../t app')
        def manifest = "archive 'out', source: 't', strip_components: 1"
        converge(manifest)
        def fresh = listing('out')
        sh('cd out; echo own > own; echo bad > again; ln again ../kept; chmod 600 big; rm start')
        def drifted = snapshot()

        when:
        converge(manifest)

        then:
        [read('out/own'), read('kept')] == ['own\n', 'bad\n']
        sh('mv out/own .') == '' && listing('out') == fresh

        when:
        sh('mv own out')

        then:
        japply('undo').code == 0
        snapshot() == drifted
    }

    def 'a file that another resource edits settles, and is renewed by a new archive'() {
        given:
        def manifest = '''
            file_line 'debug', path: 'out/conf', line: 'debug'
            archive 'out', source: 't'
            file 'out', ensure: directory, mode: '0750'
            file 'out/sample', ensure: absent
            '''

        expect:
        ['one', 'two'].every { version ->
            sh("echo $version | tee conf > sample; ln -f conf twin; tar -cf t conf sample twin")
            converge(manifest)
            read('out/conf') == "$version\ndebug\n"
        }
    }

    @Requires({ Machine.root })
    def 'owner and group are set, setuid is not, and creates spares the source'() {
        given:
        sh('mkdir d; echo 1 > d/a; chmod 4755 d/a; ln -s a d/l; tar -cf t d/a d/l')

        when:
        converge("archive 'out', source: 't', owner: '12', group: '34'")

        then:
        sh('stat -c %u:%g:%a out out/d out/d/a out/d/l').readLines() == ['12:34:755', '12:34:755', '12:34:755', '12:34:777']
        apply("archive 'out', source: 'gone', creates: 'out/d/a'").code == 0
    }

    def 'setuid and setgid that are left out are warned of, unless a file sets them'() {
        given:
        sh('mkdir d; echo 1 | tee d/a > d/b; chmod 4755 d/a d/b; chmod 2775 d; tar -cf t d')
        String manifest = "archive 'out', source: 't'; file 'out/d/b', mode: '4755'"

        expect:
        apply(manifest).err.contains("left out of $work/out/d (mode 2775), $work/out/d/a (mode 4755); a file")
        with(apply(manifest)) {
            code == 0
            err == ''
        }

        when:
        sh('echo 2 > d/b; tar -cf t d')
        converge(manifest)

        then:
        sh('stat -c %a out/d/a out/d/b; cat out/d/b').readLines() == ['755', '4755', '2']
    }

    def 'nothing is unpacked when #message'() {
        given:
        sh("mkdir out else; seq 2000 > a; echo b > b; $make")
        def manifest = "archive 'out', source: 't'$more"
        write('site.groovy', manifest)
        def before = snapshot()

        when:
        def result = apply(manifest)

        then:
        result.code == 4
        (result.out + result.err).contains(message)
        snapshot() == before

        where:
        make                                                       | more                      | message
        'tar -cPf t a --transform s,^,../else/, b'                 | ''                        | 'contains ..'
        'tar -cPf t $PWD/a'                                        | ''                        | 'starts with /'
        'ln -s ../else l; tar -cf t l b --transform s,^b,l/b,'     | ''                        | 'through the link'
        'mkdir d; mv b d; tar -cf t a d; ln -s ../else out/d'      | ''                        | 'would land outside'
        'ln -s l l; tar -cf t l b --transform s,^b,l/b,'           | ''                        | 'a loop of links'
        'ln a h; tar -cf t a h; tar --delete -f t a'               | ''                        | 'no earlier file'
        'mkfifo p; tar -cf t a p; rm p'                            | ''                        | 'not a file, a folder or a link'
        'tar -cf t b --transform "s,b,$(printf \'\\351\'),"'       | ''                        | 'not UTF-8'
        'tar -cf t a b; mkdir -p out/b/c'                          | ''                        | 'a folder that has entries'
        'tar -cf t b a; truncate -s 1024 t'                        | ''                        | 'damaged or cut short'
        'tar -cf t b a; echo x | dd of=t bs=1 seek=1024 conv=notrunc' | ''                     | 'it is damaged'
        'tar -czf t a; truncate -s -4 t'                           | ''                        | 'it is cut short'
        'zip -q0 t.zip a; sed s/1999/1998/ t.zip > t'              | ''                        | 'its checksum does not fit'
        'zip -qP word t.zip a; mv t.zip t'                         | ''                        | 'is encrypted'
        'gzip < a > t'                                             | ''                        | 'not a zip archive, nor a tar'
        'tar -czf t a'                                             | ", max_size: '1k'"        | 'more than 1024 bytes'
        'tar -cf t a'                                              | ', strip_components: 1'   | 'leaves nothing'
        'tar -cf t a'                                              | ", checksum: '${'0' * 64}'" | 'SHA-256 checksum is'
    }
}
