/** Bad input, kept with its original bytes and the reason. */
@NullMarked
package advisor.service.rejection;

import org.jspecify.annotations.NullMarked;
