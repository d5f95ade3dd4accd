/** PostgreSQL access, and the background loops that outlast its outages. */
@NullMarked
package advisor.db;

import org.jspecify.annotations.NullMarked;
