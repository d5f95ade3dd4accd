/** The commands, each a thin door to another package. */
@NullMarked
package advisor.cli;

import org.jspecify.annotations.NullMarked;
