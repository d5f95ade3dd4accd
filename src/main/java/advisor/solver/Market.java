package advisor.solver;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** What one year can do to a balance: a growth factor for each allocation and outcome, and each outcome's chance. */
public final class Market {
    /** More taps than this, some 3 MB, are made anew each time. */
    private static final int MOST_REMEMBERED = 400_000;

    /** Keeps logarithms finite. A balance that shrinks this much is gone either way. */
    private static final double LEAST_GROWTH = 1e-30;

    final double[][] growth;
    final double[][] logGrowth;
    final double[] weights;
    final double least;
    final double most;

    /** The highest growth that some allocation gives in every outcome. */
    final double assured;

    /** The highest geometric mean growth of any allocation. */
    final double typical;

    /** The chance that two years have the same outcome. */
    final double repeat;

    /** Equal for equal markets, so that they share tables without the cache having to hold on to them. */
    final String digest;

    final LastYear lastYear;
    private final Map<Integer, Taps> taps = new ConcurrentHashMap<>();

    /**
     * @param growth by allocation, most preferred first, then by outcome
     * @param weights by outcome, summing to 1
     */
    public Market(double[][] growth, double[] weights) {
        this.weights = weights.clone();
        this.growth = new double[growth.length][weights.length];
        logGrowth = new double[growth.length][weights.length];
        double lowest = Double.POSITIVE_INFINITY;
        double highest = 0;
        double bestWorst = 0;
        double bestMean = Double.NEGATIVE_INFINITY;
        for (int a = 0; a < growth.length; a++) {
            double worst = Double.POSITIVE_INFINITY;
            double mean = 0;
            for (int t = 0; t < weights.length; t++) {
                double factor = Math.min(Math.max(growth[a][t], LEAST_GROWTH), 1 / LEAST_GROWTH);
                this.growth[a][t] = factor;
                logGrowth[a][t] = Log.of(factor);
                mean += weights[t] * logGrowth[a][t];
                worst = Math.min(worst, factor);
                highest = Math.max(highest, factor);
            }
            lowest = Math.min(lowest, worst);
            bestWorst = Math.max(bestWorst, worst);
            bestMean = Math.max(bestMean, mean);
        }
        least = lowest;
        most = highest;
        assured = bestWorst;
        typical = StrictMath.exp(bestMean);
        repeat = repeat(weights);
        digest = digest(this.growth, this.weights);
        lastYear = new LastYear(this.growth, this.weights);
    }

    public int allocations() {
        return growth.length;
    }

    public int outcomes() {
        return weights.length;
    }

    /** By outcome. Not to be changed. */
    public double[] growth(int allocation) {
        return growth[allocation];
    }

    /** By outcome. Not to be changed. */
    public double[] weights() {
        return weights;
    }

    int size() {
        return allocations() * outcomes();
    }

    Taps taps(int level) {
        Taps known = taps.get(level);
        if (known == null) {
            known = new Taps(this, level);
            if (known.offsets.length <= MOST_REMEMBERED) {
                taps.put(level, known);
            }
        }
        return known;
    }

    static double repeat(double[] weights) {
        double squares = 0;
        for (double weight : weights) {
            squares += weight * weight;
        }
        return squares;
    }

    private static String digest(double[][] growth, double[] weights) {
        try {
            MessageDigest sha = MessageDigest.getInstance("SHA-256");
            ByteBuffer row = ByteBuffer.allocate(Double.BYTES * weights.length);
            row.asDoubleBuffer().put(weights);
            sha.update(row.array());
            for (double[] factors : growth) {
                row.asDoubleBuffer().put(factors);
                sha.update(row.array());
            }
            return weights.length + ":" + HexFormat.of().formatHex(sha.digest());
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
