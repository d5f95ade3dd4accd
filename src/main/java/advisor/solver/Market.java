package advisor.solver;

import java.lang.ref.SoftReference;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one year can do to a balance: a growth factor for each allocation and outcome, and each outcome's chance. */
public final class Market {
    /** More taps than this, some 3 MB, are made anew each time. */
    private static final int MOST_REMEMBERED = 400_000;

    /** Keeps logarithms finite. A balance that shrinks this much is gone either way. */
    private static final double LEAST_GROWTH = 1e-30;

    /** In log growth, outcomes this far apart spread a jump out within a year. */
    private static final double WIDE = 0.2;

    final double[][] growth;
    final double[][] logGrowth;
    final double[] weights;
    public final double least;
    public final double most;

    /** The highest growth that some allocation gives in every outcome. */
    public final double assured;

    /** The highest geometric mean growth of any allocation. */
    public final double typical;

    /** The least standard deviation of any allocation's log growth. */
    public final double leastVolatility;

    /** The chance that two years have the same outcome. */
    final double repeat;

    private volatile @Nullable String digest;
    private volatile @Nullable LastYear lastYear;
    private final AtomicReferenceArray<SoftReference<Taps>> taps =
            new AtomicReferenceArray<>(Grid.FINEST - Grid.COARSEST + 1);
    private final AtomicReferenceArray<SoftReference<Taps>> cubicTaps = new AtomicReferenceArray<>(Spline.FINEST + 1);

    /**
     * @param growth by allocation, most preferred first, then by outcome
     * @param weights by outcome, summing to 1
     */
    public Market(double[][] growth, double[] weights) {
        this(map(growth, factor -> Math.min(Math.max(factor, LEAST_GROWTH), 1 / LEAST_GROWTH)), null, weights.clone());
    }

    private Market(double[][] growth, double @Nullable [][] logs, double[] weights) {
        this.weights = weights;
        this.growth = growth;
        logGrowth = logs == null ? map(growth, Log::of) : logs;
        double lowest = Double.POSITIVE_INFINITY;
        double highest = 0;
        double bestWorst = 0;
        double leastVariance = Double.POSITIVE_INFINITY;
        double bestMean = Double.NEGATIVE_INFINITY;
        for (int a = 0; a < growth.length; a++) {
            double worst = Double.POSITIVE_INFINITY;
            double mean = 0;
            double squares = 0;
            for (int t = 0; t < weights.length; t++) {
                mean += weights[t] * logGrowth[a][t];
                squares += weights[t] * logGrowth[a][t] * logGrowth[a][t];
                worst = Math.min(worst, growth[a][t]);
                highest = Math.max(highest, growth[a][t]);
            }
            leastVariance = Math.min(leastVariance, squares - mean * mean);
            lowest = Math.min(lowest, worst);
            bestWorst = Math.max(bestWorst, worst);
            bestMean = Math.max(bestMean, mean);
        }
        least = lowest;
        most = highest;
        assured = bestWorst;
        typical = StrictMath.exp(bestMean);
        leastVolatility = Math.sqrt(Math.max(0, leastVariance));
        repeat = repeat(weights);
    }

    /** With these of its allocations alone. The two share their rows. */
    public Market only(List<Integer> allocations) {
        return new Market(
                allocations.stream().map(a -> growth[a]).toArray(double[][]::new),
                allocations.stream().map(a -> logGrowth[a]).toArray(double[][]::new),
                weights);
    }

    /** With one more allocation after its own. The two share their rows. */
    public Market with(double[] more) {
        Market added = new Market(new double[][] {more}, weights);
        return new Market(joined(growth, added.growth), joined(logGrowth, added.logGrowth), weights);
    }

    private static double[][] joined(double[][] rows, double[][] more) {
        return Stream.concat(Arrays.stream(rows), Arrays.stream(more)).toArray(double[][]::new);
    }

    /** Equal for equal markets, so that they share tables without the cache having to hold on to them. */
    public String digest() {
        String known = digest;
        if (known == null) {
            known = digest(growth, weights);
            digest = known;
        }
        return known;
    }

    /** Made late, since few markets are ever a last year's. */
    LastYear lastYear() {
        LastYear known = lastYear;
        if (known == null) {
            known = new LastYear(growth, weights);
            lastYear = known;
        }
        return known;
    }

    private static double[][] map(double[][] rows, DoubleUnaryOperator function) {
        double[][] mapped = new double[rows.length][rows[0].length];
        for (int a = 0; a < rows.length; a++) {
            for (int t = 0; t < rows[a].length; t++) {
                mapped[a][t] = function.applyAsDouble(rows[a][t]);
            }
        }
        return mapped;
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

    public double meanLogGrowth(int allocation) {
        double mean = 0;
        for (int t = 0; t < weights.length; t++) {
            mean += weights[t] * logGrowth[allocation][t];
        }
        return mean;
    }

    /** By outcome. Not to be changed. */
    public double[] weights() {
        return weights;
    }

    /** Whether a year turns a jump in the chance into many small steps, far apart. */
    public boolean smooths() {
        return repeat < Stage.SMALL_STEPS && Log.of(most / least) > WIDE;
    }

    int size() {
        return allocations() * outcomes();
    }

    /** For a level of {@link Grid}. */
    Taps taps(int level) {
        return remembered(taps, level - Grid.COARSEST, () -> Taps.linear(this, Grid.step(level)));
    }

    /** For a level of {@link Spline}. */
    public Taps cubicTaps(int level) {
        return remembered(cubicTaps, level, () -> Taps.cubic(this, Spline.step(level)));
    }

    /** Softly, since a fund has a market for each risk profile and guardrail, and no cache bounds those. */
    private static Taps remembered(AtomicReferenceArray<SoftReference<Taps>> byLevel, int index, Supplier<Taps> make) {
        SoftReference<Taps> kept = byLevel.get(index);
        Taps taps = kept == null ? null : kept.get();
        if (taps == null) {
            taps = make.get();
            if (taps.offsets.length <= MOST_REMEMBERED) {
                byLevel.set(index, new SoftReference<>(taps));
            }
        }
        return taps;
    }

    static double repeat(double[] weights) {
        double squares = 0;
        for (double weight : weights) {
            squares += weight * weight;
        }
        return squares;
    }

    private static String digest(double[][] growth, double[] weights) {
        MessageDigest sha = sha();
        ByteBuffer row = ByteBuffer.allocate(Double.BYTES * weights.length);
        row.asDoubleBuffer().put(weights);
        sha.update(row.array());
        for (double[] factors : growth) {
            row.asDoubleBuffer().put(factors);
            sha.update(row.array());
        }
        return HexFormat.of().formatHex(sha.digest()) + ":" + weights.length;
    }

    public static MessageDigest sha() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
