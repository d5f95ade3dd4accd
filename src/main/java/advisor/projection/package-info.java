/** Carries the distribution of a balance forward through the years of a problem. */
@NullMarked
package advisor.projection;

import org.jspecify.annotations.NullMarked;
