package advisor.report;

import static org.assertj.core.api.Assertions.assertThat;

import advisor.advice.Advice;
import advisor.advice.Advisor;
import advisor.advice.Allocation;
import advisor.advice.BalanceSource;
import advisor.advice.Basis;
import advisor.advice.Criterion;
import advisor.advice.Fund;
import advisor.advice.History;
import advisor.advice.IncomeSource;
import advisor.advice.ResolvedStatement;
import advisor.advice.Statement;
import advisor.advice.Status;
import advisor.advice.Warning;
import advisor.json.FundJson;
import advisor.json.Json;
import advisor.solver.Solver;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReporterTest {
    private static final Fund FUND = FundJson.read(Json.parse("""
        {"options": [{"id": "cash", "growthShare": 0}, {"id": "shares", "growthShare": 1}], "basis": "real",
         "retirement": {"age": 65, "minIncome": 1, "untilAge": 90}}"""), "f");

    private final Counter counter = new Counter(new Advisor(FUND, History.EMPTY, new Solver(0)));
    private BigDecimal balance = BigDecimal.valueOf(100);

    /** Ages with their numbers of members; no age is no birth date. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        22x10 27x10           | 20-24:10 25-29:10
        22x9 27x1 32x10       | 20-29:10 30-34:10
        22x10 42x10           | 20-24:10 25-44:10
        22x10 27x10 32x3 37x3 | 20-24:10 25-39:16
        22x10 27x3 x10        | 20-29:13 null-null:10
        22x10 x3              | 20-24:13
        22x3 x10              | 20-24:13
        22x9                  | 20-24:9
        x3                    | null-null:3
        """)
    void noBandHasFewerThanTenUnlessTheFundHas(String members, String bands) {
        for (String group : members.split(" ")) {
            String[] parts = group.split("x");
            add(
                    Integer.parseInt(parts[1]),
                    parts[0].isEmpty() ? null : Integer.valueOf(parts[0]),
                    10,
                    Status.ON_TRACK,
                    "0.5");
        }
        assertThat(report(null, Report.By.AGE).bands())
                .extracting(band -> band.from() + "-" + band.to() + ":" + band.members())
                .containsExactly(bands.split(" "));
    }

    /** Balances with their numbers of members. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        9999.99x10 10000x10 1000000x10 | 0-9999:10 10000-24999:10 25000-null:10
        0x3 30000x7 499999.99x10       | 0-49999:10 50000-499999:10
        250000x10 500000x10 9000000x2  | 250000-499999:10 500000-null:12
        60000x9                        | null-null:9
        """)
    void bandsOfBalanceAreJoinedAsOthersAre(String members, String bands) {
        for (String group : members.split(" ")) {
            String[] parts = group.split("x");
            balance = new BigDecimal(parts[0]);
            add(Integer.parseInt(parts[1]), null, 10, Status.ON_TRACK, "0.5");
        }

        assertThat(report(null, Report.By.BALANCE).bands())
                .extracting(band -> band.from() + "-" + band.to() + ":" + band.members())
                .containsExactly(bands.split(" "));
    }

    @Test
    void theScaledPartsOfASampleAddUp() {
        for (int years : List.of(1, 6, 11)) {
            List.of(Status.ON_TRACK, Status.AT_RISK, Status.OUT_OF_REACH)
                    .forEach(status -> add(4, 40, years, status, "0.5"));
        }
        Report report = report(1000L, Report.By.YEARS);
        assertThat(report.bands()).extracting(Report.Band::members).containsExactly(333L, 334L, 333L);
        assertThat(report.bands().get(1).byStatus().values()).containsExactly(111L, 112L, 111L);
        assertThat(report.assets()).isEqualByComparingTo("100000");
        assertThat(report.flows().get("cash").held()).isEqualByComparingTo("50000");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        20 | 0.35 | young-in-little-growth
        20 | 0.4  | ''
        19 | 0.35 | ''
        5  | 0.8  | much-moves old-in-much-growth
        6  | 0.8  | much-moves
        5  | 0.7  | ''
        10 | 0.9  | much-moves one-option
        """)
    void adviceIsFlagged(int years, String shares, String codes) {
        add(10, null, years, Status.ON_TRACK, shares);
        assertThat(String.join(" ", codes())).isEqualTo(codes);
    }

    @Test
    void manyGoalsThatAreOnlyTheMinimumAreFlagged() {
        add(7, null, 10, Status.ON_TRACK, "0.5");
        add(2, 50, 10, Status.ON_TRACK, "0.5");
        assertThat(codes()).isEmpty();
        add(1, 50, 10, Status.ON_TRACK, "0.5");
        assertThat(codes()).containsExactly("minimum-income");
    }

    /** Agresti and Coull's interval for 200 of 400 is 1.96 × √(0.25 / 403.84) either way. */
    @Test
    void aSamplesMarginShrinksAsItCoversTheFund() {
        List<AsInvested.Kept> half = IntStream.range(0, 400)
                .mapToObj(i -> new AsInvested.Kept(i % 2, i % 2 == 1))
                .toList();
        assertThat(Stream.of(10_000_000, 800, 400)
                        .map(all -> AsInvested.of(half, all).margin().toString()))
                .containsExactly("0.0488", "0.0345", "0.0000");
    }

    private List<String> codes() {
        return new Flags(counter.tally(), FUND)
                .warnings(LocalDate.of(2026, 12, 31)).stream()
                        .map(Warning::code)
                        .toList();
    }

    private Report report(Long scale, Report.By by) {
        return new Reporter(counter.tally(), scale)
                .report(FUND, History.EMPTY, by, List.of(), LocalDate.of(2026, 1, 1));
    }

    private void add(int members, Integer age, int years, Status status, String shares) {
        BigDecimal weight = new BigDecimal(shares);
        Statement statement = age == null
                ? Statement.of(2025, balance, BigDecimal.TEN, 2025 + years, BigDecimal.ZERO)
                : Statement.of(2025, balance, LocalDate.of(2025 - age, 1, 1), null);
        Advice advice = new Advice(
                2025,
                years,
                status,
                null,
                new Allocation(Map.of("cash", BigDecimal.ONE.subtract(weight), "shares", weight)),
                weight,
                balance,
                BalanceSource.REPORTED,
                balance,
                Criterion.AT_RETIREMENT,
                Basis.REAL,
                LocalDate.of(2026, 12, 31),
                null,
                null,
                null,
                age == null ? null : IncomeSource.MINIMUM,
                null);
        IntStream.range(0, members).forEach(i -> counter.count(advice, ResolvedStatement.of(FUND, statement)));
    }
}
