/** A real PostgreSQL and a real Kafka broker under one data directory, for a service that has none of its own. */
@NullMarked
package advisor.server.local;

import org.jspecify.annotations.NullMarked;
