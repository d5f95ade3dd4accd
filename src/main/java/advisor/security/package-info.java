/** Who is calling, and what they may reach. */
@NullMarked
package advisor.security;

import org.jspecify.annotations.NullMarked;
