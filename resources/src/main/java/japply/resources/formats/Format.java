package japply.resources.formats;

import japply.catalog.text.Text;
import japply.resources.edit.Editing;

/** A kind of configuration file in which a key can be set. {@link Formats} lists them. */
public interface Format {
    /** The text as the request wants it. Throws a {@link Failure} rather than guess. */
    Text edit(Text text, Request request, Editing editing);

    /** Whether a blank ends a key in this file, so that "SetEnv A=b" is about SetEnv. */
    default boolean separatesByBlanks(Text text) {
        return false;
    }
}
