package advisor.sheet.returns;

import advisor.advice.Figure;
import advisor.input.BadInput;
import advisor.sheet.returns.DatedRows.Dated;
import advisor.sheet.table.Cell;
import advisor.sheet.table.Notes;
import advisor.sheet.table.Numeral;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The figures of one option, or of inflation, as the file has them.
 *
 * @param header what the file calls it
 * @param percent a header or a title says that it is in percent
 * @param own what the file says of these figures alone
 */
record Series(String id, String header, boolean percent, Notes own, List<Point> points) {
    /** One figure, and the row that says when it is of. */
    record Point(Dated row, Cell cell) {}

    boolean isInflation() {
        return id.equals(Figure.INFLATION);
    }

    /** Refuses the whole series, and points at its first figure. */
    BadInput refuse(String reason) {
        return points.get(0).cell().refuse(header, reason);
    }

    /** The figures in order of time, or none if any has a percent sign or is not above 0: levels never do. */
    List<BigDecimal> asLevels() {
        List<Numeral> numerals = points.stream()
                .sorted(Comparator.comparing(point -> point.row().period().end()))
                .map(point -> Numeral.required(point.cell(), header))
                .dropWhile(numeral -> numeral.small().signum() == 0)
                .toList();
        boolean rates = numerals.stream()
                .anyMatch(numeral -> numeral.percent() || numeral.small().signum() <= 0);
        return rates ? List.of() : numerals.stream().map(Numeral::small).toList();
    }

    /** Whether there are levels, each within these multiples of the one before. */
    boolean isSteady(double least, double most) {
        double[] levels =
                asLevels().stream().mapToDouble(BigDecimal::doubleValue).toArray();
        IntPredicate steady = i -> levels[i] >= least * levels[i - 1] && levels[i] <= most * levels[i - 1];
        return levels.length > 0 && IntStream.range(1, levels.length).allMatch(steady);
    }

    /** Yearly prices of 10.00, 10.70 and 11.50 would pass for percentages. */
    boolean climbs() {
        List<BigDecimal> levels = asLevels();
        int size = levels.size();
        if (size < 2 || !isSteady(0.55, 1.5)) {
            return false;
        }
        double first = levels.get(0).doubleValue();
        double last = levels.get(size - 1).doubleValue();
        boolean usual = first == 1 || first == 10 || Collections.min(levels).doubleValue() >= 10;
        boolean fine = levels.stream().anyMatch(x -> x.scale() == 4 || (x.scale() == 3 && x.doubleValue() < 2));
        boolean rising = (size > 4 && last > first) || (size > 2 && first < 1.3 && isSteady(1.01, 1.25));
        return last > 0.5 && (first == 100 || (size > 2 && usual) || rising || fine);
    }
}
