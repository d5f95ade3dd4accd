/** Talks to a running service over HTTP. */
@NullMarked
package advisor.client;

import org.jspecify.annotations.NullMarked;
