package advisor.sheet.returns;

import static advisor.sheet.table.Lists.any;
import static advisor.sheet.table.Lists.both;
import static advisor.sheet.table.Lists.keep;
import static advisor.sheet.table.Lists.map;
import static java.util.Objects.requireNonNull;

import advisor.advice.Figure;
import advisor.input.BadInput;
import advisor.input.Spelling;
import advisor.sheet.returns.DatedRows.Dated;
import advisor.sheet.table.Cell;
import advisor.sheet.table.Column;
import advisor.sheet.table.Mapping.Content;
import advisor.sheet.table.Names;
import advisor.sheet.table.Notes;
import advisor.sheet.table.Numeral;
import advisor.sheet.table.Reading;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The figures of one option, or of inflation, as the file has them.
 *
 * @param percent a header or a title says that it is in percent
 * @param own what the file says of these figures alone
 */
record Series(Column column, boolean percent, Notes own, List<Point> points) {
    /** One figure, and the row that says when it is of. */
    record Point(Dated row, Cell cell) {}

    /** Takes a column's figures from its rows, but for those that are missing or of part of a year. */
    static Series of(Column column, List<Dated> rows, Notes own, DatedRows table) {
        Reading reading = own.reading();
        String note = String.join(" ", map(table.notes.with("missing_code"), Cell::text));
        List<String> codes =
                keep(List.of(Names.fold(note).split("[^-\\d.,]+|[.,](?!\\d)")), code -> code.matches("-?99+([.,]9+)?"));
        boolean prices = reading.mapping.content == Content.PRICES;
        List<Point> points = new ArrayList<>();
        List<String> missing = new ArrayList<>();
        List<String> parts = new ArrayList<>();
        for (Dated row : rows) {
            Cell cell = column.in(row.row());
            String when = Spelling.shorten(row.label().text());
            if (cell.isMissing() || codes.contains(Names.plain(cell.text()).replaceFirst("[.,]0+$|%$", ""))) {
                missing.add(when);
            } else if (!prices && table.isPartYear(row, cell)) {
                parts.add(when);
            } else {
                Numeral.required(cell);
                points.add(new Point(row, cell));
                for (Cell marked : keep(
                        List.of(row.label(), cell),
                        each -> !prices && !Names.mark(each.text()).isEmpty())) {
                    own.ask(false, marked, "has a footnote mark, and may not be a whole year's.");
                }
            }
        }
        if (!missing.isEmpty() && !prices) {
            reading.notice("No figure for " + column.header.quoted() + " in " + Names.some(missing, 10) + ".");
        }
        reading.leftOut(column.header.quoted() + " in part years, by the file's notes", parts);
        List<Cell> said = table.notes
                .and(both(own.cells(), List.of(table.header, column.header)))
                .cells();
        return new Series(column, any(said, cell -> Names.saysPercent(cell.text())), own, points);
    }

    String id() {
        return requireNonNull(column.role);
    }

    boolean isInflation() {
        return id().equals(Figure.INFLATION);
    }

    /** Refuses the whole series, and points at its first figure. */
    BadInput refuse(String reason) {
        return points.get(0).cell().refuse(reason);
    }

    /** The figures in order of time, or none if any has a percent sign or is not above 0: levels never do. */
    List<BigDecimal> asLevels() {
        List<Numeral> numerals = points.stream()
                .sorted(Comparator.comparing(point -> point.row().period().end()))
                .map(point -> Numeral.required(point.cell()))
                .dropWhile(numeral -> numeral.small().signum() == 0)
                .toList();
        boolean rates =
                any(numerals, numeral -> numeral.percent() || numeral.small().signum() <= 0);
        return rates ? List.of() : map(numerals, Numeral::small);
    }

    /** Whether there are levels, each within these multiples of the one before. */
    boolean isSteady(double least, double most) {
        List<Double> levels = map(asLevels(), BigDecimal::doubleValue);
        DoubleStream steps = IntStream.range(1, levels.size()).mapToDouble(i -> levels.get(i) / levels.get(i - 1));
        return !levels.isEmpty() && steps.allMatch(step -> step >= least && step <= most);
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
        boolean fine = any(levels, x -> x.scale() == 4 || (x.scale() == 3 && x.doubleValue() < 2));
        boolean rising = (size > 4 && last > first) || (size > 2 && first < 1.3 && isSteady(1.01, 1.25));
        return last > 0.5 && (first == 100 || (size > 2 && usual) || rising || fine);
    }
}
