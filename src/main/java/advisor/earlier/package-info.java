/**
 * How engines 1 and 2 solve and project an income goal. It stays so that their advice can be verified, and must give the
 * same bits for ever. New advice never reads it.
 */
@NullMarked
package advisor.earlier;

import org.jspecify.annotations.NullMarked;
