package advisor.sheet.returns;

import advisor.input.BadInput;
import advisor.sheet.returns.DatedRows.Dated;
import advisor.sheet.returns.Series.Point;
import advisor.sheet.returns.Series.Yearly;
import advisor.sheet.table.Cell;
import advisor.sheet.table.Period;
import advisor.sheet.table.Rates;
import advisor.sheet.table.Reading;
import advisor.sheet.table.YearEnd;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** How far apart a table's rows are, and so what their returns are returns of. */
final class Timeline {
    private final String header;
    private final Reading reading;
    private final NavigableMap<LocalDate, Dated> dates = new TreeMap<>();
    private final boolean years;
    private final boolean yearly;
    private final YearEnd yearEnd;

    Timeline(List<Dated> rows, String header, Reading reading) {
        this.header = header;
        this.reading = reading;
        years = rows.get(0).period().isYear();
        for (Dated row : rows) {
            if (row.period().isYear() != years) {
                throw row.label()
                        .refuse(
                                header,
                                "and " + rows.get(0).label().quoted()
                                        + " are not both years or both dates. Write them alike.");
            }
            dates.putIfAbsent(row.period().end(), row);
        }
        yearly = 2 * gaps().filter(days -> days > 300).count() >= dates.size() - 1;
        YearEnd known = reading.yearEnd();
        yearEnd = known != null ? known : years || !yearly ? YearEnd.DECEMBER : inferred();
        if (known == null && !years) {
            reading.notice("Took the fund's year to end on " + yearEnd + " (--year-end changes that).");
        }
    }

    private LongStream gaps() {
        List<LocalDate> all = List.copyOf(dates.keySet());
        return IntStream.range(1, all.size()).mapToLong(i -> ChronoUnit.DAYS.between(all.get(i - 1), all.get(i)));
    }

    /** The year end that most dates close. The first of a month may as well start a year, so it is never taken. */
    private YearEnd inferred() {
        return Stream.concat(
                        Stream.of(YearEnd.DECEMBER),
                        dates.keySet().stream()
                                .filter(date -> date.getDayOfMonth() > 3)
                                .map(YearEnd::near))
                .distinct()
                .max(Comparator.comparingLong(
                        end -> dates.keySet().stream().filter(end::closes).count()))
                .orElseThrow();
    }

    YearEnd yearEnd() {
        return yearEnd;
    }

    boolean isYearly() {
        return yearly;
    }

    /** With no fund to ask, a year written as FY26 may have ended on any day of 2026. */
    boolean hasEnded(int year) {
        boolean unknown = reading.yearEnd() == null
                && dates.lastEntry().getValue().period().kind() == Period.Kind.FISCAL_YEAR;
        return unknown ? year <= reading.today().getYear() : yearEnd.of(year).isBefore(reading.today());
    }

    /** Refuses dates of which none is at a year end. */
    void checkYearEnds() {
        if (!years && dates.keySet().stream().noneMatch(yearEnd::closes)) {
            throw offYearEnd(dates.firstEntry().getValue().label());
        }
    }

    private BadInput offYearEnd(Cell label) {
        return label.refuse(
                header,
                "is not at the year end, " + yearEnd + ". If the fund's year ends on another day, pass --year-end MM-DD"
                        + " (or change the fund's yearEnd); else date each figure at the end of its period.");
    }

    BadInput notYearly() {
        return Objects.requireNonNull(dates.higherEntry(dates.firstKey()))
                .getValue()
                .label()
                .refuse(
                        header,
                        "is less than a year after the date before it, so these are not yearly returns. Pass --prices for"
                                + " unit prices, or --compound for the returns of single months or quarters.");
    }

    /** Each row is a year's return. Only the first and the last row may be dated within a year. */
    List<Yearly> yearly(Series series, Rates rates, IntConsumer partYear) {
        checkYearEnds();
        int launch = years || yearEnd.closes(dates.firstKey()) ? 0 : yearEnd.yearOf(dates.firstKey());
        List<Yearly> returns = new ArrayList<>();
        for (Point point : distinct(series, rates, this::closedAt)) {
            LocalDate end = point.period().endAt(yearEnd);
            int year = yearEnd.yearOf(end);
            if (yearEnd.closes(end) && year != launch) {
                returns.add(new Yearly(year, rates.read(point.cell()), point.cell()));
            } else if (year == launch || end.equals(dates.lastKey())) {
                partYear.accept(year);
            } else {
                throw offYearEnd(point.label());
            }
        }
        return returns;
    }

    /** The year end that a point is of, or else its own date. */
    private LocalDate closedAt(Point point) {
        LocalDate end = point.period().endAt(yearEnd);
        return yearEnd.closes(end) ? yearEnd.of(yearEnd.yearOf(end)) : end;
    }

    /** Each row is the return of a month, a quarter or a half year, and a year needs them all. */
    List<Yearly> compounded(Series series, Rates rates, IntConsumer partYear) {
        long months = Math.round(
                gaps().sorted().skip((dates.size() - 2) / 2).findFirst().orElseThrow() / 30.4);
        if (months != 1 && months != 3 && months != 6) {
            throw new BadInput(
                    "--compound",
                    "takes the returns of months, quarters or half years. For daily figures, import unit prices with --prices.");
        }
        if (yearEnd.day().getDayOfMonth() < yearEnd.day().getMonth().minLength()) {
            throw new BadInput(
                    "--compound", "needs a year that ends with a month, and this one ends on " + yearEnd + ".");
        }
        Map<Integer, List<Point>> byYear = new TreeMap<>();
        for (Point point : distinct(series, rates, each -> each.date().withDayOfMonth(1))) {
            boolean monthEnd = YearEnd.near(point.date()).endsMonth();
            // A month may go by its first day, but which quarter that day stands for is anyone's guess.
            boolean cut = !monthEnd && (months > 1 || point.date().getDayOfMonth() > 1);
            if (cut || (point.date().getMonthValue() - yearEnd.day().getMonthValue()) % months != 0) {
                if (!point.date().equals(dates.firstKey()) && !point.date().equals(dates.lastKey())) {
                    throw point.label()
                            .refuse(
                                    header,
                                    "does not end a month, quarter or half of a year that ends on " + yearEnd
                                            + " (see --year-end).");
                }
                partYear.accept(yearEnd.yearOf(point.date()));
            } else {
                byYear.computeIfAbsent(yearEnd.yearOf(point.date()), year -> new ArrayList<>())
                        .add(point);
            }
        }
        List<Yearly> returns = new ArrayList<>();
        byYear.forEach((year, points) -> {
            if (points.size() * months < 12) {
                partYear.accept(year);
                return;
            }
            BigDecimal growth = BigDecimal.ONE;
            for (Point point : points) {
                BigDecimal factor = BigDecimal.ONE.add(rates.read(point.cell()));
                if (factor.signum() <= 0) {
                    throw point.cell()
                            .refuse(series.header(), "is a loss of 100% or more. Is it a percentage (--percent)?");
                }
                growth = growth.multiply(factor);
            }
            BigDecimal rate = growth.subtract(BigDecimal.ONE).setScale(Prices.DECIMALS, RoundingMode.HALF_EVEN);
            returns.add(new Yearly(year, rate, points.get(0).cell()));
        });
        return returns;
    }

    /** One point for each time; a repeat must agree. */
    private static Collection<Point> distinct(Series series, Rates rates, Function<Point, LocalDate> time) {
        Map<LocalDate, Point> points = new LinkedHashMap<>();
        for (Point point : series.points()) {
            Point first = points.putIfAbsent(time.apply(point), point);
            if (first != null && rates.read(first.cell()).compareTo(rates.read(point.cell())) != 0) {
                throw series.disagreement(first, point);
            }
        }
        return points.values();
    }
}
