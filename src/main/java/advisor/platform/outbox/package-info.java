/** Publishes what a transaction stored, in order and at least once. */
@NullMarked
package advisor.platform.outbox;

import org.jspecify.annotations.NullMarked;
