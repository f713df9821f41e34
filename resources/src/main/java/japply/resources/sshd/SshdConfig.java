package japply.resources.sshd;

import static java.util.Objects.requireNonNullElse;

import japply.catalog.BadValue;
import japply.catalog.Failure;
import japply.catalog.plan.Resource;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Kind;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.ResourceType;
import japply.catalog.schema.Values;
import japply.catalog.text.Revision;
import japply.catalog.text.Text;
import japply.resources.Presence;
import japply.resources.edit.Editing;
import japply.resources.edit.FileEdit;
import japply.resources.edit.TextEdit;
import japply.resources.text.KeyLine;
import japply.resources.text.Lines;
import japply.resources.text.Sections;
import japply.resources.text.Span;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Sets the value that {@code sshd -T} would report. */
public final class SshdConfig implements TextEdit {
    private static final Set<String> A_LINE_EACH =
            Set.of("port", "listenaddress", "hostkey", "hostcertificate", "include", "subsystem");

    /**
     * sshd adds up all the lines of these keys and of the keys above. For any other key it uses only the first line.
     */
    private static final Set<String> ADDING_UP =
            Set.of("acceptenv", "allowusers", "denyusers", "allowgroups", "denygroups");

    /** These take one path, so that sshd refuses a bare blank in it. */
    private static final Pattern ONE_PATH = Pattern.compile(
            "banner|chrootdirectory|hostkey|hostcertificate|hostkeyagent"
                    + "|pidfile|modulifile|authorizedprincipalsfile|revokedkeys|trustedusercakeys|xauthlocation|securitykeyprovider");

    private static final Pattern WITH_COMMAS =
            Pattern.compile("ciphers|macs|.*algorithms|.*keytypes|logverbose|persourcepenaltyexemptlist");

    private static final Attribute<String> KEY =
            Attribute.of("key", Kinds.NAME, "The keyword, in any letter case.").orTitle();
    private static final Attribute<Path> PATH = Attribute.of("path", Kinds.PATH, "The file to edit.")
            .alias("target")
            .orElse(Path.of("/etc/ssh/sshd_config"))
            .limitingWhen(values -> values.get(SshdConfig.ENSURE) == Presence.ABSENT);
    private static final Attribute<List<String>> VALUE = Attribute.of(
            "value",
            new Kind<>(
                            "text",
                            (value, manifest) -> value instanceof Boolean flag
                                    ? (flag ? "yes" : "no")
                                    : Kinds.NAME.coerce(value, manifest).strip())
                    .list(),
            "The value. A list becomes repeated lines or one line, as sshd wants for the key.");
    private static final Attribute<Presence> ENSURE = Presence.attribute("ensure", "Whether the key is to be there.");
    private static final Attribute<String> CONDITION = Attribute.of(
                    "condition", Kinds.NAME, "The `Match` block, such as `'User bob'`; it is made if missing.")
            .limitingWhen(values -> values.get(SshdConfig.ENSURE) == Presence.ABSENT);

    public static final ResourceType TYPE = FileEdit.type(
            "sshd_config",
            "Sets the value that `sshd -T` would report, aware of `Match` and `Include`.",
            "sshd_config 'PermitRootLogin', path: 'sshd_config', value: 'no'",
            SshdConfig::create,
            KEY,
            PATH,
            VALUE,
            ENSURE,
            CONDITION);

    private final Values values;
    private final String key;
    private final String name;
    private final String condition;

    /** The values of the wanted lines; none when the key is to go. */
    private final List<String> wanted;

    private SshdConfig(Values values) {
        this.values = values;
        this.key = values.get(KEY);
        this.name = key.toLowerCase(Locale.ROOT);
        this.condition = SshdFile.canonical(requireNonNullElse(values.find(CONDITION), ""));
        if (!key.matches("[A-Za-z][A-Za-z0-9]*") || name.equals("match")) {
            throw new BadValue(
                    "'" + key + "' is not a keyword that can be set",
                    "give the keyword as key:, and a Match block as condition:");
        }
        List<String> given = values.get(ENSURE) == Presence.ABSENT
                ? List.of()
                : values.get(VALUE).stream().map(this::quotedIfOnePath).toList();
        if (given.isEmpty() && values.get(ENSURE) == Presence.PRESENT) {
            throw new BadValue("value is an empty list", "to remove the key, say ensure: absent");
        }
        this.wanted = given.isEmpty() || A_LINE_EACH.contains(name)
                ? given
                : List.of(String.join(WITH_COMMAS.matcher(name).matches() ? "," : " ", given));
    }

    private String quotedIfOnePath(String value) {
        return ONE_PATH.matcher(name).matches() && SshdFile.arguments(value).size() > 1
                ? '"' + value.replace("\\", "\\\\").replace("\"", "\\\"") + '"'
                : value;
    }

    private static Resource create(Values values) {
        SshdConfig edit = new SshdConfig(values);
        return new FileEdit(
                values.get(PATH),
                values,
                edit.wanted.isEmpty() ? FileEdit.IfMissing.PASS : FileEdit.IfMissing.FAIL,
                edit);
    }

    private boolean addsUp() {
        return A_LINE_EACH.contains(name) || ADDING_UP.contains(name);
    }

    /** Each subsystem is a setting of its own, told by the first word of its value. */
    private boolean concerns(KeyLine line) {
        List<String> given = values.list(VALUE);
        return !name.equals("subsystem")
                || given.isEmpty()
                || given.stream().anyMatch(value -> firstWord(value).equals(firstWord(line.value())));
    }

    private static String firstWord(String value) {
        return value.split("\\s", 2)[0];
    }

    @Override
    public Text apply(Text text, Editing editing) {
        List<Span> blocks = SshdFile.blocks(text, condition);
        List<KeyLine> lines = SshdFile.find(text, key).stream()
                .filter(line -> concerns(line) && blocks.stream().anyMatch(block -> block.contains(line.index())))
                .toList();
        List<KeyLine> live = KeyLine.live(lines);
        if (wanted.isEmpty()) {
            return text.remove(live.stream().map(KeyLine::index).toList());
        } else if (lines.isEmpty()) {
            editing.missing("setting of " + key + ", live or commented");
        }
        Text result = live.isEmpty()
                ? add(text, blocks, lines)
                : addsUp() ? setEvery(text, live) : setFirst(text, blocks, live);
        checkIncludes(result, editing);
        return result;
    }

    /** A block overrides what stands before any block, even {@code Match all}; among blocks the first wins. */
    private Text setFirst(Text text, List<Span> blocks, List<KeyLine> live) {
        Revision revision = text.revise();
        Set<Boolean> seen = new HashSet<>();
        for (KeyLine line : live) {
            if (seen.add(blocks.get(0).contains(line.index()) && condition.equals(SshdFile.ALWAYS))
                    && !means(line, wanted.get(0))) {
                revision.set(line.index(), line.with(wanted.get(0), " "));
            }
        }
        return revision.done();
    }

    private static boolean means(KeyLine line, String value) {
        return SshdFile.arguments(line.value()).equals(SshdFile.arguments(value));
    }

    private Text setEvery(Text text, List<KeyLine> live) {
        if (live.stream()
                .flatMap(line -> SshdFile.arguments(line.value()).stream())
                .toList()
                .equals(wantedWords())) {
            return text;
        }
        Revision revision = text.revise();
        for (int i = 0; i < live.size(); i++) {
            KeyLine line = live.get(i);
            revision.replace(
                    line.index(),
                    line.index() + 1,
                    i < wanted.size() ? List.of(line.with(wanted.get(i), " ")) : List.of());
        }
        KeyLine last = Lines.last(live);
        return revision.insert(
                        last.index() + 1,
                        linesFor(wanted.subList(Math.min(live.size(), wanted.size()), wanted.size()), last.indent()))
                .done();
    }

    private List<String> wantedWords() {
        return SshdFile.arguments(String.join(" ", wanted));
    }

    private List<String> linesFor(List<String> lineValues, String indent) {
        return lineValues.stream().map(value -> indent + key + " " + value).toList();
    }

    private Text add(Text text, List<Span> blocks, List<KeyLine> comments) {
        if (blocks.isEmpty()) {
            return text.append(List.of("Match " + values.get(CONDITION).strip()))
                    .append(linesFor(wanted, "  "));
        }
        Span block = blocks.get(0);
        boolean global = condition.equals(SshdFile.ALWAYS);
        int afterLive = block.afterLast(text, Sections::isLive);
        String indent = global ? "" : afterLive > block.from() ? Lines.indentOf(text.line(afterLive - 1)) : "  ";
        if (!comments.isEmpty() && block.contains(comments.get(0).index())) {
            return text.insert(comments.get(0).index() + 1, linesFor(wanted, indent));
        }
        // Comments that touch the first Match are its heading, and stay with it.
        int beforeMatch =
                block.to() == text.size() ? block.to() : block.afterLast(text, line -> !Sections.isComment(line));
        return text.insert(!global ? afterLive : beforeMatch == 0 ? block.to() : beforeMatch, linesFor(wanted, indent));
    }

    private void checkIncludes(Text result, Editing editing) {
        List<SshdFile.Use> uses = SshdFile.uses(result, key, condition, editing).stream()
                .filter(use -> concerns(use.line()))
                .toList();
        List<SshdFile.Use> inForce = addsUp()
                ? uses
                : Stream.concat(uses.stream().filter(SshdFile.Use::inBlock), uses.stream())
                        .limit(1)
                        .toList();
        for (SshdFile.Use use : inForce) {
            boolean agrees = addsUp()
                    ? wantedWords().containsAll(SshdFile.arguments(use.line().value()))
                    : means(use.line(), wanted.get(0));
            if (!agrees && !use.file().equals(editing.path())) {
                throw new Failure(use.file() + ":" + (use.line().index() + 1) + " sets "
                        + use.line().key() + " to '" + use.line().value() + "', which sshd would "
                        + (addsUp() ? "use as well" : "use instead") + "; change that file first");
            }
        }
    }
}
