package advisor.cli.cases;

import static org.assertj.core.api.Assertions.assertThat;

import advisor.json.Json;
import advisor.testing.Printed;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BacktestCommandTest {
    /** Shares gain a half in even years and lose a fifth in odd ones. Cash earns nothing, and 2007 is missing. */
    private static final String COIN = """
            {"fund": {"options": [{"id": "cash"}, {"id": "shares"}], "step": 1, "minYears": 2},
             "history": [{"year": 2001, "returns": {"cash": 0, "shares": -0.2}},
                         {"year": 2002, "returns": {"cash": 0, "shares": 0.5}},
                         {"year": 2003, "returns": {"cash": 0, "shares": -0.2}},
                         {"year": 2004, "returns": {"cash": 0, "shares": 0.5}},
                         {"year": 2005, "returns": {"cash": 0, "shares": -0.2}},
                         {"year": 2006, "returns": {"cash": 0, "shares": 0.5}},
                         {"year": 2008, "returns": {"cash": 0, "shares": 0.5}}],
             "member": {"asOfYear": 2008, "balance": 100, "target": 130, "retirementYear": 2010,
                        "contributions": [0, 5], "allocation": {"cash": 1}}}
            """;

    @TempDir
    Path directory;

    @Test
    void matchesAHistoryWorkedByHand() throws IOException {
        Path file = Files.writeString(directory.resolve("coin.json"), COIN);
        JsonNode backtest = Printed.by("backtest", file, "--min-history", 2, "--json", "--out", directory)
                .json();
        assertThat(backtest.findValuesAsText("startYear")).containsExactly("2003", "2004", "2005");
        assertThat(backtest.get("independentPeriods").asInt()).isEqualTo(2);
        // One good year in shares is needed, and either year is as likely. So cash comes first: 100 × 1.5 + 5.
        assertThat(backtest.at("/periods/0/results/0"))
                .hasToString(
                        "{\"name\":\"advised\",\"predicted\":0.5000,\"success\":true,\"balance\":155.00,\"moved\":1.0000}");
        // From 2004 two years in three on record are bad, and so is the year in shares: 100 × 0.8 + 5.
        assertThat(backtest.at("/periods/1/results/0"))
                .hasToString(
                        "{\"name\":\"advised\",\"predicted\":0.3333,\"success\":false,\"balance\":85.00,\"moved\":1.0000}");
        assertThat(backtest.at("/periods/1/results/3"))
                .hasToString(
                        "{\"name\":\"only-shares\",\"predicted\":0.3333,\"success\":true,\"balance\":125.00,\"moved\":0.0000}");
        assertThat(backtest.at("/strategies/3/successRate")).hasToString("0.3333");
        assertThat(directory.resolve("backtest.svg")).content().contains("after 2 years");
        assertThat(Printed.by("backtest", file, "--min-history", 2).out()).contains("At most 2 of these 3 periods");
    }

    @Test
    void changingALaterYearCannotChangeEarlierAdvice() throws IOException {
        JsonNode json = Json.parse(Files.readString(Path.of("docs/examples/us-long.json")));
        ((ObjectNode) json.get("member")).put("retirementYear", 2030).put("target", 170_000);
        JsonNode before = lastPeriods(json);
        int changed = 2012;
        ((ObjectNode) json.at("/history/" + (changed - 1872) + "/returns"))
                .put("stocks", -0.9)
                .put("bonds", 0.9);
        JsonNode after = lastPeriods(json);
        int laterChanges = 0;
        for (int p = 0; p < before.size(); p++) {
            int start = before.get(p).get("startYear").asInt();
            assertThat(before.get(p).findValues("predicted").equals(after.get(p).findValues("predicted")))
                    .isEqualTo(start <= changed);
            for (int k = 0; k < 8; k++) {
                boolean same = before.at("/" + p + "/advice/" + k).equals(after.at("/" + p + "/advice/" + k));
                assertThat(same || start + k > changed)
                        .as("advice for %d", start + k)
                        .isTrue();
                laterChanges += same ? 0 : 1;
            }
        }
        assertThat(laterChanges).isPositive();
    }

    @Test
    void refusesAHistoryThatIsTooShort() throws IOException {
        Printed printed = Printed.by("backtest", Files.writeString(directory.resolve("coin.json"), COIN));
        assertThat(printed.status()).isEqualTo(2);
        assertThat(printed.err()).contains("has 7 complete years, but needs 30", "--min-history");
    }

    @Test
    void adviseExplainsAndCertifiesTheSameCase() throws IOException {
        Path file = Files.writeString(directory.resolve("coin.json"), COIN);
        JsonNode advice =
                Printed.by("advise", file, "--json", "--outlook", "--certify").json();
        // Four years in seven are good, and one good year is needed at the first try.
        assertThat(advice.get("bounds")).hasToString("[0.571428,0.571429]");
        assertThat(advice.at("/outlook/byYear/1/reached")).hasToString("0.5714");
        assertThat(Printed.by("advise", file, "--outlook", "--certify").out())
                .contains("from 57.1428% to 57.1429%", "The past may not repeat");
    }

    private JsonNode lastPeriods(JsonNode json) throws IOException {
        Path file = Files.writeString(directory.resolve("case.json"), Json.write(json));
        return Printed.by("backtest", file, "--min-history", 134, "--json")
                .json()
                .get("periods");
    }
}
