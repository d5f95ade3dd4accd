/** What is said of a fund as a whole. */
@NullMarked
package advisor.service.report;

import org.jspecify.annotations.NullMarked;
