package japply.resources.formats.blocks;

import japply.catalog.Failure;
import japply.catalog.text.Text;
import japply.resources.edit.Editing;
import japply.resources.formats.Assignment;
import japply.resources.formats.Block;
import japply.resources.formats.Outline;
import japply.resources.formats.Request;
import japply.resources.sshd.Keyword;
import java.util.List;

/** The ssh server's configuration. It is written as the client's is, but a Match block overrides the lines above it. */
public final class SshServer extends SshConfig {
    /** A comment below the last Match line would only set the key for that block, which nobody asked for. */
    @Override
    public Outline read(Text text, Request request) {
        Outline all = super.read(text, request);
        return new Outline(
                all.assignments().stream()
                        .filter(line -> line.live() || line.block() == null || request.blocks() != null)
                        .toList(),
                all.blocks());
    }

    @Override
    void checkEffect(Text edited, Request request, Editing editing) {
        for (Assignment line : linesAsAsked(edited, request)) {
            Block block = line.block();
            if (block == null || block.name().equalsIgnoreCase("Match all")) {
                continue;
            }
            if (!Keyword.of(line.key()).isAllowedInMatch()) {
                throw new Failure("sshd does not allow " + line.key() + " in a Match block");
            } else if (request.blocks() == null) {
                editing.warn(editing.path() + ":" + (line.from() + 1) + " sets " + line.key() + " only for '"
                        + block.name() + "'; name that block with section, or give section: '' for every connection");
            }
        }
    }

    @Override
    boolean takesTheRestOfTheLine(String key) {
        return Keyword.of(key).isRaw();
    }

    @Override
    String usualHeader() {
        return "Match";
    }

    @Override
    public boolean sameKey(String one, String other) {
        List<String> spellings = Keyword.of(one).spellings();
        return spellings.contains(Keyword.of(other).name());
    }

    @Override
    public boolean isList(Assignment assignment) {
        return Keyword.of(assignment.key()).isSubsystem();
    }
}
