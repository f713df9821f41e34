package japply.resources.formats;

import java.util.List;

/** What a line format finds in a file, in the file's order. Nothing inside a commented-out block is listed. */
public record Outline(List<Assignment> assignments, List<Block> blocks) {}
