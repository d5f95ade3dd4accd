package advisor.advice;

import static java.util.Objects.requireNonNull;

import advisor.advice.Lives.Alive;
import advisor.solver.Knots;
import advisor.solver.Success;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An income for life, after tax, in the advice year's money and living standards. Nothing here is rounded. Not thread-safe. */
public final class Income implements Goal {
    private final BigDecimal amount;
    private final double unit;
    private final IncomeSource source;
    private final Budget budget;
    private final Lives lives;

    /** The year at whose end the next draw is made: that of retiring, or the advice year. */
    private final int firstYear;

    private @Nullable List<List<Knots>> draws;

    Income(BigDecimal amount, IncomeSource source, Budget budget, Lives lives, int firstYear) {
        this.amount = amount;
        this.source = source;
        this.budget = budget;
        this.lives = lives;
        this.firstYear = firstYear;
        unit = Math.max(Rounding.toDouble(amount), Rounding.LEAST_UNIT);
    }

    /** A year, from all sources, while all live. */
    public BigDecimal amount() {
        return amount;
    }

    public IncomeSource source() {
        return source;
    }

    public Lives lives() {
        return lives;
    }

    /** The member's, at the next draw. */
    public int firstAge() {
        return firstYear - budget.member().bornIn();
    }

    /** For another amount. */
    public Income of(BigDecimal other) {
        return new Income(other, IncomeSource.STATED, budget, lives, firstYear);
    }

    @Override
    public double unit() {
        return unit;
    }

    @Override
    public Success success() {
        return Success.DRAWS_PAID;
    }

    /** Whether every draw that can still come is 0 for one who has no savings. */
    @Override
    public boolean isReached(BigDecimal balance) {
        for (List<Knots> byState : draws()) {
            for (Knots draw : byState) {
                if (draw.at(0) > 0) {
                    return false;
                }
            }
        }
        return true;
    }

    @Override
    public int horizon(int saving) {
        return saving + lives.draws();
    }

    @Override
    public double rise(int years) {
        return budget.rules().wageGrowth().signum() == 0
                ? 1
                : StrictMath.pow(1 + budget.rules().wageGrowth().doubleValue(), years);
    }

    /** The member's own, to the cent. */
    public List<OtherIncome> otherIncome() {
        return budget.member().otherIncome().stream()
                .map(each -> new OtherIncome(
                        Rounding.cents(each.amount()), each.fromAge(), each.untilAge(), each.taxedShare()))
                .toList();
    }

    /** Of the draw with this number, counted from 0, while all live who can. It takes no more than the savings. */
    public Sources sources(int draw, BigDecimal savings) {
        Alive alive = lives.states().get(draw).get(0);
        return budget.sources(
                alive,
                firstYear + draw,
                savings.doubleValue(),
                draw(alive, firstYear + draw, savings).min(savings));
    }

    /** The highest amount that needs no savings, whoever lives. */
    public BigDecimal certain() {
        BitSet changes = budget.changes();
        BigDecimal least = null;
        for (int k = 0; k < lives.draws(); k++) {
            if (!isNew(k, changes)) {
                continue;
            }
            for (Alive alive : lives.states().get(k)) {
                BigDecimal enough = budget.sources(alive, firstYear + k, 0, BigDecimal.ZERO)
                        .income()
                        .divide(budget.share(alive), MathContext.DECIMAL128);
                least = least == null ? enough : least.min(enough);
            }
        }
        return requireNonNull(least);
    }

    /** A whole year's, after the end of this year, while all live. */
    BigDecimal draw(int year, BigDecimal savings) {
        return draw(lives.states().get(0).get(0), year, savings);
    }

    /** For each draw and each state of who is alive: a whole year's, by savings. Years that are alike share one list. */
    List<List<Knots>> draws() {
        if (draws == null) {
            draws = new ArrayList<>(lives.draws());
            BitSet changes = budget.changes();
            for (int k = 0; k < lives.draws(); k++) {
                draws.add(isNew(k, changes) ? byState(k) : draws.get(k - 1));
            }
        }
        return draws;
    }

    private List<Knots> byState(int draw) {
        List<Knots> byState = new ArrayList<>();
        for (Alive alive : lives.states().get(draw)) {
            byState.add(budget.needed(alive, firstYear + draw, amount.multiply(budget.share(alive)))
                    .max(Knots.line(
                            0, budget.minimumRate(alive, firstYear + draw).doubleValue())));
        }
        return byState;
    }

    private boolean isNew(int draw, BitSet changes) {
        return draw == 0
                || changes.get(firstYear + draw)
                || !lives.states().get(draw).equals(lives.states().get(draw - 1));
    }

    private BigDecimal draw(Alive alive, int year, BigDecimal savings) {
        BigDecimal need = amount.multiply(budget.share(alive));
        BigDecimal needed = budget.isPlain()
                ? need.subtract(budget.other(alive, year))
                : BigDecimal.valueOf(budget.needed(alive, year, need).at(savings.doubleValue()));
        return needed.max(savings.multiply(budget.minimumRate(alive, year)));
    }
}
