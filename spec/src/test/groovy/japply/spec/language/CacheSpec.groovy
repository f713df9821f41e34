package japply.spec.language

import japply.spec.support.Workspace

class CacheSpec extends Workspace {
    List<String> titles(Object... options) {
        japply('site.groovy', '--json', *options).json.resources*.title
    }

    List<File> entries() {
        new File(scratch, 'cache/manifests').listFiles().toList()
    }

    def 'whatever a manifest depends on is read afresh'() {
        given:
        write('site.groovy', "notice params.p\nnotice read_data('d.json').v\ninclude 'more.groovy'")

        expect:
        ['a', 'b'].every { version ->
            write('d.json', "{\"v\": \"d$version\"}")
            write('more.groovy', "notice 'i$version'").lastModified = 0
            titles('-P', "p=p$version") == ["p$version", "d$version", "i$version"]*.toString()
        }
    }

    def 'the same text in another folder has its own paths'() {
        when:
        ['a', 'b'].each { write("$it/site.groovy", "file 'f', content: ''") }
        japply('a/site.groovy')
        japply('b/site.groovy')

        then:
        entries().size() == 1
        ['a/f', 'b/f'].every { file(it).exists() }
    }

    def 'a cache that is #state only costs time'() {
        given:
        write('site.groovy', "notice 'first'")
        titles()
        sh(damage)

        expect:
        sh('japply site.groovy').readLines() == ['notice: first', '0 changed, 1 unchanged, 0 failed, 0 skipped']

        where:
        state        | damage
        'altered'    | "sed -i 's/first\\(.*\\)first/first\\1wrong/' ../cache/manifests/*"
        'cut short'  | 'truncate -s 20 ../cache/manifests/*'
        'not a folder' | 'rm -r ../cache; touch ../cache'
    }

    def 'a cache that others can write is not read'() {
        given:
        write('site.groovy', "notice 'a'")
        titles()
        File entry = entries().first()
        byte[] forged = entry.bytes
        forged[forged.toList().dropRight(8).lastIndexOf(97 as byte)] = 98
        forge(entry, forged)

        expect:
        titles() == ['b']
        sh('chmod 777 ../cache') == ''
        titles() == ['a']
    }

    static void forge(File entry, byte[] bytes) {
        def crc = new java.util.zip.CRC32().tap { update(bytes, 0, bytes.length - 8) }
        entry.bytes = java.nio.ByteBuffer.wrap(bytes).putLong(bytes.length - 8, crc.value).array()
    }

    def 'the cache is bounded'() {
        when:
        210.times { japply('validate', '-e', "notice '$it'") }

        then:
        entries().size() == 200
    }
}
