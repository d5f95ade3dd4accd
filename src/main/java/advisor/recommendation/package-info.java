/** Issuing, storing and reading recommendations. */
@NullMarked
package advisor.recommendation;

import org.jspecify.annotations.NullMarked;
