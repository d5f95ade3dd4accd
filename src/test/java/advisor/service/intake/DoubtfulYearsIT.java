package advisor.service.intake;

import static org.assertj.core.api.Assertions.assertThat;

import advisor.platform.security.Role;
import advisor.testing.Http;
import advisor.testing.Printed;
import advisor.testing.TestFund;
import advisor.testing.TestService;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The fund's last year is 2021, in which shares earned 20%. */
class DoubtfulYearsIT {
    private static final TestService SERVICE = TestService.shared();
    private final Http operator = SERVICE.operator();
    private final TestFund fund = TestFund.create(SERVICE);

    @BeforeEach
    void join() {
        operator.put(fund.path("/members/ann"), fund.statement("ann", 1000)).ok();
        fund.settle();
    }

    @Test
    void withoutTheHoldAWarningIsCarriedEverywhereAndAdviceGoesOn() {
        JsonNode dry = post("?dryRun=true", fund.year(2022, 0.2));
        JsonNode receipt = post("", fund.year(2022, 0.2));
        fund.settle();

        assertThat(receipt.path("warnings")).isEqualTo(dry.path("warnings"));
        assertThat(receipt.findValuesAsText("code")).containsExactly("repeated-year");
        assertThat(fund.recommendation("ann").path("year").asInt()).isEqualTo(2022);
        JsonNode inputs = fund.get(
                "/members/ann/recommendations/" + fund.recommendation("ann").path("version") + "/case");
        assertThat(List.of(
                        fund.get("/status"),
                        fund.get("/report"),
                        operator.post("/v1/advise", inputs).ok()))
                .allMatch(answer -> answer.findValuesAsText("code").contains("repeated-year"));
        assertThat(command("fund", "show").out()).contains("2022 has the same returns as 2021");
        TestService.eventually()
                .until(() -> operator.get("/prometheus")
                        .body()
                        .contains("advisor_fund_doubts{fund=\"" + fund.id() + "\"} 1"));
        assertThat(post("", fund.year(2023, 0.1)).path("warnings")).isEmpty();
    }

    @Test
    void aGraveYearFromKafkaPausesTheFundUntilItIsRestated() {
        hold();
        fund.publish(fund.year(2022, -0.99));
        fund.awaitRead();

        assertThat(fund.get("/status").path("pauseReason").asText()).contains("2022 has shares at -99%");
        assertThat(fund.recommendation("ann").path("year").asInt()).isEqualTo(2021);
        assertThat(post("", fund.year(2022, -0.98).put("revision", 1))
                        .path("note")
                        .asText())
                .contains("pauses the fund");

        fund.publish(fund.year(2022, -0.09).put("revision", 2));
        fund.settle();
        assertThat(fund.get("/status").path("pauseReason").isNull()).isTrue();
        assertThat(fund.get("/members/ann/recommendations").findValuesAsText("balance"))
                .containsOnly("1000.00", "910.00");
    }

    @Test
    void aYearThatAnOperatorHasResumedOnHoldsTheFundNoMoreAndTheirOwnPauseStays() {
        hold();
        post("", fund.year(2022, 0.2));
        assertThat(fund.get("/status").path("paused").asBoolean()).isTrue();
        operator.post(fund.path("/resume"), null).ok();
        assertThat(post("", fund.year(2023, 0.1)).path("run").isTextual()).isTrue();

        post("", fund.year(2024, 0.1));
        operator.post(fund.path("/pause"), null).ok();
        assertThat(post("", fund.year(2024, 0.05).put("revision", 1))
                        .path("note")
                        .asText())
                .contains("is paused");
        assertThat(fund.get("/status").path("paused").asBoolean()).isTrue();
    }

    @Test
    void aYearInPartsHoldsTheFundOnceItIsCompleteAndLeavesNoGapOnceWithdrawn() {
        hold();
        JsonNode part = post("", "{\"year\": 1922, \"returns\": {\"cash\": 0.02}}");
        assertThat(part.path("note").asText()).contains("lacks shares");
        assertThat(part.findValuesAsText("code")).containsExactly("distant-year");
        post("", fund.year(1922, 0.1));
        assertThat(fund.get("/status").path("paused").asBoolean()).isTrue();

        command("fund", "figures", "--year", "1922", "--withdraw", "cash", "--withdraw", "shares");

        JsonNode status = fund.get("/status");
        assertThat(status.path("paused").asBoolean()).isFalse();
        assertThat(status.path("missing")).isEmpty();
        assertThat(status.findValuesAsText("code")).doesNotContain("distant-year");
    }

    @Test
    void anImportHoldsItsYearsAgainstThoseOnRecord(@TempDir Path directory) throws IOException {
        Path file = Files.writeString(directory.resolve("returns.csv"), "Year,cash,shares\n2022,2%,20%\n2024,2%,5%");

        Printed stopped = command("import", "returns", file);

        assertThat(stopped.status()).isEqualTo(2);
        assertThat(stopped.err()).contains("same returns as 2021", "--accept-warnings", "Warning (skipped-year)");
        assertThat(fund.get("/history").path("years")).hasSize(4);
        assertThat(command("import", "returns", file, "--accept-warnings").status())
                .isZero();
        assertThat(command("import", "returns", file).status()).isZero();
    }

    @Test
    void aWhatIfUsesNoFigureThatIsHeldBack() {
        hold();
        Supplier<JsonNode> whatIf = () -> SERVICE.member(fund.id(), "ann")
                .post(fund.path("/members/ann/what-if"), "{}")
                .ok()
                .path("recommendation");
        JsonNode before = whatIf.get();

        post("", fund.year(2022, -0.99));
        assertThat(whatIf.get()).isEqualTo(before);
        post("", fund.year(2020, 0.2).put("revision", 1));
        operator.post(fund.path("/pause"), null).ok();
        assertThat(whatIf.get()).isEqualTo(before);

        operator.post(fund.path("/resume"), null).ok();
        assertThat(whatIf.get().path("balance").asText()).isEqualTo("10.00");
    }

    @Test
    void aFeedsDryRunNamesNoMember() {
        JsonNode ofFeed = SERVICE.as(Role.FEED, fund.id())
                .post(fund.path("/performance?dryRun=true"), fund.year(2022, 0.1))
                .ok();
        ObjectNode ofOperator = (ObjectNode) post("?dryRun=true", fund.year(2022, 0.1));

        assertThat(ofOperator.findValuesAsText("member")).containsExactly("ann");
        ofOperator.putArray("examples");
        assertThat(ofFeed).isEqualTo(ofOperator);
    }

    private void hold() {
        operator.put(fund.path(""), TestFund.DEFINITION.replaceFirst("\\{", "{\"holdDoubtful\": true, "))
                .ok();
        fund.settle();
    }

    private JsonNode post(String query, Object event) {
        return operator.post(fund.path("/performance" + query), event).ok();
    }

    private Printed command(Object... words) {
        return Printed.by(Stream.concat(Stream.of(words), Stream.of("--fund", fund.id(), "--data", SERVICE.data()))
                .toArray());
    }
}
