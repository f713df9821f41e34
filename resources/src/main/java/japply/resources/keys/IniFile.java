package japply.resources.keys;

import static java.util.Objects.requireNonNullElse;

import japply.catalog.BadValue;
import japply.catalog.plan.Resource;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Kind;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.ResourceType;
import japply.catalog.schema.Values;
import japply.catalog.text.Revision;
import japply.catalog.text.Text;
import japply.resources.Presence;
import japply.resources.edit.FileEdit;
import japply.resources.edit.TextEdit;
import japply.resources.edit.Unfollowed;
import japply.resources.formats.all.Formats;
import japply.resources.formats.includes.Overrides;
import japply.resources.formats.ini.Dialect;
import japply.resources.formats.ini.Dialects;
import japply.resources.text.Sections;
import japply.resources.text.Span;
import java.nio.file.Path;
import java.util.List;

/** Ansible's {@code ini_file}: its attributes, and whole sections. */
public final class IniFile {
    private static final Attribute<Path> PATH = FileEdit.PATH.alias("dest");
    private static final Attribute<String> SECTION = Attribute.of(
                    "section",
                    Kinds.ONE_LINE.map("name", Sections::checkName),
                    "The section. If you leave it out, the lines above the first section are meant.")
            .limitingWhen(IniFile::removes);
    private static final Attribute<List<IniScope.Condition>> SECTION_HAS_VALUES = Attribute.of(
                    "section_has_values",
                    new Kind<>("map", IniScope.Condition::read).list(),
                    "Picks among sections of one name: `[[option: 'Name', value: 'south']]`. With `values`, any one will do.")
            .limitingWhen(IniFile::removes);
    private static final Attribute<String> OPTION = Attribute.of(
                    "option", Kinds.NAME, "The key; without one, the whole section is meant.")
            .limitingWhen(IniFile::removes);
    private static final Attribute<String> VALUE =
            Attribute.of("value", Kinds.ONE_LINE, "The value.").late();
    private static final Attribute<List<String>> VALUES = Attribute.of(
                    "values", Kinds.ONE_LINE.list(), "Several values, a line each.")
            .late();
    private static final Attribute<Presence> STATE =
            Presence.attribute("state", "Whether the option, or the section, is to be there.");
    private static final Attribute<Boolean> EXCLUSIVE =
            Attribute.flag("exclusive", true, "`false` leaves the option's other values alone.");
    private static final Attribute<Boolean> TIGHT =
            Attribute.flag("no_extra_spaces", false, "Writes `key=value`, not `key = value`.");
    private static final Attribute<Boolean> ALLOW_NO_VALUE =
            Attribute.flag("allow_no_value", false, "Allows an option without `=`, or a section alone.");
    private static final Attribute<Boolean> IGNORE_SPACES =
            Attribute.flag("ignore_spaces", false, "Leaves a line alone if only its spacing differs.");
    private static final Attribute<Boolean> MODIFY_INACTIVE = Attribute.flag(
            "modify_inactive_option", true, "Uncomments a commented-out line of the option, instead of adding a line.");

    private static final Attribute<Boolean> FOLLOW = Attribute.flag(
            "follow",
            true,
            "`false` puts the edited file in the place of a symbolic link, and leaves its target alone.");

    private static final Attribute<String> FORMAT = Attribute.of(
            "format",
            Kinds.NAME.map("name", Dialects::checkName),
            "The dialect: " + String.join(", ", Dialects.NAMES)
                    + ". The default comes from the file's name, else its content.");

    public static final ResourceType TYPE = FileEdit.type(
            "ini_file",
            "Sets or removes an option or a section of an INI file, as in Ansible. It makes a missing file.",
            "ini_file 'memory', path: 'php.ini', section: 'PHP', option: 'memory_limit', value: '512M'",
            IniFile::create,
            PATH,
            SECTION,
            SECTION_HAS_VALUES,
            OPTION,
            VALUE,
            VALUES,
            STATE,
            EXCLUSIVE,
            TIGHT,
            ALLOW_NO_VALUE,
            IGNORE_SPACES,
            MODIFY_INACTIVE,
            FOLLOW,
            FORMAT);

    private IniFile() {}

    private static Resource create(Values values) {
        values.atMostOne(VALUE, VALUES);
        boolean absent = values.get(STATE) == Presence.ABSENT;
        String section = requireNonNullElse(values.find(SECTION), "");
        List<String> wanted = values.has(VALUE)
                ? List.of(values.get(VALUE))
                : values.list(VALUES).stream().distinct().toList();
        if (!absent && wanted.isEmpty() && !values.get(ALLOW_NO_VALUE)) {
            throw new BadValue(
                    "value is missing", "give value or values, or allow_no_value: true for a bare option or section");
        } else if (!values.has(OPTION) && (section.isEmpty() || (!absent && !wanted.isEmpty()))) {
            throw new BadValue(
                    "option is missing", "the title is not the option here: add option: '" + values.title() + "'");
        }
        IniScope scope = new IniScope(section, values.list(SECTION_HAS_VALUES));
        if (section.isEmpty() && !scope.conditions().isEmpty()) {
            throw new BadValue("section_has_values needs a section");
        }
        String separator = values.get(TIGHT) ? "=" : " = ";
        TextEdit edit = (text, editing) -> {
            String format = values.has(FORMAT) ? values.get(FORMAT) : Formats.iniDialectName(editing.path(), text);
            Dialect dialect = Dialects.named(format);
            if (!values.has(OPTION)) {
                return absent
                        ? removeSections(text, scope.bodies(dialect.view(text)))
                        : scope.ensure(text, dialect, separator, values.get(ALLOW_NO_VALUE));
            }
            String name = values.get(OPTION).strip();
            dialect.warn(text, name, editing);
            IniOption option = new IniOption(
                    dialect,
                    scope,
                    name,
                    wanted,
                    values.get(EXCLUSIVE),
                    separator,
                    values.get(ALLOW_NO_VALUE),
                    values.get(IGNORE_SPACES),
                    values.get(MODIFY_INACTIVE));
            if (absent) {
                return option.remove(text);
            }
            Text edited = option.set(text, editing);
            Overrides.warn(format, dialect, edited, editing, () -> option.linesInForce(edited));
            return edited;
        };
        FileEdit file = new FileEdit(
                values.get(PATH), values, absent ? FileEdit.IfMissing.PASS : FileEdit.IfMissing.CREATE, edit);
        return values.get(FOLLOW) ? file : new Unfollowed(file);
    }

    private static Text removeSections(Text text, List<Span> bodies) {
        Revision revision = text.revise();
        for (Span body : bodies) {
            revision.replace(
                    body.from() - 1, body.to() == text.size() ? body.to() : startOfNextHeading(text, body), List.of());
        }
        return revision.done();
    }

    /** Comments that touch the next header are its heading, as is a paragraph of them that stands apart above it. */
    private static int startOfNextHeading(Text text, Span body) {
        int end = body.afterLast(text, line -> !line.isBlank());
        int start = new Span(body.from(), end).afterLast(text, line -> !Sections.isComment(line));
        boolean apart = start > body.from() && text.line(start - 1).isBlank();
        return start < end && (end == body.to() || apart) ? start : body.to();
    }

    private static boolean removes(Values values) {
        return values.get(STATE) == Presence.ABSENT;
    }
}
