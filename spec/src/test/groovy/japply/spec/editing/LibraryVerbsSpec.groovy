package japply.spec.editing

import japply.spec.support.Workspace

/** The expected texts are model-labelled, from the descriptions of CFEngine's bundles. */
class LibraryVerbsSpec extends Workspace {
    def '#verb'() {
        given:
        write('f', before)

        when:
        converge("edit_line('f') { $verb }")

        then:
        read('f') == after

        where:
        verb                                              | before                     | after
        "lines_present(['a', 'b'])"                       | 'b\n'                      | 'b\na\n'
        "append_if_no_lines(['a', 'b'])"                  | 'a\n'                      | 'a\nb\n'
        "set_escaped_user_field 'a.b', 2, 'x'"            | 'aXb:1\na.b:1\n'           | 'aXb:1\na.b:x\n'
        "maintain_key_values([a: 2, b: 3, c: 4], '=')"    | ' a = 1\nab=1\n#b=1\nc=\n' | ' a = 2\nab=1\n#b=1\nc=4\nb=3\n'
        "replace_uncommented_substrings '#;', 'a', 'b'"   | 'a a ; a\n# a\n'           | 'b b ; a\n# a\n'
        "replace_uncommented_substrings '0-9', 'a1', 'b'" | 'a1 2 a1\n'                | 'b 2 a1\n'
    }
}
