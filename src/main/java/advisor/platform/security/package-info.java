/** Who is calling, and what they may reach. */
@NullMarked
package advisor.platform.security;

import org.jspecify.annotations.NullMarked;
