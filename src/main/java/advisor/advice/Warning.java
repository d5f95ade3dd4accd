package advisor.advice;

import advisor.input.Checks;
import advisor.solver.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Something that is accepted, but that its sender should know of. docs/fund.md lists the codes. */
public record Warning(String code, String detail) {
    /** Even so many years pin the mean of an option as volatile as shares down only to about 2.5 points. */
    private static final int LONG_HISTORY = 50;

    /** A whole life table passes this chance of dying in its eighties. */
    private static final double OLD_AGE_Q = 0.1;

    /** What a definition leaves open on this history, and what is hard to believe in it. */
    public static List<Warning> of(Fund fund, History history) {
        return of(fund, history, Checks.FIRST_YEAR);
    }

    /** The same, and what is doubtful in one member's case. */
    public static List<Warning> of(Advisor advisor, Case of) {
        List<Warning> warnings = of(of.fund(), of.history(), of.statement().asOfYear());
        Position position = advisor.position(of.statement());
        if (position.hasChoice()) {
            ofWithdrawals(position, advisor.menus(position)).ifPresent(warnings::add);
        }
        return warnings;
    }

    /** Present if the worst returns could leave too little for a withdrawal in the member's list. */
    public static Optional<Warning> ofWithdrawals(Position position, Menus menus) {
        Contributions paid = position.resolved().contributions();
        if (paid.isSteady()) {
            return Optional.empty();
        }
        Problem problem = position.problem(menus, 1);
        double least = problem.balance();
        for (int k = 0; k < position.yearsRemaining(); k++) {
            int year = position.year() + k + 1;
            double grown = least * problem.year(k).market().least;
            if (grown + problem.year(k).payment() < 0
                    && paid.gross(year - position.resolved().asOfYear() - 1).signum() < 0) {
                return Optional.of(
                        new Warning(
                                "unpaid-withdrawal",
                                "After poor returns, the balance may not pay the withdrawal of " + year
                                        + " in full. It then takes only what there is, and the chance does not count that as a miss."));
            }
            least = problem.year(k).flow().savings(grown);
        }
        return Optional.empty();
    }

    /** Present if the table ends so early that people who follow it hardly ever die. */
    public static Optional<Warning> ofLifeTable(@Nullable LifeTable table) {
        return table == null
                        || Stream.of(Sex.values()).allMatch(sex -> table.q(Retirement.OLDEST - 1, sex) >= OLD_AGE_Q)
                ? Optional.empty()
                : Optional.of(
                        new Warning(
                                "short-life-table",
                                "The life table's last chance of dying is below 0.1, and counts for every later age. Members are then taken to live far too long, and told too low a chance. Give the table up to an age of about 100."));
    }

    private static Optional<Warning> ofMoneyYear(int moneyYear, int adviceYear, Set<Integer> complete) {
        // Rules in the money of the coming year are today's rules.
        return IntStream.rangeClosed(
                        Math.min(moneyYear, adviceYear) + 1, moneyYear > adviceYear ? moneyYear - 1 : adviceYear)
                .filter(year -> !complete.contains(year))
                .mapToObj(year -> new Warning(
                        "money-year-outside",
                        "The fund's amounts are in the money of %d, and advice is given in that of %d, but the inflation of %d is not known. They are not restated for such a year. Send its figures, or give the amounts in a recent year's money."
                                .formatted(moneyYear, adviceYear, year)))
                .findFirst();
    }

    /** @param asOfYear of a statement, which is the advice year if the history ends before it */
    private static List<Warning> of(Fund fund, History history, int asOfYear) {
        List<Warning> warnings = new ArrayList<>();
        if (fund.guardrails() == null) {
            warnings.add(
                    new Warning(
                            "no-guardrails",
                            "The fund has no guardrails, which are limits on growth assets. Young members who are ahead may be told to hold only cash, and those who are behind"
                                    + " to stake everything just before they retire. State each option's share of growth assets, and set limits on it by the years left to retirement."));
        }
        Returns returns = new Returns(fund, history);
        // Unequal weights count for fewer years than they span.
        long years = returns.window().isEmpty()
                ? 0
                : Math.round(new Outcomes(fund, returns, Engine.CURRENT, 0).effectiveYears());
        int next = returns.window().isEmpty()
                ? Checks.LAST_YEAR
                : returns.window().get(returns.window().size() - 1) + 1;
        List<String> unstated = fund.options().stream()
                .filter(option ->
                        option.expectedReturn() == null && (option.lastYear() == null || option.lastYear() >= next))
                .map(Option::label)
                .toList();
        if (years < LONG_HISTORY && !unstated.isEmpty()) {
            warnings.add(new Warning(
                    "no-expected-returns",
                    ("The fund states no expected return for %s, and %s. Each is taken to earn its past average,"
                                    + " which is largely luck, so members are sent to the past's winner. State what the fund expects.")
                            .formatted(
                                    String.join(", ", unstated),
                                    years == 0
                                            ? "has no history yet"
                                            : "its history counts for only " + years
                                                    + (years == 1 ? " year" : " years"))));
        }
        Retirement retirement = fund.retirement();
        if (retirement != null) {
            ofLifeTable(retirement.lifeTable()).ifPresent(warnings::add);
            if (retirement.moneyYear() != null && years > 0 && fund.basis() == Basis.REAL) {
                ofMoneyYear(retirement.moneyYear(), Math.max(next - 1, asOfYear), history.completeYears(fund))
                        .ifPresent(warnings::add);
            }
        }
        Doubts.of(fund, history).forEach(doubt -> warnings.add(doubt.warning()));
        return warnings;
    }
}
