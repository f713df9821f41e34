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

    def 'a resource that fails names the calls that led to it, without their secrets'() {
        when:
        def run = apply('''define('inner') { exec 'step', command: 'false' }
            define('outer') { bundle('b') { inner 'i' } }
            outer secret('hunter2')''', '--json')

        then:
        run.err.contains('(site.groovy:1)\n  in inner[i] (site.groovy:2)\n  in outer[[secret]] (site.groovy:3)\n')
        run.resource('step').calls*.source == ['site.groovy:2', 'site.groovy:3']
        !run.all.contains('hunter2')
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
