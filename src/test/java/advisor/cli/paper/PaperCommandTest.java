package advisor.cli.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import advisor.testing.Printed;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;

class PaperCommandTest {
    @Test
    void reproducesThePublishedFigures(@TempDir Path directory) throws Exception {
        JsonNode report =
                Printed.by("paper", "--json", "--out", directory.resolve("new")).json();
        assertThat(report.get("table")).hasSize(13);
        for (JsonNode row : report.get("table")) {
            for (String column : new String[] {"/optimal", "/single/0", "/single/1", "/single/2"}) {
                assertThat(row.requiredAt(column).asDouble())
                        .as("%s of %s", column, row)
                        .isCloseTo(row.requiredAt("/published" + column).asDouble(), within(0.005));
            }
        }
        assertThat(report.get("pureAllocationsCost").asDouble()).isCloseTo(0.0238, within(0.002));
        assertThat(report.at("/table/3/advisor").asDouble()).isCloseTo(0.632, within(0.0015));
        assertThat(report.at("/table/4/advisor").asDouble()).isCloseTo(0.412, within(0.0015));
        // As the acceptance cases have it, whose transitions are listed and not built.
        assertThat(report.at("/smallExample/4/exact").asDouble()).isCloseTo(0.153652051685888, within(1e-14));
        assertThat(report.at("/smallExample/4/mesh101").asDouble()).isCloseTo(0.12030686379108875, within(1e-14));
        for (int number = 1; number <= 3; number++) {
            Element svg = DocumentBuilderFactory.newInstance()
                    .newDocumentBuilder()
                    .parse(directory.resolve("new/figure-" + number + ".svg").toFile())
                    .getDocumentElement();
            assertThat(svg.getTagName()).isEqualTo("svg");
            assertThat(svg.getAttribute("aria-label")).startsWith("Figure " + number);
            assertThat(svg.getElementsByTagName("polyline").getLength()).isBetween(10, 200);
        }
    }
}
