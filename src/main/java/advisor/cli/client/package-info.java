/** Talks to a running service over HTTP. */
@NullMarked
package advisor.cli.client;

import org.jspecify.annotations.NullMarked;
