/**
 * Draws a catalog for {@code japply graph}. Start at {@link GraphDrawing}; each format is a subclass.
 */
package japply.cli.graph;
