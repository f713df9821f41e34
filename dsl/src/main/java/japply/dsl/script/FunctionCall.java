package japply.dsl.script;

import japply.catalog.BadValue;
import japply.catalog.Source;
import japply.catalog.schema.Kinds;
import japply.dsl.declare.ScriptContext;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One call of a function. The arguments are as Groovy passes them, so named ones come first, as one map. */
public record FunctionCall(String name, List<@Nullable Object> arguments, Source source, ScriptContext context) {
    /** The one argument, as it was written. */
    public @Nullable Object only(String example) {
        if (arguments.size() != 1) {
            throw new BadValue(name + " takes one argument, but got " + arguments.size(), "for example: " + example);
        }
        return arguments.get(0);
    }

    public String onlyText(String example) {
        Object value = plain(only(example));
        if (!Kinds.isText(value)) {
            throw new BadValue(
                    Kinds.expected("text", value).prefixed(name + ": ").getMessage(), "for example: " + example);
        }
        return Kinds.text(value);
    }

    /** An argument as one of the catalog's plain values. A null is refused. */
    public Object plain(@Nullable Object argument) {
        return context.declarations().reader().valueNow(argument, name);
    }
}
