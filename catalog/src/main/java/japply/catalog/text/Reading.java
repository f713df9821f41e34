package japply.catalog.text;

/** What a parser made of a text. It is kept with the text, so that many edits of one file need not parse it again. */
public interface Reading {
    /** Makes the checks that were put off until the file is written, and throws a failure if one does not hold. */
    void confirm();
}
