package advisor.outlook;

import advisor.advice.Advice;
import advisor.advice.Advisor;
import advisor.advice.Case;
import advisor.advice.Guardrail;
import advisor.advice.Income;
import advisor.advice.Menu.Item;
import advisor.advice.Menus;
import advisor.advice.Mix;
import advisor.advice.Outcomes;
import advisor.advice.Position;
import advisor.advice.ResolvedStatement;
import advisor.advice.RolledStatement;
import advisor.advice.Rounding;
import advisor.advice.Rule;
import advisor.advice.Statement;
import advisor.advice.Status;
import advisor.outlook.Outlook.Alternative;
import advisor.outlook.Outlook.Levers;
import advisor.outlook.Outlook.WorstYear;
import advisor.solver.Solver;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Explains advice. A what-if is the outlook of a changed statement. */
public final class Outlooks {
    /** How far the outlook's chance may fall below the recommendation's through standing still when out of reach. */
    private static final double MOST_FORGONE = 0.002;

    private static final double LOWER_RETURNS = 0.01;

    private Outlooks() {}

    public static Outlook of(Case of, Solver solver) {
        return of(of, Question.USUAL, solver);
    }

    /**
     * The statement that a change and the levers count from. One that lacks data cannot be rolled forward. One with a
     * plan always is, since a plan has no meaning for earlier years.
     */
    public static Statement start(Advisor advisor, Statement statement, Question.From from) {
        return from == Question.From.ADVICE || statement.plan() != null
                ? RolledStatement.of(advisor.position(statement))
                : statement;
    }

    public static Outlook of(Case of, Question question, Solver solver) {
        return of(of.advisor(solver), of.statement(), question);
    }

    /** Thread-safe. Like the advice, the outlook does not depend on what the solver has cached. */
    public static Outlook of(Advisor advisor, Statement statement, Question question) {
        Statement start = start(advisor, statement, question.from());
        Statement asked = question.change().apply(start);
        Position own = advisor.position(statement);
        Position position = advisor.varied(own, start, asked);
        Advice advice = advisor.advise(position);
        String disclosure = advisor.fund().terms().disclosure();
        if (advice.status() == Status.NEEDS_DATA) {
            List<String> why =
                    List.of("There is no outlook until the data is complete. " + advice.reason(), Assumptions.PAST);
            return Outlook.without(advice, Levers.NONE, List.of(), disclosure, why);
        }
        LeverSearch search = new LeverSearch(advisor, asked, position, advice);
        Levers levers = search.levers();
        List<Outlook.RetirementYear> byRetirementYear = search.byRetirementYear(levers.retirementYear());
        List<String> assumptions = Assumptions.of(advisor, position);
        if (statement.plan() != null && own.planSetAside() == null) {
            assumptions.add(assumptions.size() - 1, Assumptions.PLAN);
        }
        if (advice.allocation() == null) {
            return Outlook.without(advice, levers, byRetirementYear, disclosure, assumptions);
        }

        Future future = future(AdvisedPolicy.of(advisor, position), position, advice, question.percentiles());
        Item advised = future.policy().item(advice);
        if (!future.policy().rule().equals(Rule.of(advisor.fund()))) {
            assumptions.add(0, Assumptions.STRIVING);
        }
        Lifetime life = position.goal() instanceof Income income ? new Lifetime(future, income) : null;
        Advisor lowered = advisor.lowered(LOWER_RETURNS);
        return new Outlook(
                advice,
                future.byYear(
                        advisor.engine().keepsChancesWithinStatus()
                                ? Objects.requireNonNull(advice.probability())
                                : BigDecimal.ONE),
                future.ifMissed(question.percentiles()),
                worstYear(advisor.outcomes(), advised.mix()),
                alternatives(future, advisor, question.percentiles(), assumptions),
                levers,
                advisor.engine().takesShortCuts()
                        ? lowered.estimate(position)
                        : lowered.advise(position).probability(),
                byRetirementYear,
                advice.target().signum() == 0 ? null : future.table(advice.target(), advised, advisor.engine()),
                AffordableIncome.of(advisor, position, future.last()),
                life == null ? null : life.lasts(),
                life == null ? null : life.drawing(),
                life == null ? null : life.sources(),
                life == null ? null : life.shortfall(question.percentiles()),
                life == null ? null : life.lastsUntil(),
                guardrails(position, future.policy().menus(), advised.mix()),
                position.year() + Future.horizon(position, future.policy().problem()),
                disclosure,
                List.copyOf(assumptions));
    }

    /** Null for a member with no advised allocation. Its figures are the outlook's, from the advice year. */
    public static @Nullable Summary summary(Advisor advisor, Statement statement, Percentiles percentiles) {
        Position position = advisor.position(statement);
        if (!position.hasChoice()) {
            return null;
        }
        Advice advice = advisor.advise(position);
        AdvisedPolicy policy = AdvisedPolicy.of(advisor, position);
        int horizon = Future.horizon(position, policy.problem());
        // Without a hurdle, only the whole life tells which policy the outlook follows.
        Future future = policy.rule().hurdle() > 0
                ? Future.of(position, policy, policy.item(advice), horizon, percentiles)
                : future(policy, position, advice, percentiles);
        Balances last = future.last();
        Outlook.Income income = AffordableIncome.of(advisor, position, last);
        ResolvedStatement resolved = position.resolved();
        BigDecimal paid = position.yearsRemaining() == 0
                ? BigDecimal.ZERO
                : resolved.contributions().gross(position.year() - resolved.asOfYear());
        return new Summary(
                Rounding.cents(paid.multiply(position.prices())),
                Rounding.fourDecimals(Strategy.chanceAsHeld(advisor, position)),
                position.year() + horizon,
                new Summary.Range(last.low(), last.middle(), last.high()),
                income == null ? null : new Summary.Range(income.p10(), income.p50(), income.p90()),
                new LeverSearch(advisor, RolledStatement.of(position), position, advice).levers());
    }

    private static Future future(AdvisedPolicy policy, Position position, Advice advice, Percentiles percentiles) {
        Future future = Future.of(
                position, policy, policy.item(advice), policy.problem().size(), percentiles);
        double forgone = Objects.requireNonNull(advice.probability()).doubleValue()
                - future.end().reached();
        // With a hurdle the outlook is of the advice as it would be issued, whatever that forgoes.
        if (forgone > MOST_FORGONE && policy.rule().hurdle() == 0) {
            Future striving = striving(future, percentiles);
            if (striving.end().reached() > future.end().reached() + MOST_FORGONE / 4) {
                return striving;
            }
        }
        return future;
    }

    /** The future of one who takes the best chance even where the target is out of reach. */
    private static Future striving(Future advised, Percentiles percentiles) {
        AdvisedPolicy policy =
                advised.policy().under(new Rule(0, advised.policy().rule().onTrack(), 0));
        // With no hurdle, what is held counts only where nothing is owed, and then no chance is forgone.
        Item first = policy.at(0, policy.problem().balance(), policy.item(0)).orElseThrow();
        return Future.of(advised.position(), policy, first, policy.problem().size(), percentiles);
    }

    private static Outlook.@Nullable Guardrails guardrails(Position position, Menus menus, Mix advised) {
        List<Guardrail> rows = position.fund().guardrails();
        if (rows == null) {
            return null;
        }
        Guardrail.Band band = Guardrail.Band.of(rows, position.yearsRemaining());
        return new Outlook.Guardrails(
                Rounding.fourDecimals(band.min()),
                Rounding.fourDecimals(band.max()),
                Rounding.fourDecimals(advised.growthShare()),
                menus.isWithinGuardrails(advised, position.yearsRemaining()));
    }

    private static WorstYear worstYear(Outcomes outcomes, Mix mix) {
        double[] growth = outcomes.growth(mix);
        int worst = 0;
        for (int t = 1; t < growth.length; t++) {
            worst = growth[t] < growth[worst] ? t : worst;
        }
        return new WorstYear(outcomes.years().get(worst), Rounding.fourDecimals(growth[worst]));
    }

    /** Adds to the assumptions what the advice gives up against the allowed one with the highest median. */
    private static List<Alternative> alternatives(
            Future future, Advisor advisor, Percentiles percentiles, List<String> assumptions) {
        Position position = future.position();
        Foresight foresight = future.policy().foresight();
        int horizon = Future.horizon(position, foresight.problem());
        List<Alternative> alternatives = new ArrayList<>();
        NavigableMap<BigDecimal, Alternative> byMedian = new TreeMap<>();
        for (Strategy strategy : Strategy.all(advisor, position, foresight)) {
            Foresight.Trial trial = foresight.trial(strategy, Foresight.Effort.SHOW);
            Balances end = Balances.of(
                    trial.end().get(), percentiles, position.schedule().money(horizon));
            OptionalInt outside = strategy.firstOutside(future.policy(), horizon);
            Alternative alternative = new Alternative(
                    strategy.name(),
                    strategy.label(),
                    strategy.firstAllocation(position.fund()),
                    Rounding.fourDecimals(trial.chance()),
                    end.low(),
                    end.middle(),
                    outside.isEmpty(),
                    outside.isEmpty() ? null : position.year() + 1 + outside.getAsInt());
            alternatives.add(alternative);
            if (alternative.allowed()) {
                byMedian.putIfAbsent(end.median(), alternative);
            }
        }

        assumptions.add(assumptions.size() - 1, Assumptions.price(future.last().median(), byMedian.lastEntry()));
        return alternatives;
    }
}
