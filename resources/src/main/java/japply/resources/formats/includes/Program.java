package japply.resources.formats.includes;

import japply.catalog.files.FileView;
import japply.resources.formats.Block;
import japply.resources.formats.LineFormat;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Which files a program reads, and which line counts when several of them set a key. */
final class Program {
    enum Winner {
        FIRST,

        /** The first, and a line outside every block also wins over the blocks below it. */
        FIRST_OF_ANY_BLOCK,
        LAST,

        /** The program refuses a second line, or merges the two. */
        NEITHER
    }

    /** Gives the files and folders that a program reads without being told to, in their order. */
    interface Start {
        List<Path> of(Path edited, FileView files);
    }

    private static final Pattern NOTHING = Pattern.compile("(?!)");

    final String name;
    final LineFormat format;
    final Start start;
    Winner winner = Winner.LAST;

    /** A line that brings in other files. Its group is their path, with any quotes. */
    Pattern include = NOTHING;

    /** Whether a relative include starts at the main file's folder, and not at that of its own file. */
    boolean includesFromMainFolder;

    /** The names of the files that count, where a whole folder is read. */
    Pattern inFolder = NOTHING;

    /** The keys whose lines add up, so that none replaces another. */
    Pattern addingUp = NOTHING;

    /**
     * The same text for blocks that are read as one. It is empty for a block that limits nothing, and null for one that
     * stands for itself, whatever its name.
     */
    Function<Block, @Nullable String> scope = Block::name;

    Program(String name, LineFormat format, Start start) {
        this.name = name;
        this.format = format;
        this.start = start;
    }

    Program where(Winner wins) {
        winner = wins;
        return this;
    }

    Program including(String directive) {
        include = Pattern.compile("(?i)\\s*(?:" + directive + ")(\"[^\"]*\"|'[^']*'|[^\\s;#]+).*");
        return this;
    }

    Program fromMainFolder() {
        includesFromMainFolder = true;
        return this;
    }

    Program inFolders(String names) {
        inFolder = Pattern.compile(names);
        return this;
    }

    Program addingUp(String keys) {
        addingUp = Pattern.compile("(?i)" + keys);
        return this;
    }

    Program scoped(Function<Block, @Nullable String> scopeOf) {
        scope = scopeOf;
        return this;
    }
}
