package japply.resources.structured;

import org.jspecify.annotations.Nullable;

/** What an edit is meant to do: one member of a map or list gets a value or, without one, goes. */
record Intent(Node parent, String key, @Nullable Object value) {}
