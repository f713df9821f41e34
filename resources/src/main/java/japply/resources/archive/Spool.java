package japply.resources.archive;

import japply.catalog.Failure;
import japply.catalog.files.Content;
import japply.catalog.plan.Temp;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** The bytes of all members as one stream, so that one temporary file holds them and each member is a part of it. */
final class Spool extends InputStream {
    private static final int MOST_MEMBERS = 500_000;
    private static final int HEADER = 512;

    private final MemberReader reader;
    private final long limit;
    private final List<Member> members = new ArrayList<>();
    private final List<Long> starts = new ArrayList<>();
    private long position;

    private Spool(MemberReader reader, long limit) {
        this.reader = reader;
        this.limit = limit;
    }

    /** The members of an archive, whose format is told by its first bytes. */
    static List<Member> membersOf(Content archive, long limit, Temp temp) {
        try (InputStream head = archive.open();
                InputStream whole = archive.open()) {
            byte[] start = head.readNBytes(HEADER);
            try (MemberReader reader = ZipReader.isZip(start)
                    ? new ZipReader(temp.file("archive.zip", archive))
                    : new TarReader(whole, start)) {
                return new Spool(reader, limit).writeTo(temp);
            }
        } catch (EOFException e) {
            throw new Failure("cannot unpack the source: it is cut short");
        } catch (IOException e) {
            throw Failure.cannot("unpack", "the source", e);
        }
    }

    private List<Member> writeTo(Temp temp) throws IOException {
        Path file = temp.spool(this, Duration.ZERO).file().orElseThrow();
        starts.add(position);
        for (int i = 0; i < members.size(); i++) {
            members.set(
                    i,
                    members.get(i).withContent(Content.ofPart(file, starts.get(i), starts.get(i + 1) - starts.get(i))));
        }
        return members;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        int count = members.isEmpty() ? -1 : reader.read(buffer, offset, length);
        while (count < 0) {
            Member member = reader.next();
            if (member == null) {
                return -1;
            } else if (members.size() == MOST_MEMBERS) {
                throw new Failure("the archive has more than " + MOST_MEMBERS + " entries");
            }
            members.add(member);
            starts.add(position);
            count = reader.read(buffer, offset, length);
        }
        position += count;
        if (position > limit) {
            throw new Failure("the archive unpacks to more than " + limit + " bytes; max_size raises that limit");
        }
        return count;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return readNBytes(one, 0, 1) == 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }
}
