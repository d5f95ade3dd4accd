/** The best chance of growing a balance to 1, by backward induction. It knows no member, money or calendar. */
@NullMarked
package advisor.solver;

import org.jspecify.annotations.NullMarked;
