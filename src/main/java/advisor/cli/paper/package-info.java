/** The commands for the paper's solver and results. */
@NullMarked
package advisor.cli.paper;

import org.jspecify.annotations.NullMarked;
