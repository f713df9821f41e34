package japply.cli.describe;

import static java.util.Objects.requireNonNullElse;

import japply.api.DefinedType;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.ResourceType;
import java.util.ArrayList;
import java.util.List;

/** Puts a type that a manifest defines into the form that the {@link Manual} shows. */
public final class OwnTypes {
    private OwnTypes() {}

    public static ResourceType of(DefinedType type) {
        List<Attribute<?>> attributes = new ArrayList<>();
        StringBuilder example = new StringBuilder(type.name() + " 'title'");
        for (DefinedType.Parameter it : requireNonNullElse(type.attributes(), List.<DefinedType.Parameter>of())) {
            Attribute<String> attribute = Attribute.of(it.name(), Kinds.TEXT.map(it.values(), text -> text), it.help());
            String fallback = it.fallback();
            attributes.add(
                    it.required() ? attribute.required() : fallback == null ? attribute : attribute.orElse(fallback));
            example.append(it.required() ? ", " + it.name() + ": …" : "");
        }
        String summary = type.help() + " Defined at " + type.source()
                + (type.attributes() == null ? ", which does not declare its attributes." : ".");
        return ResourceType.of(
                type.name(),
                summary.strip(),
                example.toString(),
                values -> {
                    throw new IllegalStateException("this type is only described");
                },
                attributes);
    }
}
