/** Reads a fund's own life table. */
@NullMarked
package advisor.sheet.life;

import org.jspecify.annotations.NullMarked;
