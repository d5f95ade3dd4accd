/** Transactions, SQL and COPY on PostgreSQL. */
@NullMarked
package advisor.platform.db;

import org.jspecify.annotations.NullMarked;
