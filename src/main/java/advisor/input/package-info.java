/** How bad input is reported, and the limits on good input. */
@NullMarked
package advisor.input;

import org.jspecify.annotations.NullMarked;
