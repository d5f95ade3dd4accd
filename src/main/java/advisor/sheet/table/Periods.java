package advisor.sheet.table;

import static advisor.sheet.table.Lists.any;
import static java.util.Objects.requireNonNullElse;

import advisor.input.Checks;
import advisor.sheet.table.Mapping.DateOrder;
import java.time.DateTimeException;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one column of years or dates, once the whole column has shown what 03/04/2023 and 2011-12 are. */
public final class Periods {
    private static final int LONGEST = 60;
    private static final int LAST_YEAR = 2400;
    private static final Pattern NOISE = Pattern.compile("^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,? |^as (at|of) "
            + "|^((financial|fiscal|calendar) )?year( end(ed|ing)?| to)? |^(cy|ye) ?|(?<=\\d)(st|nd|rd|th)\\b"
            + "|[t ]\\d{1,2}:\\d\\d(:\\d\\d(\\.\\d+)?)? ?([ap]m|z|utc|[+-]\\d\\d:?\\d\\d)?$");
    private static final Pattern FISCAL = Pattern.compile("^fye?[ '’_-]*| ?fy$|(?<=[-/])fy");
    private static final Pattern YEAR = Pattern.compile("(\\d{4})([.,]0{1,2})?");
    private static final Pattern PAIR = Pattern.compile("(\\d{4}|\\d{1,2}) ?[-/] ?(\\d{4}|\\d{1,2})");
    private static final Pattern TRIPLE = Pattern.compile("(\\d{4}|\\d{1,2})([-/.]) ?(\\d{1,2})\\2 ?(\\d{4}|\\d{1,2})");
    private static final Pattern COMPACT = Pattern.compile("((?:19|20)\\d\\d)(?:[ -]?m)?(\\d\\d)(\\d\\d)?");
    private static final Pattern QUARTER = Pattern.compile("q([1-4])[ /-]*(\\d{4}|\\d\\d)|(\\d{4})[ /-]*q([1-4])");
    private static final Pattern WORDED =
            Pattern.compile("(\\d{4}|\\d{1,2})?[ ./-]*(\\p{L}{3,})[ ./'-]*(?:(\\d{1,2})[ ,/-]+)?(\\d{4}|\\d{1,2})?");
    private static final Map<String, Integer> MONTHS = months();
    private static final Pattern CENTURY = Pattern.compile("\\d{4}");

    private final @Nullable DateOrder given;
    private final int latest;
    private long dayFirst;
    private long monthFirst;
    private long splitYears;
    private long months;

    /** @param latest the last year that two digits can mean */
    private Periods(@Nullable DateOrder given, int latest) {
        this.given = given;
        this.latest = latest;
    }

    /** A header may give the order, as in {@code DOB (MM/DD/YYYY)}. */
    public static Periods under(List<Cell> headers, Mapping mapping, int latest) {
        Predicate<String> says = term -> any(headers, header -> header.has(term));
        DateOrder said = says.test("day_first") ? DateOrder.DMY : says.test("month_first") ? DateOrder.MDY : null;
        return new Periods(mapping.dateOrder == null ? said : mapping.dateOrder, latest);
    }

    /** What the cell may stand for, whatever the rest of its column says. */
    public static @Nullable Period guess(Cell cell) {
        return new Periods(null, 2050).guessOwn(cell);
    }

    /** The same, by this column's order if that is given. */
    public @Nullable Period guessOwn(Cell cell) {
        Period period = new Periods(requireNonNullElse(given, DateOrder.DMY), latest).read(cell);
        return period == null && given == null ? new Periods(DateOrder.MDY, latest).read(cell) : period;
    }

    public static boolean hasCentury(Cell cell) {
        return CENTURY.matcher(cell.text()).find();
    }

    public Period required(Cell cell) {
        Period period = read(cell);
        if (period == null) {
            throw cell.refuse("is not a year. Write it as 2024, 2023-24 or a date.");
        }
        return period;
    }

    public static boolean looksLike(Cell cell) {
        return guess(cell) != null;
    }

    public static boolean isMonthName(String text) {
        return MONTHS.containsKey(Names.key(text));
    }

    /** Takes note of a cell. All are seen before any is read. */
    public void see(Cell cell) {
        if (cell.text().length() <= 4 || cell.text().length() > LONGEST) {
            return;
        }
        String text = tidy(cell);
        Matcher match = TRIPLE.matcher(text);
        if (match.matches() && match.group(1).length() < 4) {
            dayFirst += number(match, 1) > 12 ? 1 : 0;
            monthFirst += number(match, 3) > 12 ? 1 : 0;
        } else if (match.usePattern(PAIR).matches()) {
            if (isSplitYear(match)) {
                splitYears++;
            } else if (number(match, match.group(1).length() == 4 ? 2 : 1) <= 12) {
                months++;
            }
        }
    }

    /** Notes the order of day and month that the column has shown, if it has. */
    public void settle(Mapping mapping) {
        if (mapping.dateOrder == null && dayFirst != monthFirst) {
            mapping.dateOrder = dayFirst > monthFirst ? DateOrder.DMY : DateOrder.MDY;
        }
    }

    /** Null if the cell is no year and no date. */
    public @Nullable Period read(Cell cell) {
        if (cell.isEmpty() || cell.text().length() > LONGEST) {
            return null;
        }
        try {
            Period period = YEAR.matcher(cell.text()).matches()
                    ? Period.year(Integer.parseInt(cell.text().substring(0, 4)), false)
                    : parse(cell);
            int year = period == null ? 0 : period.end().getYear();
            return year >= Checks.FIRST_YEAR && year <= LAST_YEAR ? period : null;
        } catch (DateTimeException noSuchDay) {
            return null;
        }
    }

    private @Nullable Period parse(Cell cell) {
        String labelled = tidy(cell);
        String text = FISCAL.matcher(labelled).replaceAll("");
        boolean fiscal = !text.equals(labelled);
        Matcher match = YEAR.matcher(text);
        if (match.matches() || (fiscal && text.matches("\\d\\d"))) {
            return Period.year(year(text.split("[.,]", 2)[0]), fiscal);
        }
        if (match.usePattern(PAIR).matches()) {
            return pair(match, fiscal);
        }
        if (match.usePattern(TRIPLE).matches()) {
            return date(match, cell);
        }
        if (match.usePattern(COMPACT).matches()) {
            return match.group(3) == null
                    ? Period.months(number(match, 1), number(match, 2), 1)
                    : Period.day(number(match, 1), number(match, 2), number(match, 3));
        }
        if (!fiscal && match.usePattern(QUARTER).matches()) {
            return match.group(1) == null
                    ? Period.months(number(match, 3), 3 * number(match, 4), 3)
                    : Period.months(year(match.group(2)), 3 * number(match, 1), 3);
        }
        return match.usePattern(WORDED).matches() ? worded(match) : null;
    }

    private @Nullable Period pair(Matcher match, boolean fiscal) {
        String first = match.group(1);
        String second = match.group(2);
        if (isSplitYear(match) && (fiscal || months == 0 || splitYears > months)) {
            return Period.year(first.length() == 4 ? number(match, 1) + 1 : year(second), true);
        }
        if (fiscal || splitYears > months || (first.length() < 4 && second.length() < 2)) {
            return null;
        }
        return first.length() == 4
                ? Period.months(number(match, 1), number(match, 2), 1)
                : Period.months(year(second), number(match, 1), 1);
    }

    private static boolean isSplitYear(Matcher pair) {
        int next = number(pair, 1) + 1;
        int first = pair.group(1).length();
        int second = pair.group(2).length();
        return first > 1 && second > 1 && second <= first && (second == 4 ? next : next % 100) == number(pair, 2);
    }

    private @Nullable Period date(Matcher match, Cell cell) {
        int first = number(match, 1);
        int second = number(match, 3);
        if (match.group(1).length() == 4
                || (given == DateOrder.YMD && match.group(4).length() < 4)) {
            return Period.day(year(match.group(1)), second, number(match, 4));
        }
        if (match.group(4).length() < 2) {
            return null;
        }
        boolean dmy;
        if (given == DateOrder.DMY || given == DateOrder.MDY) {
            dmy = given == DateOrder.DMY;
        } else if (dayFirst > 0 && monthFirst > 0) {
            dmy = dayFirst >= monthFirst;
            if ((dmy ? second : first) > 12) {
                throw cell.refuse(
                        "has day and month in another order than other dates. Write all in one order (see --date-order).");
            }
        } else if (dayFirst > 0 || monthFirst > 0) {
            dmy = dayFirst > 0;
        } else if (first == second || match.group(2).equals(".")) {
            dmy = true;
        } else {
            throw cell.refuse(
                    "may have the day or the month first, and no other date settles it. Pass --date-order dmy or --date-order mdy.");
        }
        return Period.day(year(match.group(4)), dmy ? second : first, dmy ? first : second);
    }

    private @Nullable Period worded(Matcher match) {
        Integer month = MONTHS.get(match.group(2));
        List<String> numbers = Stream.of(match.group(1), match.group(3), match.group(4))
                .filter(Objects::nonNull)
                .toList();
        if (month == null || numbers.isEmpty() || numbers.size() > 2) {
            return null;
        }
        int yearAt = numbers.get(0).length() == 4 ? 0 : numbers.size() - 1;
        // "30 June" and "June 30" name a day of any year, as a header does.
        boolean dayAlone = numbers.size() == 1
                && numbers.get(0).length() == 2
                && (match.group(1) != null || match.group().matches(".* (30|31)"));
        if (numbers.get(yearAt).length() < 2 || dayAlone) {
            return null;
        }
        int year = year(numbers.get(yearAt));
        return numbers.size() == 1
                ? Period.months(year, month, 1)
                : Period.day(year, month, Integer.parseInt(numbers.get(1 - yearAt)));
    }

    private int year(String digits) {
        int year = Integer.parseInt(digits);
        return digits.length() == 4 ? year : latest - Math.floorMod(latest - year, 100);
    }

    private static int number(Matcher match, int group) {
        return Integer.parseInt(match.group(group));
    }

    private static String tidy(Cell cell) {
        return NOISE.matcher(Names.plain(cell.text())).replaceAll("");
    }

    private static Map<String, Integer> months() {
        Map<String, Integer> months = new HashMap<>(Map.of("sept", 9, "mrz", 3, "mär", 3));
        for (String language : List.of("en", "de", "fr", "es", "it", "nl")) {
            for (Month month : Month.values()) {
                for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT)) {
                    String name = month.getDisplayName(style, Locale.forLanguageTag(language));
                    months.putIfAbsent(Names.key(name), month.getValue());
                }
            }
        }
        return Map.copyOf(months);
    }
}
