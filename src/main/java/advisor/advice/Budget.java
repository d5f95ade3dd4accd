package advisor.advice;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import advisor.advice.Lives.Alive;
import advisor.solver.Knots;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A household's money in retirement, whatever its goal: its other income, and the pension and tax that go with a draw.
 * Amounts are in the advice year's money and living standards. A draw is taken at the start of a year, by the ages at the
 * end of the one before.
 *
 * @param assets that the pension's test counts besides savings
 * @param fundPrices what a price of 1 in the fund's money has become
 */
record Budget(
        HouseholdRules rules,
        Means means,
        Person member,
        @Nullable Person partner,
        BigDecimal assets,
        BigDecimal fundPrices) {
    /** An {@link OtherIncome} whose amount is not rounded. */
    record Receipt(
            BigDecimal amount,
            int fromAge,
            @Nullable Integer untilAge,
            @Nullable BigDecimal taxedShare) {
        static List<Receipt> of(List<OtherIncome> incomes, BigDecimal times) {
            List<Receipt> receipts = new ArrayList<>();
            incomes.forEach(each -> receipts.add(
                    new Receipt(each.amount().multiply(times), each.fromAge(), each.untilAge(), each.taxedShare())));
            return receipts;
        }

        boolean isPaidAt(int age) {
            return fromAge <= age && (untilAge == null || age < untilAge);
        }
    }

    record Person(int bornIn, List<Receipt> otherIncome) {}

    /** Whether a draw is only the need less the other income. */
    boolean isPlain() {
        return rules.pension() == null && rules.tax() == null;
    }

    /** The same as if no other income ever ended. */
    Budget lasting() {
        UnaryOperator<Person> lasting = person -> new Person(
                person.bornIn(),
                person.otherIncome().stream()
                        .filter(each -> each.untilAge() == null)
                        .toList());
        return new Budget(
                rules,
                means,
                lasting.apply(member),
                partner == null ? null : lasting.apply(partner),
                assets,
                fundPrices);
    }

    /** The share of the household's income that these need. */
    BigDecimal share(Alive alive) {
        return partner == null || alive == Alive.BOTH ? BigDecimal.ONE : rules.survivorShare();
    }

    /** All who live, when the draw after the end of this year is made. */
    BigDecimal other(Alive alive, int year) {
        return sum(alive, year, Receipt::amount);
    }

    /** By savings, the least draw that gives this need, before any minimum. */
    Knots needed(Alive alive, int year, BigDecimal need) {
        double gap = Rounding.toDouble(need.subtract(other(alive, year)));
        if (isPlain()) {
            return Knots.line(Math.max(0, gap), 0);
        }
        double prices = fundPrices.doubleValue();
        return means.draws(situation(alive, year), gap / prices).in(1 / prices);
    }

    /** The share of savings that must be drawn. */
    BigDecimal minimumRate(Alive alive, int year) {
        BigDecimal rate = BigDecimal.ZERO;
        for (MinimumDraw row : rules.minimumDraw()) {
            rate = row.fromAge() <= year - people(alive).get(0).bornIn() ? row.rate() : rate;
        }
        return rate;
    }

    Sources sources(Alive alive, int year, double savings, BigDecimal draw) {
        if (isPlain()) {
            return new Sources(draw, BigDecimal.ZERO, other(alive, year), BigDecimal.ZERO);
        }
        double prices = fundPrices.doubleValue();
        Means.Situation situation = situation(alive, year);
        double pension = means.pension(situation, savings / prices);
        return new Sources(
                draw,
                inAdviceMoney(pension),
                other(alive, year),
                inAdviceMoney(means.tax(situation, draw.doubleValue() / prices, pension)));
    }

    /** What is left of one person's income. */
    BigDecimal afterTax(BigDecimal income) {
        return rules.tax() == null
                ? income
                : income.subtract(inAdviceMoney(means.taxOn(income.doubleValue() / fundPrices.doubleValue())));
    }

    /** The years in which what is {@link #needed}, or the {@link #minimumRate}, may differ from the year before's. */
    BitSet changes() {
        BitSet years = new BitSet();
        for (Person person : people(partner == null ? Alive.MEMBER : Alive.BOTH)) {
            for (Receipt each : person.otherIncome()) {
                years.set(person.bornIn() + each.fromAge());
                if (each.untilAge() != null) {
                    years.set(person.bornIn() + each.untilAge());
                }
            }
            rules.minimumDraw().forEach(row -> years.set(person.bornIn() + row.fromAge()));
            if (rules.pension() != null) {
                years.set(person.bornIn() + rules.pension().fromAge());
            }
        }
        return years;
    }

    private Means.Situation situation(Alive alive, int year) {
        double prices = fundPrices.doubleValue();
        int pensioners = 0;
        for (Person person : people(alive)) {
            pensioners += rules.pension() != null
                            && year - person.bornIn() >= rules.pension().fromAge()
                    ? 1
                    : 0;
        }
        BigDecimal taxed =
                sum(alive, year, each -> each.amount().multiply(requireNonNullElse(each.taxedShare(), BigDecimal.ONE)));
        return new Means.Situation(
                people(alive).size(),
                pensioners,
                other(alive, year).doubleValue() / prices,
                taxed.doubleValue() / prices,
                assets.doubleValue() / prices);
    }

    private BigDecimal sum(Alive alive, int year, Function<Receipt, BigDecimal> part) {
        BigDecimal sum = BigDecimal.ZERO;
        for (Person person : people(alive)) {
            for (Receipt each : person.otherIncome()) {
                sum = each.isPaidAt(year - person.bornIn()) ? sum.add(part.apply(each)) : sum;
            }
        }
        return sum;
    }

    private List<Person> people(Alive alive) {
        return switch (alive) {
            case BOTH -> List.of(member, requireNonNull(partner));
            case MEMBER -> List.of(member);
            case PARTNER -> List.of(requireNonNull(partner));
        };
    }

    private BigDecimal inAdviceMoney(double amount) {
        return BigDecimal.valueOf(amount).multiply(fundPrices);
    }
}
