package japply.resources.formats;

import japply.catalog.text.Text;
import japply.resources.edit.Editing;

/** A kind of configuration file in which a key can be set. {@link Formats} lists them. */
public interface Format {
    /** The text as the request wants it. Throws a {@link Failure} rather than guess. */
    Text edit(Text text, Request request, Editing editing);

    /** A value that asks for exactly this text, in a format where {@code $NAME} would otherwise be expanded. */
    default String unexpanded(String value) {
        return value;
    }

    /** Whether a blank ends a key in this file, so that "SetEnv A=b" is about SetEnv. */
    default boolean separatesByBlanks(Text text) {
        return false;
    }
}
