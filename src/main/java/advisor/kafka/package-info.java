/** Kafka clients and topics, and reading each input exactly once. */
@NullMarked
package advisor.kafka;

import org.jspecify.annotations.NullMarked;
