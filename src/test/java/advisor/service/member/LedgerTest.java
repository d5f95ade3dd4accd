package advisor.service.member;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import advisor.advice.Fund;
import advisor.advice.StatementEvent;
import advisor.input.BadInput;
import advisor.input.Origin;
import advisor.json.FundJson;
import advisor.json.Json;
import advisor.json.StatementJson;
import advisor.service.member.Arrival.Way;
import advisor.testing.TestFund;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LedgerTest {
    private static final Fund FUND = FundJson.read(Json.parse(TestFund.DEFINITION), "f");

    private int clock;
    private final Ledger ledger = new Ledger("m", 0, null, List.of());

    @Test
    void theHighestYearAndRevisionStandInWhateverOrderTheyCome() {
        send(2022, 10, "\"revision\": 2");
        send(2022, 20, "\"revision\": 1");
        send(2021, 30, "\"revision\": 9");

        assertThat(standing()).isEqualTo("2022/2: 10.00");
        assertThat(send(2022, 40, "").kept().revision()).isEqualTo(3);
    }

    @Test
    void aFileSentAgainDoesNotUndoACorrectionButADeliberateStatementDoes() {
        send(2022, 10, "");
        send(2022, 20, "");

        assertThat(send(2022, 10, "").isNew()).isFalse();
        assertThat(standing()).isEqualTo("2022/1: 20.00");
        assertThat(ledger.file(event(2022, 20, ""), by(Way.ENTERED), FUND).isNew())
                .isFalse();
        assertThat(ledger.file(event(2022, 10, ""), by(Way.ENTERED), FUND).isNew())
                .isTrue();
        assertThat(standing()).isEqualTo("2022/2: 10.00");
    }

    @Test
    void otherContentAtTheSameRevisionIsAConflictThatAddsNothing() {
        send(2022, 10, "\"revision\": 4");

        assertThat(send(2022, 10, "\"revision\": 4").isNew()).isFalse();
        assertThatThrownBy(() -> send(2022, 11, "\"revision\": 4"))
                .isInstanceOfSatisfying(
                        BadInput.class, bad -> assertThat(bad.isConflict()).isTrue())
                .hasMessageContaining("send revision 5");
        assertThat(ledger.additions).hasSize(1);
    }

    @Test
    void aWithdrawalBringsBackTheYearBeforeAndNoEarlierRevision() {
        send(2021, 10, "");
        send(2022, 20, "");
        send(2022, 20, "\"withdrawn\": true");
        assertThat(standing()).isEqualTo("2021/0: 10.00");

        send(2021, 10, "\"withdrawn\": true");
        assertThat(ledger.standing()).isEmpty();
    }

    @Test
    void aWithdrawalMayNotBringBackAProfileThatTheFundHasDropped() {
        send(2021, 10, "\"riskProfile\": \"cautious\"");
        send(2022, 20, "");
        Fund without = Fund.of("f", "cash", "shares");

        assertThatThrownBy(() -> ledger.file(event(2022, 20, "\"withdrawn\": true"), by(Way.FED), without))
                .hasMessageContaining("would bring back the statement of 2021");
        assertThat(standing()).isEqualTo("2022/0: 20.00");
    }

    @Test
    void anOlderStatementIsKeptButChangesNothingThatStands() {
        Ledger later = new Ledger(
                "m",
                1,
                new Ledger.Place(2022, 0),
                List.of(new Ledger.Entry(send(2022, 20, "").kept(), 0, null, true, Instant.EPOCH)));

        later.file(event(2021, 10, ""), by(Way.FED), FUND);
        assertThat(later.additions).hasSize(1);
        assertThat(later.standingChanged()).isFalse();

        later.file(event(2022, 20, "\"closed\": true"), by(Way.FED), FUND);
        assertThat(later.standingChanged()).isTrue();
    }

    @Test
    void aFeedThatGoesFromAToBAndBackEndsAtAInWhateverOrderItArrives() {
        int[] balances = {10, 20, 10};
        for (String order : List.of("012", "021", "102", "120", "201", "210")) {
            Ledger fresh = new Ledger("m", 0, null, List.of());
            order.chars()
                    .map(digit -> digit - '0')
                    .forEach(i -> assertThat(fresh.file(event(2022, balances[i], statedAt(i)), by(Way.FED), FUND)
                                    .isNew())
                            .isTrue());
            assertThat(fresh.standing().orElseThrow().content()).as(order).contains("10.00", "T02:00:00Z");
        }
    }

    @Test
    void theOrderOfArrivalDecidesATieAndWhereATimeIsLackingAndARevisionBeatsAnyTime() {
        send(2022, 10, statedAt(5));
        send(2022, 20, "\"statedAt\": \"2023-01-01T07:00:00+02:00\"");
        assertThat(standing()).isEqualTo("2022/1: 20.00");
        send(2022, 30, "");
        send(2022, 40, statedAt(4));
        assertThat(standing()).isEqualTo("2022/2: 30.00");
        send(2022, 50, statedAt(1) + ", \"revision\": 7");
        assertThat(standing()).isEqualTo("2022/7: 50.00");
    }

    @Test
    void anOlderWithdrawalWithdrawsNothing() {
        send(2022, 10, statedAt(5));
        send(2022, 10, statedAt(4) + ", \"withdrawn\": true");
        assertThat(standing()).isEqualTo("2022/0: 10.00");
    }

    @Test
    void anOldFileWhoseOtherColumnsAreNowReadUndoesNoCorrection() {
        String salary = "\"salary\": 500, \"birthDate\": \"1980-01-01\"";
        assertThat(send(2022, 10, "").kept().content())
                .isEqualTo(
                        "{\"asOfYear\":2022,\"balance\":10.00,\"target\":99.00,\"retirementYear\":2030,\"contribution\":0.00}");
        send(2022, 20, "");
        assertThat(send(2022, 10, salary).isNew()).isFalse();
        assertThat(send(2022, 10, salary + ", \"revision\": 0").isNew()).isFalse();
        assertThat(standing()).isEqualTo("2022/1: 20.00");

        // What agrees with the correction adds to it, and may itself be corrected.
        assertThat(send(2022, 20, salary).isNew()).isTrue();
        assertThat(send(2022, 20, salary.replace("500", "600")).isNew()).isTrue();
        assertThat(ledger.standing().orElseThrow().figures().salary()).isEqualByComparingTo("600");
    }

    @Test
    void aRetryReplacesOnlyWhatItWouldHaveHadItBeenAcceptedAtOnce() {
        Arrival early = by(Way.RETRIED);
        send(2022, 10, statedAt(5));

        assertThatThrownBy(() -> ledger.file(event(2022, 20, ""), early, FUND))
                .hasMessageContaining("arrived after this one");
        ledger.file(event(2022, 30, statedAt(4)), early, FUND);
        assertThat(standing()).isEqualTo("2022/0: 10.00");
        ledger.file(event(2022, 40, statedAt(6)), early, FUND);
        ledger.file(event(2022, 50, ""), by(Way.RETRIED), FUND);
        assertThat(standing()).isEqualTo("2022/3: 50.00");
        ledger.file(event(2023, 60, ""), early, FUND);
        assertThat(standing()).isEqualTo("2023/0: 60.00");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0123", "3210", "1302", "2031"})
    void theLatestBalanceDateStandsInWhateverOrderTheyCome(String order) {
        List<String> dates = List.of(
                "",
                dated("02-28") + ", " + statedAt(9),
                dated("04-30") + ", " + statedAt(1),
                dated("04-30") + ", " + statedAt(2));

        order.chars().forEach(digit -> send(2022, digit - '0', dates.get(digit - '0')));

        assertThat(standing()).endsWith(": 3.00");
    }

    @Test
    void noDateCountsAsTheYearsEndAndARevisionOfItsOwnBeatsAnyDate() {
        send(2022, 10, "\"balanceDate\": \"2022-12-31\"");
        send(2022, 20, "");
        assertThat(standing()).isEqualTo("2022/1: 20.00");

        send(2022, 30, dated("06-30"));
        send(2022, 40, "\"revision\": 7");
        send(2022, 50, dated("03-31"));
        assertThat(standing()).isEqualTo("2022/7: 40.00");
    }

    @Test
    void closingAndWithdrawingAreNotRankedByDate() {
        send(2022, 10, dated("06-30"));
        send(2022, 10, "\"closed\": true");
        send(2022, 20, dated("05-31"));
        assertThat(ledger.standing().orElseThrow().closed()).isTrue();

        send(2022, 30, dated("07-31"));
        assertThat(standing()).isEqualTo("2022/3: 30.00");
        send(2022, 30, dated("01-31") + ", \"withdrawn\": true");
        assertThat(ledger.standing()).isEmpty();
        send(2022, 40, dated("03-31"));
        assertThat(standing()).isEqualTo("2022/5: 40.00");
        assertThat(new Ledger(
                                "m",
                                1,
                                null,
                                ledger.additions.stream()
                                        .map(Ledger.Addition::entry)
                                        .toList())
                        .standing())
                .isEqualTo(ledger.standing());
    }

    @Test
    void aRetirementYearPastTheOldestAgeIsRefusedOnlyInANewStatement() {
        StatementEvent late = event(2022, 10, "\"birthDate\": \"1910-01-01\"");
        StoredStatement stored = new StoredStatement(2022, 0, false, false, Json.write(StatementJson.content(late)));

        assertThatThrownBy(() -> ledger.file(late, by(Way.FED), FUND))
                .hasMessageContaining("retirementYear is past the age of 119");
        assertThat(new Ledger(
                                "m",
                                1,
                                new Ledger.Place(2022, 0),
                                List.of(new Ledger.Entry(stored, null, null, false, Instant.EPOCH)))
                        .file(late, by(Way.FED), FUND)
                        .isNew())
                .isFalse();
        FUND.check(stored.figures());
    }

    private static String dated(String day) {
        return "\"balanceDate\": \"2023-" + day + "\"";
    }

    private static String statedAt(int hour) {
        return "\"statedAt\": \"2023-01-01T0" + hour + ":00:00Z\"";
    }

    private Arrival by(Way way) {
        return new Arrival(
                Origin.http("feed"), Instant.parse("2024-01-01T00:00:00Z").plusSeconds(++clock), way);
    }

    private Ledger.Filing send(int year, int balance, String more) {
        return ledger.file(event(year, balance, more), by(Way.FED), FUND);
    }

    private static StatementEvent event(int year, int balance, String more) {
        ObjectNode json = (ObjectNode) Json.parse("{" + more + "}");
        json.put("asOfYear", year).put("balance", balance).put("target", 99).put("retirementYear", 2030);
        return StatementJson.read(json, "f", "m");
    }

    private String standing() {
        StoredStatement kept = ledger.standing().orElseThrow();
        return kept.year() + "/" + kept.revision() + ": " + kept.figures().balance();
    }

    @Test
    void aStatementFromTheFutureIsRefusedAndOneOnRecordHoldsNothingBack() {
        String future = "\"statedAt\": \"2062-01-01T00:00:00Z\"";
        assertThatThrownBy(() -> send(2022, 10, future)).hasMessageStartingWith("statedAt is more than a day after");
        assertThat(send(2022, 10, "\"statedAt\": \"2024-01-01T23:59:00Z\"").isNew())
                .isTrue();

        List<Ledger.Entry> stored = new ArrayList<>();
        for (String more : List.of(future, statedAt(1))) {
            String content = Json.write(StatementJson.content(event(2022, 10 + stored.size(), more)));
            stored.add(Ledger.Entry.stored(
                    new StoredStatement(2022, stored.size(), false, false, content),
                    null,
                    true,
                    false,
                    by(Way.FED).at()));
        }
        Ledger frozen = new Ledger("m", 1, new Ledger.Place(2022, 0), stored);
        assertThat(frozen.standing()).contains(stored.get(1).kept());
        assertThat(frozen.standingChanged()).isTrue();
        assertThat(frozen.file(event(2022, 10, future), by(Way.FED), FUND).isNew())
                .isFalse();
    }

    @Test
    void aLiveFeedsNextStatementNeedsOnlyTheOneThatStands() {
        for (IntFunction<String> feed : List.<IntFunction<String>>of(
                LedgerTest::statedAt, i -> dated("03-1" + i), i -> "\"revision\": " + 2 * i)) {
            List<Ledger.Entry> stored = new ArrayList<>();
            for (int i = 0; i < 9; i++) {
                Ledger tail = tail(stored);
                assertThat(tail.canJudge(event(2022, 10 + i, feed.apply(i)), FUND))
                        .isTrue();
                tail.file(event(2022, 10 + i, feed.apply(i)), by(Way.FED), FUND);
                stored.add(tail.additions.get(0).entry());
            }
        }
    }

    @Test
    void whatTheLastStatementsCanJudgeTheyJudgeAsAllOfThemWould() {
        Random random = new Random(7);
        int judged = 0;
        for (int member = 0; member < 1500; member++) {
            List<Ledger.Entry> stored = new ArrayList<>();
            for (int i = 0; i < 9; i++) {
                int year = random.nextInt(6) == 0 ? 2021 : 2022;
                String more = Stream.of(
                                random.nextInt(3) > 0 ? statedAt(Math.min(9, i / 2 + random.nextInt(4))) : "",
                                random.nextBoolean() && year == 2022 ? dated("03-1" + (i / 2 + random.nextInt(3))) : "",
                                random.nextInt(12) == 0 ? "\"revision\": " + random.nextInt(9) : "",
                                random.nextInt(10) == 0
                                        ? (random.nextBoolean() ? "\"closed\": true" : "\"withdrawn\": true")
                                        : "")
                        .filter(field -> !field.isEmpty())
                        .collect(Collectors.joining(", "));
                StatementEvent event = event(year, 10 + random.nextInt(2), more);
                Arrival arrival = by(Way.values()[random.nextInt(3)]);
                Ledger whole = new Ledger("m", 1, stood(stored), stored);
                Ledger tail = tail(stored);
                List<Object> expected = outcome(whole, event, arrival);
                if (tail.canJudge(event, FUND)) {
                    assertThat(outcome(tail, event, arrival))
                            .as("%s after %s", more, stored)
                            .isEqualTo(expected);
                    judged += stood(stored) != null && stood(stored).revision() > 0 ? 1 : 0;
                }
                whole.additions.forEach(addition -> stored.add(addition.entry()));
            }
        }
        assertThat(judged).isGreaterThan(1000);
    }

    private static List<Object> outcome(Ledger ledger, StatementEvent event, Arrival arrival) {
        try {
            return List.of(ledger.file(event, arrival, FUND), ledger.standing(), ledger.additions);
        } catch (BadInput bad) {
            return List.of(bad.getMessage());
        }
    }

    private static Ledger.Place stood(List<Ledger.Entry> stored) {
        return new Ledger("m", 1, null, stored)
                .standing()
                .map(kept -> new Ledger.Place(kept.year(), kept.revision()))
                .orElse(null);
    }

    private static Ledger tail(List<Ledger.Entry> stored) {
        Ledger.Place from = stood(stored);
        return new Ledger(
                "m",
                1,
                from,
                stored.stream()
                        .filter(entry -> from == null
                                || entry.kept().year() > from.year()
                                || (entry.kept().year() == from.year()
                                        && entry.kept().revision() >= from.revision()))
                        .toList());
    }
}
