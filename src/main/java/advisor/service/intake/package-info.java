/** Every write that crosses features. Kafka and HTTP are thin doors to the same path. */
@NullMarked
package advisor.service.intake;

import org.jspecify.annotations.NullMarked;
