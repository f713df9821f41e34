package japply.spec.language

import japply.spec.support.Workspace

class CachedSecretsSpec extends Workspace {
    String getCache() {
        new File(scratch, 'cache/manifests').listFiles()*.getText('ISO-8859-1')?.join() ?: ''
    }

    def 'the cache holds nothing of: #manifest'() {
        given:
        write('role.groovy', "define('key') { name, a -> file name, content: a.text, sensitive: true }")
        write('site.groovy', manifest)

        expect:
        japply('validate', 'site.groovy').code == 0
        !cache.contains('hunter2')

        where:
        manifest << [
            "user 'shop', password: 'hunter2'",
            'def hash = "\\$6\\$hunter2"; user \'shop\', password: hash',
            "if (false) { user 'shop', password: 'hunter2' }",
            "if (false) { file 'key', content: secret('hunter2') }",
            "file 'key', content: 'hunter2', sensitive: true",
            "include 'role.groovy'; key 'k', text: 'hunter2'",
        ]
    }

    def 'a manifest that takes its password from a parameter is cached'() {
        given:
        write('site.groovy', "user 'shop', password: params.hash")

        expect:
        japply('validate', 'site.groovy', '-P', 'hash=hunter2').code == 0
        cache.contains('params.hash')
        !cache.contains('hunter2')
    }
}
