package advisor.advice;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The blends of each two neighbouring stops, in whole percentages. It works in exact decimals, since ties are common. */
final class Ladder {
    private static final int WHOLE = 100;

    private Ladder() {}

    /** Each by option, with repeats. */
    static List<long[]> blends(List<Option> options, List<Allocation> stops, int steps, int year) {
        List<long[]> blends = new ArrayList<>();
        for (int i = 0; i + 1 < stops.size(); i++) {
            BigDecimal[] from = open(options, stops.get(i), year);
            BigDecimal[] to = open(options, stops.get(i + 1), year);
            for (int k = 0; k <= steps; k++) {
                // A stop may miss 1 by a little, so each is scaled by the other's sum.
                BigDecimal ofFrom = sum(to).multiply(BigDecimal.valueOf(steps - k));
                BigDecimal ofTo = sum(from).multiply(BigDecimal.valueOf(k));
                BigDecimal[] parts = new BigDecimal[from.length];
                Arrays.setAll(parts, j -> from[j].multiply(ofFrom).add(to[j].multiply(ofTo)));
                blends.add(percentages(parts));
            }
        }
        return blends;
    }

    /** What a stop holds in an option that is not open goes to its proxy. */
    private static BigDecimal[] open(List<Option> options, Allocation stop, int year) {
        BigDecimal[] weights = new BigDecimal[options.size()];
        Arrays.fill(weights, BigDecimal.ZERO);
        for (Option option : options) {
            int j = options.indexOf(Fund.standIn(options, option, year));
            weights[j] = weights[j].add(stop.weight(option.id()));
        }
        return weights;
    }

    /** By largest remainder. The sort is stable, so a tie goes to the earlier option. */
    private static long[] percentages(BigDecimal[] parts) {
        BigDecimal total = sum(parts);
        long[] whole = new long[parts.length];
        BigDecimal[] remainders = new BigDecimal[parts.length];
        for (int j = 0; j < parts.length; j++) {
            BigDecimal scaled = parts[j].multiply(BigDecimal.valueOf(WHOLE));
            whole[j] = scaled.divide(total, 0, RoundingMode.FLOOR).longValue();
            remainders[j] = scaled.subtract(total.multiply(BigDecimal.valueOf(whole[j])));
        }
        IntStream.range(0, parts.length)
                .boxed()
                .sorted(Comparator.comparing(j -> remainders[j].negate()))
                .limit(WHOLE - LongStream.of(whole).sum())
                .forEach(j -> whole[j]++);
        return whole;
    }

    private static BigDecimal sum(BigDecimal[] parts) {
        return Stream.of(parts).reduce(BigDecimal.ZERO, BigDecimal::add);
    }
}
