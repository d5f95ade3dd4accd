package advisor.sheet.returns;

import static advisor.sheet.table.Lists.keep;
import static advisor.sheet.table.Lists.map;
import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import advisor.sheet.returns.Series.Point;
import advisor.sheet.table.Cell;
import advisor.sheet.table.Mapping.Content;
import advisor.sheet.table.Numeral;
import advisor.sheet.table.Period;
import advisor.sheet.table.YearEnd;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Makes the fund's years of one series' periods, whatever their length. */
final class Years {
    private static final MathContext DIGITS = MathContext.DECIMAL128;
    private static final int DECIMALS = 10;

    /** A whole year's return, and a cell to point at if it is refused. */
    record Yearly(int year, BigDecimal value, Cell cell) {}

    /** @param value a return, or a level */
    private record Span(Period period, BigDecimal value, Point point) {
        LocalDate end() {
            return period.end();
        }
    }

    private final Series series;
    private final Content content;
    private final Timeline timeline;
    private final YearEnd yearEnd;
    private final NavigableMap<Integer, List<Span>> byYear;
    private final boolean weekends;
    private long usualGap;

    Years(Series series, Content content, Timeline timeline, Function<Cell, BigDecimal> reader) {
        this.series = series;
        this.content = content;
        this.timeline = timeline;
        this.yearEnd = timeline.yearEnd;
        // Beside its months, a quarter's level or a year's is their average, and its return their product.
        Function<Point, Long> months = point -> Math.max(1, point.row().period().days() / 30);
        long finest = Collections.min(map(series.points(), months));
        List<Span> spans = new ArrayList<>();
        for (Point point : series.points()) {
            BigDecimal value = reader.apply(point.cell()).add(content == Content.CUMULATIVE ? ONE : ZERO);
            if (isLevels() && value.signum() < 0) {
                throw point.cell().refuse("is below 0, as no level is. For returns, leave out --prices.");
            }
            Period period = timeline.of(point.row());
            boolean wanted = months.apply(point) == finest
                    || (!isLevels() && point.row().period().isYear());
            // Publishers write a price of 0 before an option's launch.
            if (wanted && (!isLevels() || value.signum() > 0)) {
                spans.add(new Span(period, value, point));
            }
        }
        spans.sort(Comparator.comparing(Span::end));
        for (int i = 1; i < spans.size() && content == Content.PRICES; i++) {
            askAboutJump(spans.get(i - 1), spans.get(i));
        }
        byYear = spans.stream().collect(groupingBy(span -> yearEnd.yearOf(span.end()), TreeMap::new, toList()));
        weekends = spans.stream().anyMatch(span -> span.end().getDayOfWeek() == DayOfWeek.SUNDAY);
    }

    /** @param partYear told of each year that has figures, but not from end to end */
    List<Yearly> returns(IntConsumer partYear) {
        List<Yearly> returns = new ArrayList<>();
        Map<Integer, Span> closings = new HashMap<>();
        byYear.forEach((year, spans) -> {
            Span closing = content == Content.TRAILING || isLevels() ? closing(year, spans) : whole(year, spans);
            BigDecimal value = closing == null ? null : closing.value();
            if (closing != null && isLevels()) {
                Span opening = closings.get(year - 1);
                closings.put(year, closing);
                value = opening == null ? null : rate(closing.value().divide(opening.value(), DIGITS));
            } else if (closing == null && content == Content.COMPOUND) {
                value = compounded(year, spans);
            }
            if (value == null) {
                partYear.accept(year);
            } else {
                Span last = closing == null ? spans.get(spans.size() - 1) : closing;
                returns.add(new Yearly(year, value, last.point.cell()));
            }
        });
        return returns;
    }

    private boolean isLevels() {
        return content == Content.PRICES || content == Content.CUMULATIVE;
    }

    /** The figure at the year end. Those that stop on 27 December are cut short, unless earlier years closed as early. */
    private @Nullable Span closing(int year, List<Span> spans) {
        LocalDate end = spans.get(spans.size() - 1).end();
        if (!yearEnd.closes(end)) {
            return null;
        }
        boolean cut = year == byYear.lastKey() && yearEnd.weekdaysLeft(end) > usualGap;
        usualGap = Math.max(usualGap, yearEnd.weekdaysLeft(end));
        return cut ? null : agreed(keep(spans, span -> span.end().equals(end)));
    }

    /** The row of the whole year. Of years that end on another day, only the first and the last can be part years. */
    private @Nullable Span whole(int year, List<Span> spans) {
        List<Span> whole = new ArrayList<>();
        for (Span span : spans) {
            boolean aYear = Math.abs(span.period().days() - 365) <= 7;
            if (aYear && yearEnd.closes(span.end())) {
                whole.add(span);
            } else if (aYear && year != byYear.firstKey() && year != byYear.lastKey()) {
                String fix = ". If the fund's year ends on that day, correct its yearEnd or --year-end.";
                throw span.point.row().label().refuse("is not at the year end, " + yearEnd + fix);
            }
        }
        return whole.isEmpty() || timeline.isLaunchYear(year) ? null : agreed(whole);
    }

    /** Null unless the periods fill the year. Business days leave out weekends and holidays, and calendar days nothing. */
    private @Nullable BigDecimal compounded(int year, List<Span> spans) {
        long slack = timeline.step > 7 ? 7 : timeline.step > 1 ? 3 : weekends ? 0 : 4;
        Map<LocalDate, List<Span>> byEnd = spans.stream().collect(groupingBy(Span::end, TreeMap::new, toList()));
        LocalDate covered = yearEnd.of(year - 1);
        BigDecimal growth = ONE;
        for (List<Span> same : byEnd.values()) {
            Span span = agreed(same);
            long gap = ChronoUnit.DAYS.between(covered, span.period().start()) - 1;
            if (gap > slack || gap < -Math.min(7, span.period().days())) {
                return null;
            }
            if (span.value().compareTo(ONE.negate()) <= 0) {
                throw span.point.cell().refuse("is a loss of 100% or more. Is it a percentage (--percent)?");
            }
            growth = growth.multiply(ONE.add(span.value()), DIGITS);
            covered = span.end();
        }
        boolean daily = timeline.step == 1 && (year == byYear.lastKey() || weekends);
        return !yearEnd.closes(covered) || (daily && yearEnd.weekdaysLeft(covered) > 0) ? null : rate(growth);
    }

    /** A time may be repeated with another figure, but not one that a return rests on. */
    private Span agreed(List<Span> same) {
        Cell first = same.get(0).point().cell();
        for (Span span : same) {
            if (span.value().compareTo(same.get(0).value()) != 0) {
                String twin = ", but so is " + first.quoted() + " in " + first.place() + ". Keep one of them.";
                Cell label = span.point.row().label();
                throw span.point.cell().refuse("is for " + label.quoted() + twin);
            }
        }
        return same.get(0);
    }

    /** A split of the units looks like a crash, and only the user can tell them apart. */
    private void askAboutJump(Span before, Span after) {
        double step = after.value.doubleValue() / before.value.doubleValue();
        boolean jump = before.end().plusDays(35).isAfter(after.end()) && (step < 0.6 || step > 3);
        List<Cell> cells = List.of(before.point.cell(), after.point.cell());
        List<String> signs = map(cells, cell -> Numeral.required(cell).currency());
        if (jump || !(signs.contains("") || signs.get(0).equals(signs.get(1)))) {
            String fix = ", as after a split or a change of currency. Adjust the earlier prices.";
            series.own().ask(true, cells.get(1), "follows " + cells.get(0).quoted() + fix);
        }
    }

    private static BigDecimal rate(BigDecimal growth) {
        return growth.subtract(ONE).setScale(DECIMALS, RoundingMode.HALF_EVEN);
    }
}
