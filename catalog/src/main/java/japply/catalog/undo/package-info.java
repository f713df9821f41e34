/**
 * Puts back what a past run changed, for {@code japply undo} and for a rollback. Start at {@link Undo}, which turns a
 * journal into steps; {@link Restore} is the step for one path.
 */
package japply.catalog.undo;
