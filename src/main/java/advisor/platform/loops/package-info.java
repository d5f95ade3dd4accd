/** The background threads. */
@NullMarked
package advisor.platform.loops;

import org.jspecify.annotations.NullMarked;
