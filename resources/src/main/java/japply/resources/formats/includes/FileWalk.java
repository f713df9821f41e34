package japply.resources.formats.includes;

import japply.catalog.BadValue;
import japply.catalog.Failure;
import japply.catalog.files.Entry;
import japply.catalog.files.FileView;
import japply.catalog.text.LineKey;
import japply.catalog.text.Text;
import japply.resources.Glob;
import japply.resources.edit.Editing;
import japply.resources.formats.Assignment;
import japply.resources.formats.Block;
import japply.resources.formats.Outline;
import japply.resources.formats.Request;
import japply.resources.formats.ini.Dialect;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;

/** Goes through a program's files as the program does, and collects the live lines of one key. */
final class FileWalk {
    private static final int MOST_FILES = 10_000;
    private static final int DEEPEST = 16;
    private static final String MAY_INCLUDE = "include";
    private static final LineKey INCLUDING = line -> {
        String lower = line.toLowerCase(Locale.ROOT);
        return lower.contains(MAY_INCLUDE) || lower.contains("path") ? MAY_INCLUDE : "";
    };

    /** @param place the same for lines that compete with each other */
    record Use(Path file, boolean inEditedFile, Assignment line, List<String> place) {}

    final List<Use> uses = new ArrayList<>();

    private final Program program;
    private final String key;
    private final Text edited;
    private final FileView files;
    private final Path own;
    private final Path mainFolder;
    private final Deque<Path> open = new ArrayDeque<>();
    private int filesRead;

    /** @param main the file that relative includes may start from */
    FileWalk(Program program, String key, Text edited, Editing editing, Path main) {
        this.program = program;
        this.key = key;
        this.edited = edited;
        this.files = editing.view().files();
        this.own = files.follow(editing.path()).path();
        // Red Hat keeps Apache's main file in a folder below the server's root.
        this.mainFolder = Starts.folderOf(main.endsWith("conf/httpd.conf") ? Starts.folderOf(main) : main);
    }

    /** Null for what no path can be. */
    static @Nullable Path resolve(Path folder, String written) {
        try {
            return folder.resolve(Overrides.unquoted(written));
        } catch (InvalidPathException noPath) {
            return null;
        }
    }

    /** Reads a file, a folder, or what a pattern stands for. */
    void include(Path pattern, List<String> place) {
        Set<Path> paths = new TreeSet<>(Glob.expand(pattern, files));
        Path coming = files.follow(Starts.folderOf(pattern)).path().resolve(String.valueOf(own.getFileName()));
        if (coming.equals(own) && !files.entry(own).exists() && matchesName(pattern)) {
            paths.add(own);
        }
        for (Path path : paths) {
            Entry entry = files.follow(path);
            if (entry.isFolder() || entry.path().equals(own.getParent())) {
                filesIn(entry).forEach(file -> read(file, place));
            } else {
                read(path, place);
            }
        }
    }

    private boolean matchesName(Path pattern) {
        try {
            String name = String.valueOf(pattern.getFileName());
            return Glob.isPattern(name) && Glob.matcher(name).matches(own.getFileName());
        } catch (BadValue matchesNothing) {
            return false;
        }
    }

    /** The edited file counts even if it has yet to be made. */
    private Set<Path> filesIn(Entry folder) {
        Set<Path> found = new TreeSet<>();
        if (folder.isFolder()) {
            files.list(folder).forEach(entry -> found.add(entry.path()));
        }
        if (folder.path().equals(own.getParent())) {
            found.add(own);
        }
        found.removeIf(path ->
                !program.inFolder.matcher(String.valueOf(path.getFileName())).matches());
        return found;
    }

    void read(Path path, List<String> place) {
        Entry entry = files.follow(path);
        boolean isOwn = entry.path().equals(own);
        if ((!isOwn && !entry.isFile()) || open.contains(entry.path())) {
            return;
        } else if (++filesRead > MOST_FILES || open.size() > DEEPEST) {
            throw new Failure("the includes go on and on, at " + path);
        }
        Text text = isOwn ? edited : entry.content().text(null);
        Outline outline;
        try {
            outline = program.format.read(text, Request.toSet(key, ""));
        } catch (Failure unreadable) {
            throw unreadable.prefixed(path + ": ");
        }
        open.push(entry.path());
        Deque<Integer> includes = new ArrayDeque<>(text.where(INCLUDING, MAY_INCLUDE));
        for (Assignment line : outline.assignments()) {
            if (line.live() && program.format.sameKey(line.key(), key)) {
                while (!includes.isEmpty() && includes.peek() < line.from()) {
                    follow(includes.pop(), path, text, outline, place);
                }
                uses.add(new Use(path, isOwn, line, placeOf(line.block(), path, place)));
            }
        }
        includes.forEach(index -> follow(index, path, text, outline, place));
        open.pop();
    }

    private void follow(int index, Path file, Text text, Outline outline, List<String> place) {
        Matcher directive = program.include.matcher(text.line(index));
        if (!directive.matches()) {
            return;
        }
        Block around = null;
        for (Block block : outline.blocks()) {
            around = block.header() < index && index < block.end() ? block : around;
        }
        // In git's files, a key named "path" includes a file only in the section for that.
        boolean counts =
                !program.name.equals("git") || (around != null && around.name().equalsIgnoreCase("include"));
        Path pattern = resolve(program.includesFromMainFolder ? mainFolder : Starts.folderOf(file), directive.group(1));
        if (counts && pattern != null) {
            include(pattern, placeOf(around, file, place));
        }
    }

    private List<String> placeOf(@Nullable Block innermost, Path file, List<String> inherited) {
        if (innermost == null) {
            return inherited;
        }
        // The sections of an INI file do not nest.
        List<String> place = new ArrayList<>(program.format instanceof Dialect ? List.of() : inherited);
        for (Block block : innermost.path()) {
            String scope = program.scope.apply(block);
            if (scope == null || !scope.isEmpty()) {
                place.add(scope == null ? file + ":" + block.header() + block.name() : scope);
            }
        }
        return place;
    }
}
