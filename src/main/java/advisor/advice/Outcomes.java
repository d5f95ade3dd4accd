package advisor.advice;

import java.math.BigDecimal;
import java.util.List;

/** What a coming year can be: the growth of each option in each year of history that counts, and that year's chance. */
public final class Outcomes {
    private final List<Integer> years;
    private final double[] chances;

    /** By option, then by year. */
    private final double[][] growth;

    Outcomes(Fund fund, Returns returns) {
        years = returns.window();
        BigDecimal halfLife = fund.halfLife();
        int latest = years.get(years.size() - 1);
        chances = new double[years.size()];
        growth = new double[fund.options().size()][years.size()];
        double sum = 0;
        for (int t = 0; t < chances.length; t++) {
            chances[t] = halfLife == null ? 1 : StrictMath.pow(0.5, (latest - years.get(t)) / halfLife.doubleValue());
            sum += chances[t];
            for (int j = 0; j < growth.length; j++) {
                growth[j][t] = returns.of(years.get(t)).onBasis(j);
            }
        }
        for (int t = 0; t < chances.length; t++) {
            chances[t] /= sum;
        }
    }

    /** Earliest first. */
    public List<Integer> years() {
        return years;
    }

    double[] chances() {
        return chances;
    }

    /** What 1 becomes in each of the years, under any weights in the fund's order, allowed or not. */
    public double[] growth(double[] weights) {
        double[] mixed = new double[years.size()];
        for (int j = 0; j < weights.length; j++) {
            for (int t = 0; t < mixed.length; t++) {
                mixed[t] += weights[j] * growth[j][t];
            }
        }
        return mixed;
    }

    double volatility(double[] mixed) {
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
