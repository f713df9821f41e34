package japply.catalog.schema;

/**
 * The value of an attribute that was written as a parameter which nobody gave. It means "not set", as null does, except
 * where the attribute is {@link Attribute#limiting}.
 *
 * @param parameter its whole name, such as {@code params.logs.age}
 */
public record NotGiven(String parameter) {}
