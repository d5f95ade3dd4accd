/** Fund definitions, their histories and the audit trail. */
@NullMarked
package advisor.fund;

import org.jspecify.annotations.NullMarked;
