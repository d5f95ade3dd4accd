/** The commands that work on a case, with no service. */
@NullMarked
package advisor.cli.cases;

import org.jspecify.annotations.NullMarked;
