/** Notices a database that has gone back in time. */
@NullMarked
package advisor.platform.recovery;

import org.jspecify.annotations.NullMarked;
