package japply.spec.safety

import japply.spec.support.Workspace

class SecretsSpec extends Workspace {
    def 'a secret #place shows nowhere'() {
        given:
        write('f', 'PASS=0ld-pw\nUSER=a\n')
        write('t', 'pass={{pw}}\n')
        String manifest = "def pw = secret(\"s3c'ret\")\n$use"

        when:
        String shown = [apply(manifest, '--noop', '-v'), apply(manifest, '--json', '-v', '--debug')]*.all.join()
        shown += japply('history', '--json').json.runs.collect { japply('history', it.run).all }.join() + japply('undo', '--noop').all
        shown += japply('graph', 'site.groovy').all + (file('log').exists() ? read('log') : '')

        then:
        !shown.contains('s3c') && !shown.contains('0ld-pw')
        shell('grep -r s3c ../cache').out.replaceAll(/.*No such file.*\n/, '') == ''

        where:
        place                   | use
        'in an edit'            | "shellvar 'PASS', target: 'f', value: pw, log: 'log'\nshellvar 'USER', target: 'f', value: 'b'"
        'in a file that is copied' |
            "shellvar 'PASS', target: 'f', value: pw\nfile 'g', source: 'f'\nshellvar 'USER', target: 'g', value: 'b', onlyif: 'true'"
        'in a renamed file'     | "shellvar 'NEW', target: 'f', value: pw\nrename 'f', to: 'g'\nshellvar 'USER', target: 'g', value: 'b'"
        'in a copy of the manifest' | "file 'g', source: 'site.groovy'"
        'joined to a string'    | "file 'f', content: 'PASS=' + pw"
        'in a title'            | 'exec "echo $pw", logoutput: true, log: "log"'
        'in a failing guard'    | 'notice "x", unless: "no-such-program $pw"'
        "in another's output"   | "exec 'grep def site.groovy; false'"
        'in a template'         | "file 'f', template: 't', data: [pw: pw]"
        'in a verb'             | "edit_line('f') { set_variable_values PASS: pw }"
        "in validate's output"  | "shellvar 'PASS', target: 'f', value: pw, validate: 'cat f %s; false'"
        'that is printed'       | 'println pw'
        'in an exception'       | 'throw new IllegalStateException("bad $pw")'
        'beside a syntax error' | "exec 'x', stdin: secret('s3cond') cwd: 'a'"
    }

    def 'sensitive hides a resource that has no secret'() {
        when:
        def run =
            apply("file 'f', content: 'hush', sensitive: true\nexec 'x', command: 'echo hush; false', sensitive: true", '-v', '--json')

        then:
        run.code == 6
        !run.all.contains('hush')
    }
}
