package advisor.service.recommendation;

import static advisor.testing.TestService.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import advisor.advice.Case;
import advisor.json.CaseJson;
import advisor.json.Json;
import advisor.testing.Http;
import advisor.testing.TestFund;
import advisor.testing.TestService;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The limits on what one request may ask to be solved, and on how many may at once. */
class SolveLimitIT {
    private final TestService service = TestService.shared();
    private final Http operator = service.operator();

    @Test
    void everyAcceptanceCasePasses() throws IOException {
        List<String> cases = Files.readAllLines(Path.of("src/test/resources/cases/advice.jsonl"));
        assertThat(cases)
                .isNotEmpty()
                .allSatisfy(line -> operator.post("/v1/advise", line).ok());
    }

    /** Six options at the default step are 3,003 allocations, which is the most that a default gives. */
    @Tag("long")
    @Test
    void theLargestOrdinaryFundPasses() {
        JsonNode advice = operator.post("/v1/advise", caseOf(6, 150, 60)).ok();
        assertThat(advice.path("yearsRemaining").asInt()).isEqualTo(60);
        assertThat(advice.path("probability").asDouble()).isBetween(0.0, 1.0);
    }

    @Tag("long")
    @Test
    void aMemberOfASixOptionFundGetsAnOutlook() {
        ObjectNode six = caseOf(6, 30, 1);
        // Far from the target, so that the answer is quick. The limit goes by size alone.
        six.withObjectProperty("member").put("balance", 0).put("contribution", 0);
        String fund = "/v1/funds/" + TestService.newFundId();
        operator.put(fund, six.path("fund")).ok();
        six.path("history")
                .forEach(year -> operator.post(fund + "/performance", year).ok());
        operator.put(fund + "/members/ann", six.path("member")).ok();
        operator.post(fund + "/members/ann/what-if", "{\"retirementYear\": 2060, \"target\": 1e12}")
                .ok();
    }

    @Test
    void pastEitherLimitARequestIsRefusedWhileReadsAndRunsGoOn() {
        TestFund fund = TestFund.create(service);
        ObjectNode largest = caseOf(2, 500, 80);
        largest.withObjectProperty("fund").put("step", 0.0002);
        ((ObjectNode) largest.at("/fund/options/0")).put("min", 0.0002);
        ObjectNode small = caseOf(2, 5, 2);
        Case read = CaseJson.read(Json.parse(Json.write(small)));

        CompletableFuture<Boolean> release = new CompletableFuture<>();
        ExecutorService callers = Executors.newCachedThreadPool();
        // More than there are turns: those that get none end with the 429.
        List<CompletableFuture<Boolean>> holders = Stream.generate(() -> CompletableFuture.supplyAsync(
                        () -> service.bean(CaseSolver.class).solve(new Object(), read, 1, advisor -> release.join()),
                        callers))
                .limit(Math.max(2, Runtime.getRuntime().availableProcessors()))
                .toList();
        try {
            Http.Response busy =
                    eventually().until(() -> operator.post("/v1/advise", small), answer -> answer.status() != 200);
            assertThat(busy.status()).isEqualTo(429);
            assertThat(busy.header("Retry-After")).isEqualTo("1");

            // It does not wait for a turn, so it solves nothing.
            Http.Response tooLarge = operator.post("/v1/advise", largest);
            assertThat(tooLarge.status()).isEqualTo(422);
            assertThat(tooLarge.json().path("detail").asText()).contains("limit on one request", "advisor advise");

            fund.publish(fund.statement("ann", 1000));
            fund.publish(fund.year(2022, 0.15));
            fund.settle();
            assertThat(fund.recommendation("ann").path("year").asInt()).isEqualTo(2022);
        } finally {
            release.complete(true);
            callers.shutdown();
        }
        assertThat(holders)
                .anyMatch(holder -> holder.exceptionally(refused -> false).join());
        operator.post("/v1/advise", small).ok();
    }

    private static ObjectNode caseOf(int options, int history, int yearsLeft) {
        ObjectNode node = Json.MAPPER.createObjectNode();
        ArrayNode menu = node.putObject("fund").putArray("options");
        for (int option = 0; option < options; option++) {
            menu.addObject().put("id", "o" + option);
        }
        Random random = new Random(1);
        for (int year = 2021 - history; year <= 2020; year++) {
            ObjectNode returns = node.withArrayProperty("history")
                    .addObject()
                    .put("year", year)
                    .putObject("returns");
            for (int option = 0; option < options; option++) {
                returns.put("o" + option, 0.02 + 0.01 * option + (0.01 + 0.025 * option) * random.nextGaussian());
            }
        }
        node.putObject("member")
                .put("asOfYear", 2020)
                .put("balance", 20_000)
                .put("target", 3_000_000)
                .put("contribution", 6000)
                .put("retirementYear", 2020 + yearsLeft);
        return node;
    }
}
