package advisor.backtest;

import static java.util.Objects.requireNonNull;

import advisor.advice.Advisor;
import advisor.advice.Allocation;
import advisor.advice.Case;
import advisor.advice.Engine;
import advisor.advice.Fund;
import advisor.advice.History;
import advisor.advice.Menus;
import advisor.advice.Mix;
import advisor.advice.Position;
import advisor.advice.ResolvedStatement;
import advisor.advice.Returns;
import advisor.advice.Rounding;
import advisor.advice.Statement;
import advisor.backtest.Backtest.Period;
import advisor.backtest.Backtest.Result;
import advisor.backtest.Backtest.Summary;
import advisor.input.BadInput;
import advisor.outlook.Outlooks;
import advisor.outlook.Question;
import advisor.outlook.Strategy;
import advisor.solver.Solver;
import advisor.solver.Year;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Walks a statement's plan through history. The calendar moves once, for all periods together, and the advisor of each
 * year is given a history that ends the year before: it has no later figure to see.
 */
public final class Backtester {
    private static final double MOST_MONEY = 1e12;

    private final Fund fund;
    private final History history;
    private final Engine engine;
    private final Statement statement;
    private final ResolvedStatement resolved;
    private final Returns returns;
    private final int years;
    private final int minHistory;
    private final List<Integer> startYears;

    /** The labels of the strategies that have been met, by name. */
    private final Map<String, String> labels = new HashMap<>(Map.of("advised", "The advice"));

    /** @param minHistory raised to the fund's {@code minYears} if it is less */
    public Backtester(Case of, int minHistory) {
        fund = of.fund();
        history = of.history();
        engine = of.engine();
        statement = Outlooks.start(of.advisor(new Solver(0)), of.statement(), Question.From.STATEMENT);
        resolved = ResolvedStatement.of(fund, statement);
        returns = new Returns(fund, history);
        years = resolved.years();
        this.minHistory = Math.max(minHistory, fund.minYears());
        if (statement.target() == null) {
            throw new BadInput(
                    "member.target",
                    "is missing. A backtest needs one: an income goal spans a whole life, and no history holds enough of those.");
        }
        if (years == 0) {
            throw new BadInput("member.retirementYear", "is the same as asOfYear, so there is no plan to test.");
        }
        NavigableSet<Integer> complete = history.completeYears(fund);
        startYears = complete.stream()
                .skip(this.minHistory)
                .filter(start -> complete.subSet(start, start + years).size() == years)
                .toList();
        if (startYears.isEmpty()) {
            throw new BadInput(
                    "history",
                    "has %s complete years, but needs %s and then the plan's %s in a row. Lower --min-history, or shorten the plan."
                            .formatted(complete.size(), this.minHistory, years));
        }
    }

    public int periods() {
        return startYears.size();
    }

    /** @param progress is called as each period ends */
    public Backtest run(Solver solver, Runnable progress) {
        List<Life> lives = new ArrayList<>();
        List<Period> periods = new ArrayList<>();
        History past = History.EMPTY;
        for (int year : history.years()) {
            Advisor advisor = new Advisor(fund, past, solver).on(engine);
            if (startYears.contains(year)) {
                lives.add(new Life(year, advisor));
            }
            lives.forEach(life -> life.live(year, advisor));
            if (!lives.isEmpty() && lives.get(0).advice.size() == years) {
                periods.add(lives.remove(0).period());
                progress.run();
            }
            past = past.plus(history.standing(year).values());
        }
        return new Backtest(
                years,
                requireNonNull(statement.target()),
                minHistory,
                independent(),
                summaries(periods),
                List.copyOf(periods));
    }

    /** One period under way. */
    private final class Life {
        private final int start;
        private final Position position;
        private final Account advised;
        private final Map<Strategy, Account> others = new LinkedHashMap<>();
        private final List<Allocation> advice = new ArrayList<>();

        Life(int start, Advisor advisor) {
            this.start = start;
            Statement first = remaining(0, statement.balance(), statement.allocation());
            position = advisor.position(first);
            Menus menus = advisor.menus(position);
            advised = new Account(
                    position,
                    menus,
                    Objects.requireNonNull(advisor.advise(first).probability()));
            for (Strategy strategy : Strategy.all(advisor, position)) {
                double chance = strategy.chance(advisor, position);
                others.put(strategy, new Account(position, menus, Rounding.fourDecimals(chance)));
                labels.put(strategy.name(), strategy.label());
            }
        }

        void live(int year, Advisor advisor) {
            int k = year - start;
            // A first hit counts for good, so one who has made it is advised as if still at the target.
            Statement now = remaining(
                    k,
                    advised.hit ? requireNonNull(statement.target()) : money(advised.balance),
                    k == 0 ? statement.allocation() : advice.get(k - 1));
            Allocation held = Objects.requireNonNull(advisor.advise(now).allocation());
            advice.add(held);
            advised.live(k, Mix.of(fund, held), returns.of(year));
            others.forEach((strategy, account) -> account.live(k, strategy.mix(k, years), returns.of(year)));
        }

        Period period() {
            List<Result> results = new ArrayList<>(List.of(advised.result("advised")));
            others.forEach((strategy, account) -> results.add(account.result(strategy.name())));
            return new Period(start, List.copyOf(results), List.copyOf(advice));
        }

        /** What remains of the plan after k years. */
        private Statement remaining(int k, BigDecimal balance, @Nullable Allocation held) {
            List<BigDecimal> listed = resolved.contributions().listed();
            return statement.with(draft -> {
                draft.asOfYear = start + k - 1;
                draft.retirementYear = start + years - 1;
                draft.balance = balance;
                draft.allocation = held;
                // The plan moves to other years, so all that was found from an age or a salary is spelt out.
                draft.birthDate = null;
                draft.balanceDate = null;
                if (resolved.charges().signum() > 0) {
                    draft.charges = money(resolved.charges()
                            .multiply(resolved.contributions().growth().pow(k))
                            .doubleValue());
                }
                draft.contributionRate = null;
                draft.criterion = resolved.criterion();
                if (listed == null) {
                    draft.contribution = money(resolved.contributions().gross(k).doubleValue());
                } else {
                    draft.contributions = listed.subList(Math.min(k, listed.size()), listed.size());
                }
            });
        }
    }

    private static final class Account {
        private final Position position;
        private final BigDecimal predicted;
        private final List<Year> years;
        private double balance;
        private boolean hit;
        private @Nullable Mix held;
        private double moved;

        Account(Position position, Menus menus, BigDecimal predicted) {
            this.position = position;
            this.predicted = predicted;
            years = position.problem(menus, 1).years();
            balance = position.balance().doubleValue();
            hit = isHit();
        }

        void live(int k, Mix mix, Returns.Actual actual) {
            moved += held == null ? 0 : held.move(mix);
            held = mix;
            double[] weights = mix.weights();
            double growth = 0;
            for (int j = 0; j < weights.length; j++) {
                growth += weights[j] * actual.onBasis(j);
            }
            balance = years.get(k).flow().left(balance * growth);
            hit |= isHit();
        }

        Result result(String name) {
            BigDecimal yearly = Rounding.fourDecimals(moved / Math.max(1, years.size() - 1));
            return new Result(
                    name, predicted, hit || balance >= position.goal().unit(), Rounding.cents(balance), yearly);
        }

        private boolean isHit() {
            return balance >= position.goal().unit() * position.goal().success().early();
        }
    }

    private int independent() {
        int count = 0;
        int free = 0;
        for (int start : startYears) {
            if (start >= free) {
                count++;
                free = start + years;
            }
        }
        return count;
    }

    private List<Summary> summaries(List<Period> periods) {
        Map<String, List<Result>> byName = new LinkedHashMap<>();
        periods.stream()
                .flatMap(period -> period.results().stream())
                .forEach(result -> byName.computeIfAbsent(result.name(), name -> new ArrayList<>())
                        .add(result));
        List<Summary> summaries = new ArrayList<>();
        byName.forEach((name, results) -> {
            List<BigDecimal> sorted =
                    results.stream().map(Result::balance).sorted().toList();
            double count = results.size();
            long successes = results.stream().filter(Result::success).count();
            double predicted = results.stream()
                    .map(Result::predicted)
                    .mapToDouble(BigDecimal::doubleValue)
                    .sum();
            double moved = results.stream()
                    .map(Result::moved)
                    .mapToDouble(BigDecimal::doubleValue)
                    .sum();
            summaries.add(new Summary(
                    name,
                    labels.getOrDefault(name, name),
                    results.size(),
                    Rounding.fourDecimals(successes / count),
                    Rounding.fourDecimals(predicted / count),
                    sorted.get(0),
                    percentile(sorted, 10),
                    percentile(sorted, 50),
                    percentile(sorted, 90),
                    Rounding.fourDecimals(moved / count)));
        });
        return List.copyOf(summaries);
    }

    /** By nearest rank. */
    private static BigDecimal percentile(List<BigDecimal> sorted, int percent) {
        return sorted.get((percent * sorted.size() + 99) / 100 - 1);
    }

    private static BigDecimal money(double amount) {
        return Rounding.cents(Math.min(amount, MOST_MONEY));
    }
}
