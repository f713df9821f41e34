package japply.spec.language

import japply.spec.support.Workspace

/** Attributes that would never reach the body of a defined type. */
class DefinedTypeSlipsSpec extends Workspace {
    def 'an attribute that would be lost is refused: #attribute'() {
        when:
        def run = apply("define('conf') { $body }\nconf 'key', $attribute")

        then:
        run.code == 1
        run.err.contains('site.groovy:2')
        run.err.contains(says)
        !file('key').exists()

        where:
        body                                           | attribute         | says
        "name -> file name, content: 'x'"              | "mode: '0600'"    | "cannot read 'mode'"
        "n, a -> file n, content: 'x', mode: a.mode"   | "mdoe: '0600'"    | "did you mean 'mode'?"
        "n, a -> file n, content: 'x'"                 | "onlyfi: 'false'" | "did you mean 'onlyif'?"
    }

    def 'an attribute that is read, or is like none that is, passes: #body'() {
        expect:
        apply("define('conf') { $body }\nconf 'key', $attribute").code == 2

        where:
        body                                                           | attribute
        "name -> file name, content: 'x'"                              | "tag: 'a'"
        'n, a -> file n, *: a'                                         | "content: 'x'"
        "n, a -> file n, content: a.port ?: 'x'"                       | "host: 'h'"
        "n, a -> file n, content: a.user ?: 'x', onlyif: { a.users }"  | "users: 'u'"
        'n, a -> file n, content: a.asked + a.size'                    | "asked: 'x', size: 'y'"
    }
}
