package advisor.advice;

import advisor.solver.Log;
import advisor.solver.Market;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** What a coming year can be: the growth of each option in each year of history that counts, and that year's chance. */
public final class Outcomes {
    private final List<Integer> years;
    private final double[] chances;

    /** What a price of 1 became in each of the years. */
    private final double[] prices;

    /** By option, then by year. */
    private final double[][] growth;

    /** Keeps an outcome that has been lowered above 0. */
    private static final double LEAST = 1e-9;

    /** @param lower taken from every outcome, last of all */
    Outcomes(Fund fund, Returns returns, Engine engine, double lower) {
        years = returns.window();
        BigDecimal halfLife = fund.halfLife();
        int latest = years.get(years.size() - 1);
        chances = new double[years.size()];
        growth = new double[fund.options().size()][years.size()];
        prices = years.stream()
                .mapToDouble(year -> returns.of(year).prices().doubleValue())
                .toArray();
        double sum = 0;
        for (int t = 0; t < chances.length; t++) {
            chances[t] = halfLife == null ? 1 : StrictMath.pow(0.5, (latest - years.get(t)) / halfLife.doubleValue());
            sum += chances[t];
        }
        for (int t = 0; t < chances.length; t++) {
            chances[t] /= sum;
        }
        for (int j = 0; j < growth.length; j++) {
            Option option = fund.options().get(j);
            double factor = toExpected(option.expectedReturn(), returns, j);
            for (int t = 0; t < chances.length; t++) {
                Option charging = engine.chargesProxyFee() ? fund.standIn(option, years.get(t)) : option;
                double outcome = factor * returns.of(years.get(t)).onBasis(j, charging.fee());
                growth[j][t] = lower == 0 ? outcome : Math.max(LEAST, outcome - lower);
            }
        }
    }

    /** The one factor that gives an option's outcomes the weighted geometric mean that the fund expects. */
    private double toExpected(@Nullable BigDecimal expected, Returns returns, int option) {
        if (expected == null) {
            return 1;
        }
        double mean = 0;
        for (int t = 0; t < chances.length; t++) {
            mean += chances[t] * StrictMath.log(returns.of(years.get(t)).onBasis(option, BigDecimal.ZERO));
        }
        return BigDecimal.ONE.add(expected).doubleValue() / StrictMath.exp(mean);
    }

    /** Earliest first. */
    public List<Integer> years() {
        return years;
    }

    /** How many equally likely years would tell as much. */
    double effectiveYears() {
        return 1 / DoubleStream.of(chances).map(chance -> chance * chance).sum();
    }

    double[] chances() {
        return chances;
    }

    /** What 1 becomes in each of the years. */
    public double[] growth(Mix mix) {
        double[] weights = mix.weights();
        double[] mixed = new double[years.size()];
        for (int j = 0; j < weights.length; j++) {
            for (int t = 0; t < mixed.length; t++) {
                mixed[t] += weights[j] * growth[j][t];
            }
        }
        return mixed;
    }

    /** What 1 becomes in this share of each of the years. Amounts stay in the money of the year before, so all its inflation counts. */
    double[] part(double[] whole, double share) {
        double[] part = new double[whole.length];
        Arrays.setAll(part, t -> Log.inverse(share * Log.of(whole[t] * prices[t])) / prices[t]);
        return part;
    }

    /** With no other choice than these weights. */
    public Market market(Mix mix) {
        return new Market(new double[][] {growth(mix)}, chances);
    }

    double volatility(Mix mix) {
        double[] mixed = growth(mix);
        double mean = 0;
        for (int t = 0; t < mixed.length; t++) {
            mean += chances[t] * mixed[t];
        }
        double variance = 0;
        for (int t = 0; t < mixed.length; t++) {
            variance += chances[t] * (mixed[t] - mean) * (mixed[t] - mean);
        }
        return Math.sqrt(variance);
    }
}
