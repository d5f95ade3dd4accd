/** Fund definitions, their histories and the audit trail. */
@NullMarked
package advisor.service.fund;

import org.jspecify.annotations.NullMarked;
