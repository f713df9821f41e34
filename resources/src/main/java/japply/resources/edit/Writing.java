package japply.resources.edit;

import japply.catalog.BadValue;
import japply.catalog.files.Change;
import japply.catalog.process.CommandLine;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.Values;
import japply.resources.metadata.Permissions;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;

/** The attributes of every type that writes a file's content. */
public final class Writing {

    public static final Attribute<Boolean> CREATE = Attribute.of(
            "create",
            Kinds.BOOLEAN,
            "Whether a missing file is created. If you write `true` yourself, missing folders are created too.");
    public static final Attribute<Charset> ENCODING = Attribute.of(
            "encoding", Kinds.CHARSET, "The file's encoding, if it is not UTF-8 and has no byte-order mark.");
    public static final Attribute<Boolean> STRICT = Attribute.flag(
            "strict",
            false,
            "Fails when an edit does not find the line it looks for, or a template uses a name that has no value.");

    private static final Attribute<Boolean> BACKUP =
            Attribute.flag("backup", false, "Leaves a timestamped copy of the old file beside it.");
    private static final Attribute<CommandLine> VALIDATE = Attribute.of(
            "validate",
            Kinds.COMMAND.map("command", Writing::withSomethingToCheck),
            "Checks the new content before the write. `%s` is a temporary copy; without `%s`, the command sees the change at its real path.");
    private static final Attribute<Boolean> UNSAFE_WRITES = Attribute.flag(
            "unsafe_writes", false, "Overwrites the file in place, not atomically, when its folder cannot be written.");

    public static final List<Attribute<?>> ATTRIBUTES = all();

    private Writing() {}

    private static List<Attribute<?>> all() {
        List<Attribute<?>> all = new ArrayList<>(List.of(CREATE, BACKUP, VALIDATE, ENCODING, STRICT, UNSAFE_WRITES));
        all.addAll(Permissions.ATTRIBUTES);
        return List.copyOf(all);
    }

    /** These programs read their standard input unless they are given a file, and a checker's input is empty. */
    private static CommandLine withSomethingToCheck(CommandLine line) {
        String call = line.toString().strip();
        if (call.matches("(?:[ef]?grep(?: +-[qEFGPivwxcs]+)*|jq(?: +-[ecr]+)*) +[\\w.=:/^-]+|(?:ba|da|z)?sh +-n")) {
            throw new BadValue("`" + call + "` is given no file, so it would check nothing", "write `" + call + " %s`");
        }
        return line;
    }

    public static Change.Rules rules(Values values) {
        CommandLine validate = values.find(VALIDATE);
        return new Change.Rules(
                values.find(ENCODING),
                validate == null
                        ? null
                        : new Change.Validator(
                                validate, values.source().manifest().folder()),
                values.get(BACKUP),
                values.get(UNSAFE_WRITES));
    }
}
