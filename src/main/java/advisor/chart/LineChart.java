package advisor.chart;

import java.awt.AWTError;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.Styler.LegendPosition;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** Series over two numeric axes. Lines differ in their dashes as well as their colours. */
public record LineChart(String title, Axis x, Axis y, List<Series> series) {
    private static final int WIDTH = 960;
    private static final int HEIGHT = 540;
    private static final String SVG = "http://www.w3.org/2000/svg";
    /** From Okabe and Ito's palette for colour-blind readers. */
    private static final int[] COLOURS = {0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x555555};

    private static final float[][] DASHES = {{1, 0}, {8, 4}, {2, 3}, {10, 3, 2, 3}, {4, 4}, {14, 4}};

    /** @param pattern for the numbers, as {@link java.text.DecimalFormat} takes it */
    public record Axis(String title, String pattern) {}

    public record Point(double x, double y) {}

    /** @param joined a line if true, and dots otherwise */
    public record Series(String name, List<Point> points, boolean joined) {}

    public void write(Path file) throws IOException {
        if (System.getProperty("java.awt.headless") == null) {
            System.setProperty("java.awt.headless", "true");
        }
        SVGGeneratorContext context = SVGGeneratorContext.createDefault(document());
        context.setComment(null);
        context.setPrecision(2);
        StringWriter svg = new StringWriter();
        try {
            SVGGraphics2D graphics = new SVGGraphics2D(context, false);
            graphics.setSVGCanvasSize(new Dimension(WIDTH, HEIGHT));
            chart().paint(graphics, WIDTH, HEIGHT);
            Element root = graphics.getRoot();
            root.setAttribute("viewBox", "0 0 " + WIDTH + " " + HEIGHT);
            root.setAttribute("role", "img");
            root.setAttribute("aria-label", title);
            graphics.stream(root, svg, false, false);
        } catch (LinkageError | InternalError | AWTError noFonts) {
            throw new IOException(
                    "Java cannot draw text on this machine. Install fontconfig and a font"
                            + " (on Debian: apt-get install fontconfig fonts-dejavu-core libharfbuzz0b).",
                    noFonts);
        }
        Files.createDirectories(file.toAbsolutePath().resolveSibling("."));
        Files.writeString(file, svg.toString());
    }

    private XYChart chart() {
        XYChart chart = new XYChart(WIDTH, HEIGHT);
        chart.setTitle(title);
        chart.setXAxisTitle(x.title());
        chart.setYAxisTitle(y.title());
        style(chart.getStyler());
        int lines = 0;
        int dots = 0;
        for (Series one : series) {
            // The nth set of dots takes the nth line's colour, so that figures can be laid over their curve.
            int turn = one.joined() ? lines++ : dots++;
            Color colour = new Color(COLOURS[turn % COLOURS.length]);
            chart.addSeries(
                            one.name(),
                            one.points().stream().mapToDouble(Point::x).toArray(),
                            one.points().stream().mapToDouble(Point::y).toArray())
                    .setLineStyle(one.joined() ? stroke(DASHES[turn % DASHES.length]) : new BasicStroke(0))
                    .setLineColor(one.joined() ? colour : new Color(0, true))
                    .setMarkerColor(colour)
                    .setMarker(one.joined() && one.points().size() > 1 ? SeriesMarkers.NONE : SeriesMarkers.CIRCLE);
        }
        return chart;
    }

    private void style(XYStyler style) {
        Font font = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
        style.setChartBackgroundColor(Color.WHITE);
        style.setChartPadding(16);
        style.setChartTitleFont(font.deriveFont(Font.BOLD, 16));
        style.setAxisTitleFont(font);
        style.setAxisTickLabelsFont(font);
        style.setLegendFont(font);
        style.setLegendPosition(LegendPosition.OutsideE);
        style.setLegendBorderColor(Color.WHITE);
        style.setLegendSeriesLineLength(36);
        style.setPlotGridLinesColor(new Color(0xE4E4E4));
        style.setPlotGridLinesStroke(new BasicStroke(1));
        style.setPlotBorderColor(Color.GRAY);
        style.setMarkerSize(7);
        style.setLocale(Locale.US);
        style.setXAxisDecimalPattern(x.pattern());
        style.setYAxisDecimalPattern(y.pattern());
        style.setXAxisTickMarkSpacingHint(90);
    }

    private static BasicStroke stroke(float[] dashes) {
        return new BasicStroke(2, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes[1] == 0 ? null : dashes, 0);
    }

    private static Document document() {
        try {
            return DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .getDOMImplementation()
                    .createDocument(SVG, "svg", null);
        } catch (ParserConfigurationException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
