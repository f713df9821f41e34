/**
 * The {@code git} type, through the system's git. {@code Clone} reads the working copy, {@code Remote} reads the source
 * without fetching into the clone, and {@code Checkout} plans the move from one commit to another.
 */
package japply.resources.git;
