/** Sums a fund's advice up for its trustees. Nothing here knows a member's id. */
@NullMarked
package advisor.report;

import org.jspecify.annotations.NullMarked;
