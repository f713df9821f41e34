package japply.catalog.files;

import java.nio.file.Path;
import java.util.List;

/** The staged files, for a reader of whom it must be known what it has seen. */
public record ObservedFiles(StagedFiles files, Observer observer) implements FileView {
    public interface Observer {
        void reads(StagedNode file);

        /** See {@link FileView#assume}. */
        boolean assumes(List<Path> folders);
    }

    @Override
    public Entry entry(Path path) {
        return files.entry(path, observer::reads);
    }

    @Override
    public Entry follow(Path path) {
        observer.reads(files.identity(path));
        return files.follow(path);
    }

    @Override
    public List<Entry> list(Entry folder) {
        return files.list(folder, observer::reads);
    }

    @Override
    public Entry create(Path path, Entry.Type type) {
        return files.create(path, type);
    }

    @Override
    public boolean isSameFile(Path one, Path other) {
        return files.isSameFile(one, other);
    }

    @Override
    public Object identity(Path path) {
        return files.identity(path);
    }

    @Override
    public boolean assume(List<Path> folders) {
        return observer.assumes(folders);
    }
}
