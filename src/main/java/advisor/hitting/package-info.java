/** The general solver of Boda, Filar, Lin and Spanjers (2004): the best chance that a total reward reaches a target. */
@NullMarked
package advisor.hitting;

import org.jspecify.annotations.NullMarked;
