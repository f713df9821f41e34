package japply.resources.edit;

import japply.catalog.text.Text;

/** A change of a file's text. It returns the very same text when there is nothing to do. */
public interface TextEdit {
    Text apply(Text text, Editing editing);
}
