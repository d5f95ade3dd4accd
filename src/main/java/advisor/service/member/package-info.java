/** Members, their statements and their erasure. */
@NullMarked
package advisor.service.member;

import org.jspecify.annotations.NullMarked;
