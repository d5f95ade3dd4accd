/** The wire formats: one strict reader, and the writers that mirror it. */
@NullMarked
package advisor.json;

import org.jspecify.annotations.NullMarked;
