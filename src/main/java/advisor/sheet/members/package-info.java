/** Reads members into statements, and writes their advice. */
@NullMarked
package advisor.sheet.members;

import org.jspecify.annotations.NullMarked;
