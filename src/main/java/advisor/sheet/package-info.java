/** Reads spreadsheets, as funds publish them, into the events that a feed would send. It asks rather than guesses. */
@NullMarked
package advisor.sheet;

import org.jspecify.annotations.NullMarked;
