package advisor.cli.chart;

import advisor.input.BadInput;
import java.awt.AWTError;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.awt.font.TextLayout;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.Styler.LegendPosition;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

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
        requireFont();
        SVGGeneratorContext context = SVGGeneratorContext.createDefault(document());
        context.setComment(null);
        context.setPrecision(2);
        StringWriter svg = new StringWriter();
        try {
            SVGGraphics2D graphics = new SVGGraphics2D(context, false);
            graphics.setSVGCanvasSize(new Dimension(WIDTH, HEIGHT));
            chart().paint(graphics, WIDTH, HEIGHT);
            Element root = graphics.getRoot();
            joinLines(root);
            root.setAttribute("viewBox", "0 0 " + WIDTH + " " + HEIGHT);
            root.setAttribute("role", "img");
            root.setAttribute("aria-label", title);
            // Batik's own writer adds a DOCTYPE, which sends strict readers to the network.
            TransformerFactory.newDefaultInstance()
                    .newTransformer()
                    .transform(new DOMSource(root), new StreamResult(svg));
        } catch (TransformerException impossible) {
            throw new IllegalStateException(impossible);
        }
        try {
            Files.createDirectories(file.toAbsolutePath().resolveSibling("."));
            Files.writeString(file, svg.toString());
        } catch (FileSystemException unwritable) {
            throw new BadInput("", "Cannot write " + file + ". Name a place in a directory that you may write to.");
        }
    }

    /** Each version of Java fails in its own way where it finds no font, and none says what to do. */
    private static void requireFont() throws IOException {
        if (System.getProperty("java.awt.headless") == null) {
            System.setProperty("java.awt.headless", "true");
        }
        try {
            new TextLayout("0", font(), new FontRenderContext(null, true, false)).getBounds();
        } catch (RuntimeException | LinkageError | InternalError | AWTError noFont) {
            throw new IOException(
                    "Java cannot draw text on this machine. Install fontconfig and a font"
                            + " (on Debian: apt-get install fontconfig fonts-dejavu-core libharfbuzz0b).",
                    noFont);
        }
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
            List<Point> points = one.joined() ? unevenlySpaced(one.points()) : one.points();
            XYSeries drawn = chart.addSeries(
                    one.name(),
                    points.stream().mapToDouble(Point::x).toArray(),
                    points.stream().mapToDouble(Point::y).toArray());
            drawn.setXYSeriesRenderStyle(one.joined() ? XYSeriesRenderStyle.Line : XYSeriesRenderStyle.Scatter);
            drawn.setMarker(one.joined() && one.points().size() > 1 ? SeriesMarkers.NONE : SeriesMarkers.CIRCLE)
                    .setMarkerColor(colour)
                    .setLineColor(colour)
                    .setLineStyle(stroke(DASHES[turn % DASHES.length]));
        }
        return chart;
    }

    private void style(XYStyler style) {
        Font font = font();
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

    /** XChart labels evenly spaced points by their own values. One more point on the line gets round labels. */
    private static List<Point> unevenlySpaced(List<Point> points) {
        List<Point> more = new ArrayList<>(points);
        if (points.size() > 1) {
            Point a = points.get(0);
            Point b = points.get(1);
            more.add(1, new Point(0.75 * a.x() + 0.25 * b.x(), 0.75 * a.y() + 0.25 * b.y()));
        }
        return more;
    }

    /** XChart draws a curve one segment at a time, and each would start its dashes afresh. */
    private static void joinLines(Element root) {
        NodeList found = root.getElementsByTagName("line");
        List<Element> lines = IntStream.range(0, found.getLength())
                .mapToObj(i -> (Element) found.item(i))
                .toList();
        Element curve = root;
        String end = "";
        for (Element line : lines) {
            String start = line.getAttribute("x1") + "," + line.getAttribute("y1");
            boolean continues = start.equals(end) && curve.isSameNode(line.getPreviousSibling());
            end = line.getAttribute("x2") + "," + line.getAttribute("y2");
            if (continues) {
                curve.setAttribute("points", curve.getAttribute("points") + " " + end);
                line.getParentNode().removeChild(line);
            } else {
                List.of("x1", "y1", "x2", "y2").forEach(line::removeAttribute);
                curve = (Element) root.getOwnerDocument().renameNode(line, SVG, "polyline");
                curve.setAttribute("points", start + " " + end);
            }
        }
    }

    private static Font font() {
        return new Font(Font.SANS_SERIF, Font.PLAIN, 13);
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
