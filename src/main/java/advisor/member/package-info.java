/** Members, their statements and their erasure. */
@NullMarked
package advisor.member;

import org.jspecify.annotations.NullMarked;
