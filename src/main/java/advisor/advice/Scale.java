package advisor.advice;

import advisor.input.BadInput;
import advisor.input.Checks;
import advisor.solver.Knots;
import java.math.BigDecimal;
import java.util.List;

/** Rates by band. Each is taken of the part of an amount between its {@code from} and the next, and none below the first. */
public record Scale(List<Band> bands) {
    public static final Scale NONE = new Scale(List.of());

    private static final int MOST_BANDS = 32;

    public record Band(BigDecimal from, BigDecimal rate) {
        public Band {
            from = Checks.amount("from", from);
            rate = rate.stripTrailingZeros();
        }
    }

    public Scale {
        bands = List.copyOf(bands);
        if (bands.size() > MOST_BANDS) {
            throw new BadInput("", "it has " + bands.size() + " rows, above the limit of " + MOST_BANDS + ".");
        }
        for (int i = 1; i < bands.size(); i++) {
            if (bands.get(i).from().compareTo(bands.get(i - 1).from()) <= 0) {
                throw new BadInput(
                        "[" + i + "].from",
                        "is " + bands.get(i).from()
                                + ", but must be above the row before's. Put the rows in rising order.");
            }
        }
    }

    /** Each use has its own limit, which keeps more savings from ever being worse. */
    void checkRates(String field, String limit) {
        for (int i = 0; i < bands.size(); i++) {
            Checks.share(field + "[" + i + "].rate", bands.get(i).rate(), limit);
        }
    }

    /** What it takes, by amount. */
    Knots knots() {
        Knots.Builder knots = new Knots.Builder().add(0, 0, 0);
        BigDecimal taken = BigDecimal.ZERO;
        for (int i = 0; i < bands.size(); i++) {
            Band band = bands.get(i);
            taken = i == 0
                    ? taken
                    : taken.add(band.from()
                            .subtract(bands.get(i - 1).from())
                            .multiply(bands.get(i - 1).rate()));
            knots.add(
                    band.from().doubleValue(), taken.doubleValue(), band.rate().doubleValue());
        }
        return knots.build();
    }
}
