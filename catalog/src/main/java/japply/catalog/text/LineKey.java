package japply.catalog.text;

/** Says what a line is looked up by. Keep each in a constant: texts index their lines per instance. */
public interface LineKey {
    LineKey WHOLE_LINE = line -> line;

    String of(String line);
}
