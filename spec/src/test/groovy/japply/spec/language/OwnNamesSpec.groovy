package japply.spec.language

import japply.dsl.declare.TypeNames
import japply.dsl.script.Functions
import japply.dsl.script.ManifestScript
import japply.resources.all.BuiltInTypes
import japply.spec.support.Workspace
import java.lang.reflect.Modifier

/** A built-in name that is not reserved yields to a manifest's own use of it. */
class OwnNamesSpec extends Workspace {
    static final List<String> YIELDING = new BuiltInTypes().names().findAll { !TypeNames.isReserved(it) } + Functions.NAMES
    static final String BODY = '{ title -> notice "own $title" }'

    def 'every newer name yields to #own'() {
        when:
        def run = apply(YIELDING.collect { manifest.replace('NAME', it).replace('BODY', BODY) }.join('\n'), '--noop')

        then:
        YIELDING.every { run.all.contains("own a-$it") }
        run.code in [0, 2]

        where:
        own                     | manifest
        'a define'              | "define('NAME') BODY; NAME 'a-NAME'; notice 'z NAME', require: 'NAME[a-NAME]'"
        'a define further down' | "define('my_NAME') { NAME 'a-NAME' }; define('NAME') BODY; my_NAME 'x'"
        'a guarded define'      | "if (!defined('NAME')) { define('NAME') BODY }; NAME 'a-NAME'"
        'a method'              | "NAME 'a-NAME'; def NAME(title) { notice \"own \$title\" }"
        'a variable'            | "def NAME = [BODY][0]; NAME 'a-NAME'"
        'a parameter'           | "def all_NAME = [BODY]; all_NAME.each { NAME -> NAME 'a-NAME' }"
        "a delegate's method"   | "new Expando(NAME: BODY).with { NAME 'a-NAME' }"
    }

    def 'an included define wins in a manifest that is kept as data, and gets real patterns'() {
        given:
        write('types.groovy', 'define("cron_file") { title, args -> notice "own ${"aa".replaceAll(args.match, title)}" }')
        write('data.groovy', "cron_file 'b', match: ~/a/\nnotice 'z', require: 'cron_file[b]'\n")

        expect:
        (1..2).every { apply("include '$work/types.groovy'; include '$work/data.groovy'", '--noop').all.contains('own bb') }
    }

    def 'a missing parameter reaches the define as null'() {
        expect:
        apply('define("cron_file") { title, args -> notice "own ${args.a ?: 7}" }; cron_file "x", a: params.a').all.contains('own 7')
    }

    def 'a use above the define is refused, and does not reach the built-in type'() {
        when:
        def run = apply("cron_file 'a', command: 'true'\ndefine('cron_file') $BODY", '--noop')

        then:
        run.code == 1
        run.all.contains('must come before its use')
    }

    def 'no new function is a method of the script, where it would hide a define'() {
        expect:
        ManifestScript.declaredMethods.findAll { Modifier.isPublic(it.modifiers) && !Modifier.isStatic(it.modifiers) }*.name
            .findAll { !TypeNames.isReserved(it) } as Set ==
            ['getParams', 'getFacts', 'methodMissing', 'propertyMissing', 'setProperty'] as Set
    }
}
