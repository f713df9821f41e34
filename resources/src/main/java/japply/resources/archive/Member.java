package japply.resources.archive;

import japply.catalog.Failure;
import japply.catalog.files.Content;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.attribute.FileTime;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One entry of an archive.
 *
 * @param mode null if the archive does not record it
 * @param target what a link of either kind names, and otherwise empty
 */
record Member(
        String name,
        Kind kind,
        @Nullable Integer mode,
        @Nullable FileTime modified,
        String target,
        Content content) {
    enum Kind {
        FILE,
        FOLDER,
        LINK,
        HARD_LINK
    }

    Member withContent(Content other) {
        return new Member(name, kind, mode, modified, target, other);
    }

    static Failure refusal(String name, String reason) {
        return new Failure("the archive's entry '" + name + "' " + reason);
    }

    static Optional<String> asUtf8(byte[] bytes) {
        try {
            return Optional.of(StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString());
        } catch (CharacterCodingException e) {
            return Optional.empty();
        }
    }
}
