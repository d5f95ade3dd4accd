/** What every route shares: problem documents, the JSON dialect and the handling of paths and bodies. */
@NullMarked
package advisor.platform.http;

import org.jspecify.annotations.NullMarked;
