package japply.spec.editors

import japply.catalog.Manifest
import japply.catalog.schema.ResourceType
import japply.catalog.text.Text
import japply.resources.edit.Editing
import japply.resources.edit.TextEdit
import java.nio.file.Path

/** Runs the editor of a type on a text, with no manifest, applier or file. */
class Editors {
    private static final Path FILE = Path.of('/sample')

    /** The edited text. It also checks that editing that text again changes nothing. */
    static String edit(ResourceType type, Map attributes, String before) {
        def source = new Manifest('site', '', FILE.parent, FILE.parent).at(0)
        def values = type.schema().read('A', attributes + [path: FILE.toString()], source, []) { throw it }.values()
        TextEdit editor = type.factory().create(values, []).edit
        def editing = new Editing(FILE, null, null, attributes.strict == true)
        Text after = editor.apply(Text.of(before), editing)
        assert editor.apply(after, editing).characters() == after.characters()
        after.characters()
    }
}
