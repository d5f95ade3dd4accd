/** The operators' commands. */
@NullMarked
package advisor.cli.operate;

import org.jspecify.annotations.NullMarked;
