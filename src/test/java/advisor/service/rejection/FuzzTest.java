package advisor.service.rejection;

import static org.assertj.core.api.Assertions.assertThat;

import advisor.advice.Advisor;
import advisor.advice.Affinity;
import advisor.advice.Case;
import advisor.advice.StatementEvent;
import advisor.input.BadInput;
import advisor.input.MemberKey;
import advisor.input.Origin;
import advisor.input.Spelling;
import advisor.json.CaseJson;
import advisor.json.FundJson;
import advisor.json.Json;
import advisor.json.PerformanceJson;
import advisor.json.StatementJson;
import advisor.platform.kafka.CloudEvents;
import advisor.solver.Solver;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/**
 * Damages sound inputs at random. A reader must refuse the result with a reason, or give a value that survives being
 * stored: anything else would stop a partition. {@code -Dseed=N} and {@code -Dfuzz=N} try others, and more.
 */
class FuzzTest {
    private static final long SEED = Long.getLong("seed", 1);
    private static final int TRIES = Integer.getInteger("fuzz", 2000);

    private static final String FUND = """
            {"id": "f", "name": "F", "options": [{"id": "a", "fee": 0.01, "min": 0, "max": 1},
             {"id": "b", "firstYear": 2019, "lastYear": 2040, "proxy": "a"}], "step": 0.5, "basis": "real", "window": 3,
             "halfLife": 2, "minYears": 1, "maxReturn": 2, "defaultAllocation": {"a": 1}, "riskProfiles": {"low": 0.1},
             "contributionGrowth": 0.01, "contributionTax": 0.1, "onTrack": 0.8, "yearEnd": "06-30"}""";
    private static final String YEAR = """
            {"fund": "f", "year": 2020, "returns": {"a": 0.02, "b": -0.1}, "inflation": 0.03, "revision": 1}""";
    private static final String STATEMENT = """
            {"fund": "f", "member": "ann", "asOfYear": 2019, "balance": 100.50, "target": 200, "retirementYear": 2022,
             "contribution": 10, "contributionGrowth": 0.02, "contributions": [5, -5], "criterion": "first-hit",
             "allocation": {"a": 0.4, "b": 0.6}, "riskProfile": "low", "revision": 0, "closed": false, "meta": [{}]}""";

    private static final Pattern TOKEN = Pattern.compile("\"[^\"]*\"|[-\\w.]+|\\[[^\\[\\]]*]|\\{[^{}]*}");
    private static final List<String> ODD = List.of("""
            null true [] {} [null] [[]] {"":null} "" "\\u0000" "\\ud800" "/" "a" "b" "1" "02-29" "data" "specversion" 0 -0.0 1 -1 \
            0.5 1e-350 1e-351 1e30 0e999999999 1e999999999 1e-999999999 1e2147483648 NaN -Infinity 2147483647 -2147483648 \
            9223372036854775808 1500 2019 2020 9998 1000000000000 -1000000000000 0.01 -0.9999999999999999999999""".split(" "));

    @Test
    void funds() {
        fuzz(FUND, node -> {
            JsonNode stored = FundJson.write(FundJson.read(node, null));
            assertThat(Json.write(FundJson.write(FundJson.read(Json.parse(Json.write(stored)), null))))
                    .isEqualTo(Json.write(stored));
        });
    }

    @Test
    void performanceEvents() {
        fuzz(YEAR, node -> {
            var event = PerformanceJson.read(node, null);
            assertThat(PerformanceJson.read(Json.parse(Json.write(PerformanceJson.write(event))), null))
                    .isEqualTo(event);
        });
    }

    @Test
    void statementsPlainAndInAnEnvelope() {
        Consumer<JsonNode> reader = node -> {
            StatementEvent event = StatementJson.read(CloudEvents.data(node), null, null);
            String stored = Json.write(StatementJson.write(event));
            assertThat(Json.write(StatementJson.write(StatementJson.read(Json.parse(stored), null, null))))
                    .isEqualTo(stored);
        };
        fuzz(STATEMENT, reader);
        fuzz("{\"specversion\": \"1.0\", \"data_base64\": null, \"data\": " + STATEMENT + "}", reader);
    }

    @Test
    void casesAllTheWayToAdvice() {
        Solver solver = new Solver(16 << 20);
        fuzz("{\"fund\": %s, \"history\": [%s], \"member\": %s}".formatted(FUND, YEAR, STATEMENT), node -> {
            Case of = CaseJson.read(node);
            Advisor advisor = new Advisor(of.fund(), of.history(), solver);
            assertThat(Affinity.of(of.fund(), of.statement())).isBetween(0, (1 << 24) - 1);
            assertThat(Json.bytes(advisor.advise(of.statement()))).isNotEmpty();
        });
    }

    private static void fuzz(String sound, Consumer<JsonNode> reader) {
        reader.accept(Json.parse(sound));
        Random random = new Random(SEED);
        int refused = 0;
        for (int i = 0; i < TRIES; i++) {
            String text = sound;
            for (int blows = 1 + random.nextInt(3); blows > 0; blows--) {
                text = damage(text, random);
            }
            try {
                refused += isRefused(text.getBytes(StandardCharsets.ISO_8859_1), reader) ? 1 : 0;
            } catch (RuntimeException | AssertionError failure) {
                throw new AssertionError("Seed " + SEED + " fails on " + text, failure);
            }
        }
        assertThat(refused).as("some are refused, and some get through").isStrictlyBetween(TRIES / 2, TRIES);
    }

    private static boolean isRefused(byte[] bytes, Consumer<JsonNode> reader) {
        Origin origin = Origin.http("fuzz");
        for (Subject subject :
                Subject.of(new Input(Input.Kind.STATEMENT, bytes, bytes, origin, Instant.EPOCH, false))) {
            String key = subject.key().map(MemberKey::toString).orElse(subject.fund());
            assertThat(Spelling.printable(key)).isEqualTo(key);
        }
        try {
            reader.accept(Json.parse(bytes));
            return false;
        } catch (BadInput bad) {
            assertThat(bad.getMessage()).hasSizeBetween(10, 2000).doesNotContain("Exception", "com.fasterxml");
            return true;
        }
    }

    private static String damage(String text, Random random) {
        int at = random.nextInt(text.length() + 1);
        MatchResult token = TOKEN.matcher(text)
                .region(at, text.length())
                .results()
                .findFirst()
                .orElse(null);
        int colon = text.indexOf(": ", at);
        MatchResult value = TOKEN.matcher(text)
                .region(colon + 1, text.length())
                .results()
                .findFirst()
                .orElse(null);
        MatchResult target = random.nextInt(5) == 0 ? token : value;
        return switch (target == null ? 0 : random.nextInt(12)) {
            case 0 -> text.substring(0, at) + (char) random.nextInt(256) + text.substring(at);
            case 1 -> text.substring(0, at) + text.substring(at + random.nextInt(text.length() - at + 1));
            default ->
                text.substring(0, target.start()) + ODD.get(random.nextInt(ODD.size())) + text.substring(target.end());
        };
    }
}
