/** Cells, numbers and dates as spreadsheets hold them. It asks rather than guesses. */
@NullMarked
package advisor.sheet.table;

import org.jspecify.annotations.NullMarked;
