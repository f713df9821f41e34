/**
 * The {@code edit_line} type and the verbs of its block, which follow CFEngine's. Start at {@link EditLine}.
 */
package japply.resources.verbs;
