/** The commands that start a service, and its tokens. */
@NullMarked
package advisor.cli.serve;

import org.jspecify.annotations.NullMarked;
