package japply.spec.support

import java.nio.file.Files
import java.nio.file.Path

/** Scratch folders on a file system in memory, where syncing a file costs nothing. */
class InMemory {
    private static final Path SHARED_MEMORY = Path.of('/dev/shm')

    // Containers mount it with noexec, and specs run scripts from their folders.
    private static final boolean USABLE = Files.isWritable(SHARED_MEMORY) &&
        !new File('/proc/self/mounts').readLines().findAll { it.contains(" $SHARED_MEMORY ") }.any { it.contains('noexec') }

    /** A new folder, which is on disk if the machine has no usable place in memory. The caller deletes it. */
    static File folder() {
        (USABLE ? Files.createTempDirectory(SHARED_MEMORY, 'japply') : Files.createTempDirectory('japply')).toFile()
    }
}
