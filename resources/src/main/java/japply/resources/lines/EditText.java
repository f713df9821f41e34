package japply.resources.lines;

import japply.catalog.Failure;
import japply.catalog.plan.Code;
import japply.catalog.plan.Resource;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Interpolated;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.ResourceType;
import japply.catalog.schema.Values;
import japply.resources.edit.FileEdit;
import java.nio.file.Path;
import java.util.List;

/** An edit that the manifest writes itself, as a closure from the old text to the new. */
public final class EditText {
    private static final Attribute<Path> PATH = FileEdit.PATH.orTitle();
    private static final Attribute<Code> EDIT = Attribute.of(
                    "edit",
                    Kinds.CODE,
                    "Gets the file's text and returns the new one. Write it after the call: `edit_text('path') { text -> ... }`.")
            .required();

    public static final ResourceType TYPE = FileEdit.type(
            "edit_text",
            "Edits a file with Groovy code. Running the code again on its result must change nothing.",
            "edit_text('hosts') { text -> text.replace('old.example', 'new.example') }",
            EditText::create,
            PATH,
            EDIT);

    private EditText() {}

    private static Resource create(Values values) {
        return new FileEdit(values.get(PATH), values, FileEdit.IfMissing.FAIL, (text, editing) -> {
            String before = text.joined();
            Object after = editing.view().evaluate(values.get(EDIT), before);
            if (!(after instanceof CharSequence || after instanceof Interpolated)) {
                throw new Failure(values.source() + ": the closure must return the new text: "
                        + Kinds.expected("text", after).getMessage()
                        + (after instanceof List ? "; .join('\\n') + '\\n' makes text of lines" : ""));
            }
            return before.equals(after.toString()) ? text : text.withJoined(after.toString());
        });
    }
}
