/** The service's own metrics. */
@NullMarked
package advisor.service.metrics;

import org.jspecify.annotations.NullMarked;
