package japply.resources.files;

import static japply.resources.content.GivenText.CONTENT;
import static japply.resources.content.GivenText.DATA;
import static japply.resources.content.GivenText.ESCAPE;
import static japply.resources.content.GivenText.TEMPLATE;
import static java.util.Objects.requireNonNullElse;

import japply.catalog.BadValue;
import japply.catalog.process.Context;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.Values;
import japply.resources.content.GivenText;
import japply.resources.metadata.AclRules;
import japply.resources.web.Headers;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** The attributes of {@code file}, and which of them go together. */
final class FileAttributes {
    enum Ensure {
        FILE,
        PRESENT,
        DIRECTORY,
        LINK,
        HARDLINK,
        ABSENT
    }

    enum Compare {
        DIGEST,
        MTIME
    }

    static final Attribute<Path> PATH = Attribute.of("path", Kinds.PATH, "The file, folder or link.")
            .orTitle()
            .removedWhen(FileAttributes::removes);
    static final Attribute<Ensure> ENSURE = Attribute.of(
            "ensure",
            Kinds.choice(Ensure.values()),
            "What is to be there; `present` accepts anything. Without it, the other attributes decide, or only what exists is managed.");
    static final Attribute<Origin> SOURCE = Attribute.of(
                    "source",
                    Origin.KIND,
                    "A file, a folder, an `https://` or `http://` address, or `ssh://host/path`.")
            .limitingWhen(FileAttributes::purges);
    static final Attribute<Checksum> CHECKSUM = Attribute.of(
            "checksum",
            Kinds.TEXT.map("checksum", Checksum::parse),
            "What the source must hash to, as `'sha256:...'`. A file that fits is not fetched again.");
    static final Attribute<Boolean> REPLACE = Attribute.flag(
                    "replace", true, "`false` creates a missing file, but never overwrites an existing file.")
            .limitingWhen(values -> values.find(ENSURE) != Ensure.ABSENT);
    static final Attribute<Compare> COMPARE = Attribute.of(
                    "compare", Kinds.choice(Compare.values()), "`mtime` copies only a source that is newer.")
            .orElse(Compare.DIGEST);
    static final Attribute<Boolean> PRESERVE =
            Attribute.flag("preserve", false, "Copies the source's mode and time and, as root, its owner.");
    static final Attribute<Integer> RECURSE =
            Attribute.of("recurse", Selector.DEPTH, "Copies, purges and sets permissions inside the folder too.");
    static final Attribute<List<Selector.Name>> IGNORE = Attribute.of(
                    "ignore", Selector.NAMES, "Names that recursion neither copies, changes nor purges.")
            .limitingWhen(FileAttributes::purges);
    static final Attribute<Boolean> PURGE = Attribute.flag(
            "purge",
            false,
            "Deletes everything in the folder that is not in the source and that no other resource manages.");
    static final Attribute<Boolean> FORCE =
            Attribute.flag("force", false, "Allows removing or replacing a folder that has entries.");
    static final Attribute<Boolean> PARENTS = Attribute.flag("parents", false, "Makes missing folders above it.");
    static final Attribute<String> TARGET = Attribute.of(
            "target", Kinds.NAME, "What a link points to. A symbolic link's relative target is written as it is.");
    static final Attribute<Boolean> LINK_CHILDREN = Attribute.flag(
            "link_children",
            false,
            "Makes a folder with a link to each entry of `target`, unless that name is already taken.");
    static final Attribute<Duration> TIMEOUT = Attribute.of("timeout", Kinds.DURATION, "How long a download may take.")
            .orElse(Context.DEFAULT_TIMEOUT);

    static final List<Attribute<?>> ALL = List.of(
            PATH,
            ENSURE,
            CONTENT,
            SOURCE,
            TEMPLATE,
            DATA,
            ESCAPE,
            CHECKSUM,
            REPLACE,
            COMPARE,
            PRESERVE,
            RECURSE,
            IGNORE,
            PURGE,
            FORCE,
            PARENTS,
            TARGET,
            LINK_CHILDREN,
            AclRules.ACL,
            Headers.ATTRIBUTE,
            TIMEOUT);

    private FileAttributes() {}

    static int depth(Values values) {
        return requireNonNullElse(values.find(RECURSE), 0);
    }

    static void check(Values values) {
        Ensure ensure = values.find(ENSURE);
        if (ensure == Ensure.ABSENT) {
            Selector.checkRemovalRoot(values.get(PATH));
            return;
        }
        values.atMostOne(CONTENT, SOURCE, TEMPLATE, TARGET);
        boolean link = ensure == Ensure.LINK || ensure == Ensure.HARDLINK;
        refuseIf((link || values.get(LINK_CHILDREN)) && !values.has(TARGET), "target is missing");
        refuseIf(
                values.has(TARGET) && !values.get(LINK_CHILDREN) && ensure != null && !link && ensure != Ensure.PRESENT,
                "target needs ensure: link or ensure: hardlink");
        refuseIf(
                ensure == Ensure.DIRECTORY && (values.has(CONTENT) || values.has(TEMPLATE)),
                "a directory has no content or template");
        GivenText.check(values);
        refuseIf(
                values.has(Headers.ATTRIBUTE) && !(values.find(SOURCE) instanceof Origin.Web),
                "headers needs an http:// or https:// address in source");
        refuseIf(values.has(CHECKSUM) && !values.has(SOURCE), "checksum needs source");
        refuseIf(values.get(PURGE) && depth(values) == 0, "purge needs recurse");
        if (values.get(PURGE)) {
            Selector.checkRemovalRoot(values.get(PATH));
        }
    }

    private static void refuseIf(boolean wrong, String message) {
        if (wrong) {
            throw new BadValue(message);
        }
    }

    private static boolean removes(Values values) {
        return values.find(ENSURE) == Ensure.ABSENT || values.get(PURGE);
    }

    private static boolean purges(Values values) {
        return values.find(ENSURE) != Ensure.ABSENT && values.get(PURGE);
    }
}
