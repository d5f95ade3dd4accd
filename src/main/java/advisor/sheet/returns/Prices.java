package advisor.sheet.returns;

import advisor.sheet.returns.Series.Point;
import advisor.sheet.returns.Series.Yearly;
import advisor.sheet.table.Amounts;
import advisor.sheet.table.Reading;
import advisor.sheet.table.YearEnd;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntConsumer;

/** Works out yearly returns from unit prices: one year end's price over the one before, less 1. */
final class Prices {
    static final int DECIMALS = 10;

    private final Series series;
    private final Amounts amounts;
    private final YearEnd yearEnd;
    private final NavigableMap<LocalDate, List<Point>> byDate = new TreeMap<>();

    Prices(Series series, Amounts amounts, YearEnd yearEnd) {
        this.series = series;
        this.amounts = amounts;
        this.yearEnd = yearEnd;
        for (Point point : series.points()) {
            int sign = price(point).signum();
            if (sign < 0) {
                throw point.cell()
                        .refuse(series.header(), "is below 0, as no price is. For returns, leave out --prices.");
            }
            // Publishers write 0 before an option's launch.
            if (sign > 0) {
                byDate.computeIfAbsent(point.period().endAt(yearEnd), date -> new ArrayList<>())
                        .add(point);
            }
        }
    }

    /** @param partYear told of each year that has prices, but not at both its ends */
    List<Yearly> returns(IntConsumer partYear) {
        List<Yearly> returns = new ArrayList<>();
        if (byDate.isEmpty()) {
            return returns;
        }
        int first = yearEnd.yearOf(byDate.firstKey());
        Point opening = null;
        long usualGap = 0;
        for (int year = first; year <= yearEnd.yearOf(byDate.lastKey()); year++) {
            LocalDate date = Objects.requireNonNull(byDate.floorKey(yearEnd.of(year)));
            Point closing = null;
            if (yearEnd.yearOf(date) == year && yearEnd.closes(date)) {
                // Prices that stop on 27 December are cut short, unless earlier years closed as early.
                long gap = yearEnd.weekdaysLeft(date);
                closing = date.isBefore(byDate.lastKey()) || gap <= usualGap ? agreed(date) : null;
                usualGap = Math.max(usualGap, gap);
            }
            if (opening != null && closing != null) {
                BigDecimal growth = price(closing).divide(price(opening), DECIMALS, RoundingMode.HALF_EVEN);
                returns.add(new Yearly(year, growth.subtract(BigDecimal.ONE), closing.cell()));
            } else {
                partYear.accept(year);
            }
            opening = closing;
        }
        return returns;
    }

    /** A split of the units looks like a crash, and only the user can tell them apart. */
    void noteJumps(Reading reading) {
        Point before = null;
        for (List<Point> points : byDate.values()) {
            Point point = points.get(0);
            if (before != null && !before.date().plusDays(35).isBefore(point.date())) {
                double step = price(point).doubleValue() / price(before).doubleValue();
                if (step < 0.6 || step > 1 / 0.6) {
                    String advice = "If the units were split, adjust the earlier prices.";
                    reading.notice(point.cell()
                            .note(series.header(), "follows " + before.cell().quoted() + ". " + advice));
                    return;
                }
            }
            before = point;
        }
    }

    /** A date may be repeated with another price, but not a date that a return rests on. */
    private Point agreed(LocalDate date) {
        List<Point> points = Objects.requireNonNull(byDate.get(date));
        for (Point point : points) {
            if (price(point).compareTo(price(points.get(0))) != 0) {
                throw series.disagreement(points.get(0), point);
            }
        }
        return points.get(0);
    }

    private BigDecimal price(Point point) {
        return amounts.read(point.cell(), series.header());
    }
}
