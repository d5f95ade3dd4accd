/** Kafka clients and topics, and reading each input exactly once. */
@NullMarked
package advisor.platform.kafka;

import org.jspecify.annotations.NullMarked;
