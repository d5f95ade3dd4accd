/** Draws line charts as SVG, with no display. */
@NullMarked
package advisor.cli.chart;

import org.jspecify.annotations.NullMarked;
