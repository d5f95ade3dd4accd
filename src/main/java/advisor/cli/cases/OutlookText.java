package advisor.cli.cases;

import advisor.backtest.Backtest;
import advisor.cli.console.Texts;
import advisor.outlook.Outlook;
import advisor.outlook.Outlook.IfMissed;
import advisor.outlook.Outlook.Levers;
import advisor.outlook.Outlook.WorstYear;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Outlooks and backtests, as text for people. */
final class OutlookText {
    private OutlookText() {}

    static void print(Outlook outlook, PrintWriter out) {
        if (!outlook.byYear().isEmpty()) {
            out.printf("%n%-8s%16s%16s%16s%10s%n", "Year", "poor (10%)", "median", "good (90%)", "reached");
            for (Outlook.Year year : outlook.byYear()) {
                out.printf(
                        "%-8s%16s%16s%16s%10s%n",
                        year.year(), money(year.p10()), money(year.p50()), money(year.p90()), percent(year.reached()));
            }
            out.printf("%n%-44s%8s%14s%14s%n", "Instead of the advice", "chance", "poor (10%)", "median");
            for (Outlook.Alternative other : outlook.alternatives()) {
                out.printf(
                        "%-44s%8s%14s%14s%n",
                        other.label(), percent(other.probability()), money(other.p10()), money(other.p50()));
            }
            out.println();
        }
        IfMissed missed = outlook.ifMissed();
        if (missed != null) {
            out.printf(
                    "If the target is missed: a median of %s, and %s or less one time in ten.%n",
                    money(missed.median()), money(missed.p10()));
        }
        WorstYear worst = outlook.worstYear();
        if (worst != null) {
            out.printf("The advised allocation's worst year: %s, in %s.%n", percent(worst.getReturn()), worst.year());
        }
        if (!outlook.byRetirementYear().isEmpty()) {
            Levers levers = outlook.levers();
            out.printf(
                    "On track with any one of: contribution at least %s; retirement in %s; target at most %s.%n",
                    lever(levers.contribution()), lever(levers.retirementYear()), lever(levers.target()));
            out.println(outlook.byRetirementYear().stream()
                    .map(year -> year.year() + " " + percent(year.probability()))
                    .collect(Collectors.joining(", ", "Chance by retirement year: ", ".")));
        }
        out.printf("%nAssumptions%n");
        outlook.assumptions().forEach(line -> out.println("- " + line));
        out.println();
    }

    static void print(Backtest backtest, PrintWriter out) {
        out.printf(
                "A plan of %s years for a target of %s, started in each of %s years from %s to %s.%n",
                backtest.years(),
                money(backtest.target()),
                backtest.periods().size(),
                backtest.periods().get(0).startYear(),
                backtest.periods().get(backtest.periods().size() - 1).startYear());
        out.printf("%n%82s%n", "final balance:");
        out.printf(
                "%-44s%10s%10s%12s%12s%12s%12s%n",
                "Strategy", "succeeded", "predicted", "worst", "10%", "median", "90%");
        for (Backtest.Summary row : backtest.strategies()) {
            out.printf(
                    "%-44s%10s%10s%12s%12s%12s%12s%n",
                    row.label(),
                    percent(row.successRate()),
                    percent(row.predicted()),
                    money(row.worst()),
                    money(row.p10()),
                    money(row.p50()),
                    money(row.p90()));
        }
        out.printf(
                "%nAt most %s of these %s periods can be chosen with no year in common, so they hold about that many"
                        + " independent trials.%nA small difference between strategies means little.%n",
                backtest.independentPeriods(), backtest.periods().size());
    }

    private static String lever(@Nullable Number value) {
        if (value instanceof BigDecimal amount) {
            return Texts.money(amount);
        }
        return value == null ? "(none)" : value.toString();
    }

    private static String money(BigDecimal amount) {
        return String.format(Locale.ROOT, "%,.0f", amount);
    }

    private static String percent(BigDecimal fraction) {
        return String.format(Locale.ROOT, "%.1f%%", fraction.movePointRight(2));
    }
}
