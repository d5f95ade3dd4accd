/** Issuing, storing and reading recommendations. */
@NullMarked
package advisor.service.recommendation;

import org.jspecify.annotations.NullMarked;
