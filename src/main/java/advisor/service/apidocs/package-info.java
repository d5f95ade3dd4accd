/** Serves the API's description. */
@NullMarked
package advisor.service.apidocs;

import org.jspecify.annotations.NullMarked;
