/** Reads the settings, and starts and stops the whole service. */
@NullMarked
package advisor.server;

import org.jspecify.annotations.NullMarked;
