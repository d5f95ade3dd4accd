/** Explains advice: the range of outcomes, the alternatives and the levers. */
@NullMarked
package advisor.outlook;

import org.jspecify.annotations.NullMarked;
