package advisor.cli.cases;

import static java.util.Objects.requireNonNull;

import advisor.backtest.Backtest;
import advisor.cli.console.Texts;
import advisor.input.Numbers;
import advisor.outlook.Outlook;
import advisor.outlook.Outlook.IfMissed;
import advisor.outlook.Outlook.Levers;
import advisor.outlook.Outlook.WorstYear;
import advisor.outlook.Percentiles;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Outlooks and backtests, as text for people. */
final class OutlookText {
    private static final double RARE = 0.001;
    private static final double FEW = 0.02;

    private OutlookText() {}

    /** @param from the year of the statement that the levers count from */
    static void print(Outlook outlook, Percentiles percentiles, int from, PrintWriter out) {
        String poor = heading("poor", percentiles.low());
        String middle = heading("middle", percentiles.middle());
        if (!outlook.byYear().isEmpty()) {
            years(outlook, poor, middle, heading("good", percentiles.high()), out);
            out.printf("%n%-44s%8s%14s%14s%n", "Instead of the advice", "chance", poor, middle);
            for (Outlook.Alternative other : outlook.alternatives()) {
                out.printf(
                        "%-44s%8s%14s%14s%s%n",
                        other.label(),
                        chance(other.probability()),
                        Numbers.whole(other.p10()),
                        Numbers.whole(other.p50()),
                        other.allowed() ? "" : "  not allowed from " + other.outsideFrom());
            }
            if (!outlook.alternatives().stream().allMatch(Outlook.Alternative::allowed)) {
                out.println(
                        "What is not allowed leaves the risk profile or the guardrails, and so may beat the advice.");
            }
            out.println();
        }
        BigDecimal lower = outlook.ifReturnsLower();
        if (lower != null) {
            out.printf("If every return is one point lower, the best chance is %s.%n", Numbers.percent(lower));
        }
        IfMissed missed = outlook.ifMissed();
        if (missed != null) {
            out.printf(
                    "If the target is missed: a median of %s, and %s or less in %s%% of misses.%n",
                    Numbers.whole(missed.median()), Numbers.whole(missed.p10()), Percentiles.name(percentiles.low()));
        }
        WorstYear worst = outlook.worstYear();
        if (worst != null) {
            out.printf(
                    "The advised allocation's worst year: %s, in %s.%n",
                    Numbers.percent(worst.getReturn(), 1), worst.year());
        }
        Outlook.Income income = outlook.income();
        if (income != null) {
            out.printf(
                    "The income that will be on track at retirement: %s %s, %s %s, %s %s.%n",
                    poor,
                    Numbers.whole(income.p10()),
                    middle,
                    Numbers.whole(income.p50()),
                    heading("good", percentiles.high()),
                    Numbers.whole(income.p90()));
        }
        drawing(outlook, percentiles, out);
        levers(outlook, from, out);
        out.printf("%nAssumptions%n");
        outlook.assumptions().forEach(line -> out.println("- " + line));
        if (outlook.disclosure() != null) {
            out.printf("%n%s%n", outlook.disclosure());
        }
        out.println();
    }

    /** Of a long life, only every fifth year of drawing, and none that hardly anyone sees. */
    private static void years(Outlook outlook, String poor, String middle, String good, PrintWriter out) {
        String row = "%-8s%16s%16s%16s%10s%6s%8s";
        List<Outlook.Lasts> lasts = outlook.lasts();
        out.println();
        out.println((lasts == null
                        ? row.formatted("Year", poor, middle, good, "reached", "", "")
                        : row.formatted("Year", poor, middle, good, "paid", "age", "alive"))
                .stripTrailing());
        int retires = outlook.recommendation().year() + outlook.recommendation().yearsRemaining();
        for (Outlook.Year year : outlook.byYear()) {
            int drawn = year.year() - retires;
            Outlook.Lasts at = lasts == null || drawn < 0 || drawn >= lasts.size() ? null : lasts.get(drawn);
            if (at == null || drawn == 0 || drawn == requireNonNull(lasts).size() - 1 || at.age() % 5 == 0) {
                BigDecimal chance = at == null ? year.reached() : at.funded();
                if (at == null || at.alive().doubleValue() >= RARE) {
                    out.println(row.formatted(
                                    year.year(),
                                    Numbers.whole(year.p10()),
                                    Numbers.whole(year.p50()),
                                    Numbers.whole(year.p90()),
                                    chance == null ? "" : chance(chance),
                                    at == null ? "" : at.age(),
                                    at == null ? "" : Numbers.percent(at.alive(), 1))
                            .stripTrailing());
                }
            }
        }
    }

    /** Where the income comes from at every fifth age, how long it lasts, and what a miss is like. */
    private static void drawing(Outlook outlook, Percentiles percentiles, PrintWriter out) {
        List<Outlook.Source> sources = outlook.sources();
        Outlook.LastsUntil until = outlook.lastsUntil();
        if (sources == null || until == null) {
            return;
        }
        String row = "%-8s%12s%12s%12s%12s%n";
        out.printf("%nWhere the income comes from, with median savings%n");
        out.printf(row, "Age", "savings", "pension", "other", "tax");
        for (int k = 0; k < sources.size(); k++) {
            Outlook.Source at = sources.get(k);
            if (k == 0
                    || (at.age() % 5 == 0
                            && requireNonNull(outlook.lasts()).get(k).alive().doubleValue() >= FEW)) {
                out.printf(
                        row,
                        at.age(),
                        Numbers.whole(at.draw()),
                        Numbers.whole(at.pension()),
                        Numbers.whole(at.other()),
                        Numbers.whole(at.tax()));
            }
        }
        out.printf(
                "%nEvery draw is paid %s with the chance that is on track, and %s with an even chance.%n",
                upTo(until.onTrack()), upTo(until.even()));
        Outlook.Shortfall shortfall = outlook.shortfall();
        if (shortfall != null) {
            out.printf(
                    "If savings run out, the median age is %d, and %s%% of such cases are by %d. The income is then %s a year.%n",
                    shortfall.age().median(),
                    Percentiles.name(percentiles.low()),
                    shortfall.age().p10(),
                    Numbers.whole(shortfall.income()));
        }
    }

    private static String upTo(@Nullable Integer age) {
        return age == null ? "at no age" : "up to age " + age;
    }

    private static void levers(Outlook outlook, int from, PrintWriter out) {
        Levers levers = outlook.levers();
        Outlook.Drawing drawing = outlook.retirement();
        if (drawing != null && levers.income() != null) {
            out.printf(
                    "The highest income that is on track: %s, with a chance of %s.%n",
                    Texts.income(levers.income(), drawing), Numbers.percent(levers.incomeProbability()));
        }
        if (!outlook.byRetirementYear().isEmpty()) {
            out.printf(
                    "On track with any one of: contribution at least %s%s from %s; retirement in %s%s%s%s.%n",
                    lever(levers.contribution()),
                    levers.contributionRate() == null
                            ? ""
                            : " (" + Numbers.percent(levers.contributionRate()) + " of salary)",
                    from + 1,
                    lever(levers.retirementYear()),
                    levers.retirementAge() == null ? "" : " (at " + levers.retirementAge() + ")",
                    outlook.byRetirementYear().stream()
                            .filter(year -> Objects.equals(year.year(), levers.retirementYear()))
                            .map(year -> otherGoal(year, outlook))
                            .collect(Collectors.joining()),
                    drawing == null ? "; target at most " + lever(levers.target()) : "");
            out.println(outlook.byRetirementYear().stream()
                    .map(year -> (drawing == null ? year.year() : requireNonNull(year.age())) + " "
                            + Numbers.percent(year.probability()) + otherGoal(year, outlook))
                    .collect(Collectors.joining(
                            ", ", "Chance by retirement " + (drawing == null ? "year: " : "age: "), ".")));
        }
    }

    /** A goal that follows the final salary moves with the retirement age. */
    private static String otherGoal(Outlook.RetirementYear year, Outlook outlook) {
        BigDecimal own = outlook.recommendation().income();
        return year.income() == null || own == null || year.income().compareTo(own) == 0
                ? ""
                : " for " + Numbers.whole(year.income()) + " a year";
    }

    static void print(Backtest backtest, PrintWriter out) {
        out.printf(
                "A plan of %s years for a target of %s, started in each of %s years from %s to %s.%n",
                backtest.years(),
                Numbers.whole(backtest.target()),
                backtest.periods().size(),
                backtest.periods().get(0).startYear(),
                backtest.periods().get(backtest.periods().size() - 1).startYear());
        out.printf("%n%82s%n", "final balance:");
        out.printf(
                "%-44s%10s%10s%12s%12s%12s%12s%14s%n",
                "Strategy", "succeeded", "predicted", "worst", "10%", "median", "90%", "moved a year");
        for (Backtest.Summary row : backtest.strategies()) {
            out.printf(
                    "%-44s%10s%10s%12s%12s%12s%12s%14s%n",
                    row.label(),
                    Numbers.percent(row.successRate(), 1),
                    Numbers.percent(row.predicted(), 1),
                    Numbers.whole(row.worst()),
                    Numbers.whole(row.p10()),
                    Numbers.whole(row.p50()),
                    Numbers.whole(row.p90()),
                    Numbers.percent(row.moved(), 1));
        }
        out.printf(
                "%nAt most %s of these %s periods can be chosen with no year in common, so they hold about that many"
                        + " independent trials.%nA small difference between strategies means little.%n",
                backtest.independentPeriods(), backtest.periods().size());
    }

    private static String heading(String word, BigDecimal percentile) {
        String name = Percentiles.name(percentile);
        return name.equals("50") ? "median" : word + " (" + name + "%)";
    }

    private static String lever(@Nullable Number value) {
        if (value instanceof BigDecimal amount) {
            return Numbers.money(amount);
        }
        return value == null ? "(none)" : value.toString();
    }

    /** Rounded down, so that 74.99% does not read as the 75% that would be on track. */
    private static String chance(BigDecimal probability) {
        return Numbers.percent(probability.setScale(3, RoundingMode.DOWN), 1);
    }
}
