/** Reads returns and unit prices, as funds publish them, into performance events. */
@NullMarked
package advisor.sheet.returns;

import org.jspecify.annotations.NullMarked;
