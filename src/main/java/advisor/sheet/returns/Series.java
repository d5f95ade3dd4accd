package advisor.sheet.returns;

import advisor.advice.Figure;
import advisor.input.BadInput;
import advisor.sheet.table.Cell;
import advisor.sheet.table.Numeral;
import advisor.sheet.table.Period;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The figures of one option, or of inflation, as the file has them.
 *
 * @param header what the file calls it
 * @param percent a header or a title says that it is in percent
 */
record Series(String id, String header, boolean percent, List<Point> points) {
    /** One figure, and the cell that says when it is of. */
    record Point(Period period, Cell label, Cell cell) {
        LocalDate date() {
            return period.end();
        }
    }

    /** A whole year's return, and a cell to point at if it is refused. */
    record Yearly(int year, BigDecimal value, Cell cell) {}

    boolean isInflation() {
        return id.equals(Figure.INFLATION);
    }

    /** Refuses the whole series, and points at its first figure. */
    BadInput refuse(String reason) {
        return points.get(0).cell().refuse(header, reason);
    }

    /** Refuses two figures for one time that differ. */
    BadInput disagreement(Point first, Point second) {
        return second.cell()
                .refuse(
                        header,
                        "is for %s, but so is %s in %s. Keep one of them."
                                .formatted(
                                        second.label().quoted(),
                                        first.cell().quoted(),
                                        first.cell().place()));
    }

    /** The figures in order of time, or none if any has a percent sign or is not above 0: levels never do. */
    List<BigDecimal> asLevels() {
        List<Numeral> numerals = points.stream()
                .sorted(Comparator.comparing(Point::date))
                .map(point -> Numeral.required(point.cell(), header))
                .dropWhile(numeral -> numeral.small().signum() == 0)
                .toList();
        return numerals.stream()
                        .anyMatch(
                                numeral -> numeral.percent() || numeral.small().signum() <= 0)
                ? List.of()
                : numerals.stream().map(Numeral::small).toList();
    }

    /** Whether there are several levels, each within these multiples of the one before. */
    boolean isSteady(double least, double most) {
        List<BigDecimal> levels = asLevels();
        return levels.size() > 1
                && IntStream.range(1, levels.size())
                        .mapToDouble(i ->
                                levels.get(i).doubleValue() / levels.get(i - 1).doubleValue())
                        .allMatch(step -> step >= least && step <= most);
    }
}
