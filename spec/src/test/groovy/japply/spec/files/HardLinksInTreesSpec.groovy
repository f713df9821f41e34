package japply.spec.files

import japply.spec.support.Workspace

/** A folder that has one file under two names. */
class HardLinksInTreesSpec extends Workspace {
    def setup() {
        write('d/a', 'old')
        sh('ln d/a d/b')
    }

    def 'a recursive mode is set once'() {
        when:
        converge("file 'd', recurse: true, mode: '0600'")

        then:
        sh('stat -c %a:%h d/a d/b') == '600:2\n600:2'
    }

    def 'a copy of #sources with purge: #purge leaves #left'() {
        given:
        sources.each { write("src/$it", 'new') }

        when:
        converge("file 'd', source: 'src', recurse: true, mode: '0600', purge: $purge")

        then:
        file('d').listFiles().collectEntries { [it.name, it.text] } == left

        where:
        sources    | purge | left
        ['a', 'b'] | false | [a: 'new', b: 'new']
        ['a']      | false | [a: 'new', b: 'new']
        ['a']      | true  | [a: 'new']
    }

    def 'different sources for the two names fail before anything is written'() {
        given:
        write('src/a', 'old')
        write('src/b', 'new')

        when:
        def run = apply("file 'd', source: 'src', recurse: true")

        then:
        run.code == 4
        run.err.contains('are hard links to one file')
        read('d/a') == 'old'
    }

    def 'a log is rotated under one of its names'() {
        when:
        converge("rotate 'd'")

        then:
        file('d').listFiles().collectEntries { [it.name, it.text] } == [a: '', 'a.1': 'old', b: '']
    }
}
