/** Checks, compares, republishes and restores stored advice, a part a request. */
@NullMarked
package advisor.service.replay;

import org.jspecify.annotations.NullMarked;
