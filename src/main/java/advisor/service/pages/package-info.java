/** Serves the member's page and the operators' console, which are plain files under {@code ui/} in the jar. */
@NullMarked
package advisor.service.pages;

import org.jspecify.annotations.NullMarked;
