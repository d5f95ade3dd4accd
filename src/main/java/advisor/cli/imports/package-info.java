/** The commands that import spreadsheets. */
@NullMarked
package advisor.cli.imports;

import org.jspecify.annotations.NullMarked;
