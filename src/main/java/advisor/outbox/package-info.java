/** Publishes what a transaction stored, in order and at least once. */
@NullMarked
package advisor.outbox;

import org.jspecify.annotations.NullMarked;
