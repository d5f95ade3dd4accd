/** The model, as values that are valid once made and functions of them. No I/O and no clock. */
@NullMarked
package advisor.advice;

import org.jspecify.annotations.NullMarked;
