package advisor.advice;

import advisor.solver.Knots;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * A fund's pension, tax and minimum draw, as functions of a household's savings. All amounts here are in the fund's money.
 * With n people alive and savings x:
 *
 * <pre>
 * cut     = max(assets((x + other assets) / n), income(other / n + deeming(x / n)))
 * pension = max(0, amount − cut), for each who is old enough
 * gives   = draw + other + pension − n × tax((drawShare × draw + taxed other + pension) / n)
 * </pre>
 */
final class Means {
    /** A draw this small is what doubles have lost. */
    private static final double NOTHING = 1e-6;

    /**
     * All that one year's draw depends on, besides the savings and the need.
     *
     * @param pensioners how many of the people are old enough for the pension
     * @param other their other income
     * @param taxedOther the part of that which is taxable
     * @param assets that the test counts besides savings; negative where the allowance for having no home is more
     */
    record Situation(int people, int pensioners, double other, double taxedOther, double assets) {}

    private record Terms(double amount, Knots assets, Knots income, Knots deeming) {
        static Terms of(Pension.@Nullable Terms given) {
            Knots none = Scale.NONE.knots();
            return given == null
                    ? new Terms(0, none, none, none)
                    : new Terms(
                            given.amount().doubleValue(),
                            given.assets().knots(),
                            given.income().knots(),
                            given.deeming().knots());
        }
    }

    private final Terms single;
    private final Terms partnered;
    private final Knots tax;
    private final double drawShare;

    Means(HouseholdRules rules) {
        Pension pension = rules.pension();
        single = Terms.of(pension == null ? null : pension.single());
        partnered = pension == null || pension.partnered() == null ? single : Terms.of(pension.partnered());
        tax = (rules.tax() == null ? Scale.NONE : rules.tax().scale()).knots();
        drawShare = rules.tax() == null ? 1 : rules.tax().drawShare().doubleValue();
    }

    /** Of everyone together. */
    double pension(Situation of, double savings) {
        return of.pensioners() * Math.max(0, terms(of).amount() - cut(of).at(savings));
    }

    /** Of everyone together. */
    double tax(Situation of, double draw, double pension) {
        return of.people() * tax.at((drawShare * draw + of.taxedOther() + pension) / of.people());
    }

    /** What the scale takes from one person's income. */
    double taxOn(double income) {
        return tax.at(income);
    }

    /** By savings, the least draw that closes this gap between the need and the other income. */
    Knots draws(Situation of, double gap) {
        double full = terms(of).amount();
        if (of.pensioners() == 0 || full == 0) {
            return Knots.line(draw(of, gap, 0), 0);
        }
        // As the cut grows, the draw's slope changes where it leaves 0,
        // and where the taxable income crosses a band's edge.
        DoubleStream atEdges = drawShare == 1
                ? DoubleStream.empty()
                : tax.knots().map(edge -> {
                    double drawAndPension = gap + of.people() * tax.at(edge);
                    return (of.people() * edge - of.taxedOther() - drawShare * drawAndPension) / (1 - drawShare);
                });
        double[] cuts = DoubleStream.concat(
                        atEdges, DoubleStream.of(0, of.pensioners() * full, beforeTax(of, gap, of.taxedOther(), 1)))
                .map(pension -> Math.max(0, Math.min(full, full - pension / of.pensioners())))
                .sorted()
                .toArray();
        Knots.Builder byCut = new Knots.Builder();
        double draw = draw(of, gap, of.pensioners() * full);
        for (int i = 0; i + 1 < cuts.length; i++) {
            if (cuts[i + 1] > cuts[i]) {
                double next = draw(of, gap, of.pensioners() * (full - cuts[i + 1]));
                byCut.add(
                        cuts[i], draw, Math.max(0, Math.min(of.pensioners(), (next - draw) / (cuts[i + 1] - cuts[i]))));
                draw = next;
            }
        }
        return cut(of).then(byCut.add(full, draw, 0).build());
    }

    /** Of each person's pension, by savings. */
    private Knots cut(Situation of) {
        Terms terms = terms(of);
        double each = 1.0 / of.people();
        Knots byAssets = Knots.line(of.assets() * each, each).then(terms.assets());
        return byAssets.max(Knots.line(0, each)
                .then(terms.deeming())
                .plus(of.other() * each)
                .then(terms.income()));
    }

    private double draw(Situation of, double gap, double pension) {
        double draw = beforeTax(of, gap - pension, of.taxedOther() + pension, drawShare);
        return draw < NOTHING ? 0 : draw;
    }

    /** The amount that leaves {@code net} once all tax is paid, if this share of it is taxable on top of so much. */
    private double beforeTax(Situation of, double net, double taxable, double share) {
        return tax.isLevel()
                ? net
                : Knots.line(taxable / of.people(), share / of.people())
                        .then(tax)
                        .times(of.people())
                        .exceededBy(net);
    }

    private Terms terms(Situation of) {
        return of.people() == 2 ? partnered : single;
    }
}
