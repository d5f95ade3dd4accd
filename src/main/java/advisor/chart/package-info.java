/** Draws line charts as SVG, with no display. */
@NullMarked
package advisor.chart;

import org.jspecify.annotations.NullMarked;
