/** What all commands share: their files, words and progress bars. */
@NullMarked
package advisor.cli.console;

import org.jspecify.annotations.NullMarked;
