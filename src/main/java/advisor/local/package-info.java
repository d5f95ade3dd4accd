/** A real PostgreSQL and a real Kafka broker under one data directory, for a service that has none of its own. */
@NullMarked
package advisor.local;

import org.jspecify.annotations.NullMarked;
