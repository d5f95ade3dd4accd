/** True bounds on a member's chance, by a method apart from the solver's. */
@NullMarked
package advisor.certify;

import org.jspecify.annotations.NullMarked;
