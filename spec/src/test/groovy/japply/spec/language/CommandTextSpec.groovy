package japply.spec.language

import japply.spec.support.Workspace

/** Values in commands that are joined or trimmed. */
class CommandTextSpec extends Workspace {
    def 'a joined value stays text: #declaration'() {
        when:
        apply("def v = 'a; touch ran'\n" + declaration.replace('COMMAND', '\'touch \' + "$v"'))

        then:
        file('a; touch ran').exists()
        !file('ran').exists()

        where:
        declaration << [
            "service 'none', provider: 'init', ensure: running, status: 'false', start: COMMAND",
            "def own = [start: COMMAND]; service 'none', provider: 'init', ensure: running, status: 'false', *: own",
            "notice 'n', onlyif: ['true', COMMAND]",
            "exec 'e', command: v ? COMMAND : 'true'",
            'exec COMMAND',
        ]
    }

    def 'a command has the text that Groovy gives elsewhere: #expression'() {
        when:
        apply("def v = $value\nexec 'e', command: $expression")

        then:
        read('out') == written

        where:
        value              | expression                                          | written
        "' a; b \\n'"      | '"printf >out %s $v".trim()'                        | ' a; b'
        "' a; b '"         | '\'printf >out %s \' + "$v".strip()'                | 'a; b'
        "'a\\n  |b; c'"    | '"  |printf >out %s $v".stripMargin()'              | 'a\nb; c'
        "'a\\n   b; c'"    | '"  printf >out %s $v".stripIndent()'               | 'a\n b; c'
        "['a b', 'c']"     | '" printf >out %s- $v ".trim()'                     | 'a b-c-'
        "'a; b '"          | '"printf >out ${raw("%s $v")}".trim()'              | 'a; b'
    }
}
