/** Lives a plan through real history. */
@NullMarked
package advisor.backtest;

import org.jspecify.annotations.NullMarked;
