package advisor.advice;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;

/** Every split of 1 in multiples of a step, within the options' bounds. More weight in earlier options comes first. */
final class Lattice {

    private final long[] least;
    private final long[] most;
    private final List<long[]> splits = new ArrayList<>();

    /** Stops at one more than the limit, so that a huge lattice is refused quickly. */
    private Lattice(List<Option> options, BigDecimal step, int year) {
        least = new long[options.size()];
        most = new long[options.size()];
        for (int j = 0; j < options.size(); j++) {
            Option option = options.get(j);
            if (option.isOpenIn(year)) {
                least[j] = option.min().divide(step, 0, RoundingMode.CEILING).longValue();
                most[j] = option.max().divide(step, 0, RoundingMode.FLOOR).longValue();
                if (least[j] > most[j]) {
                    return;
                }
            }
        }
        split(new long[options.size()], 0, BigDecimal.ONE.divide(step).longValue());
    }

    private void split(long[] parts, int option, long left) {
        if (option == parts.length) {
            splits.add(parts.clone());
            return;
        }
        long leastLater = 0;
        long mostLater = 0;
        for (int j = option + 1; j < parts.length; j++) {
            leastLater += least[j];
            mostLater += most[j];
        }
        long lowest = Math.max(least[option], left - mostLater);
        for (long n = Math.min(most[option], left - leastLater); n >= lowest && splits.size() <= Allowed.MOST; n--) {
            parts[option] = n;
            split(parts, option + 1, left - n);
        }
    }

    static List<long[]> splits(List<Option> options, BigDecimal step, int year) {
        return new Lattice(options, step, year).splits;
    }
}
