/** Advising a whole fund in shards, and new statements as they come. */
@NullMarked
package advisor.service.run;

import org.jspecify.annotations.NullMarked;
