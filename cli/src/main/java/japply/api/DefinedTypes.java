package japply.api;

import japply.catalog.Secrets;
import japply.catalog.schema.Attribute;
import japply.dsl.declare.TypeNames;
import java.util.List;

/** Makes the plain records of the types that manifests define, without their secrets. */
final class DefinedTypes {
    private DefinedTypes() {}

    static List<DefinedType> of(List<TypeNames.Described> types, Secrets secrets) {
        return types.stream()
                .map(type -> {
                    List<Attribute<?>> attributes = type.attributes();
                    return new DefinedType(
                            type.name(),
                            secrets.redact(type.help()),
                            type.source().toString(),
                            attributes == null
                                    ? null
                                    : attributes.stream()
                                            .map(it -> of(it, secrets))
                                            .toList());
                })
                .toList();
    }

    private static DefinedType.Parameter of(Attribute<?> attribute, Secrets secrets) {
        Object fallback = attribute.fallback();
        return new DefinedType.Parameter(
                attribute.name(),
                secrets.redact(attribute.kind().name()),
                attribute.presence() == Attribute.Presence.REQUIRED,
                fallback == null ? null : secrets.redact(fallback.toString()),
                secrets.redact(attribute.help()));
    }
}
