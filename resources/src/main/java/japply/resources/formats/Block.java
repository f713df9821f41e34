package japply.resources.formats;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A section or a block of a line format.
 *
 * @param name what {@code section} calls it, such as "global" or "location /api"
 * @param header the line that opens it
 * @param end the line that closes it; where nothing does, the line after its last
 */
public record Block(@Nullable Block parent, String name, int header, int end) {
    /** The blocks from the outermost down to this one. */
    public List<Block> path() {
        List<Block> path = new ArrayList<>();
        for (Block block = this; block != null; block = block.parent) {
            path.add(block);
        }
        Collections.reverse(path);
        return path;
    }

    public List<String> names() {
        return path().stream().map(Block::name).toList();
    }
}
