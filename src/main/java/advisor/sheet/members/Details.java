package advisor.sheet.members;

import static advisor.sheet.table.Lists.first;
import static advisor.sheet.table.Lists.keep;
import static advisor.sheet.table.Lists.map;
import static java.util.Objects.requireNonNullElse;

import advisor.advice.Criterion;
import advisor.advice.Retirement;
import advisor.advice.Sex;
import advisor.advice.Statement;
import advisor.input.Checks;
import advisor.sheet.table.Cell;
import advisor.sheet.table.Names;
import advisor.sheet.table.Period;
import advisor.sheet.table.Periods;
import advisor.sheet.table.Reading;
import advisor.sheet.table.Row;
import advisor.sheet.table.YearEnd;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the cells of a member's row that hold no money: ids, dates, ages and choices. */
final class Details {
    private static final Pattern MANGLED_ID =
            Pattern.compile("(?i)\\d([.,]\\d+e\\+?|e\\+)\\d+|\\d+\\.0|#[A-Z/0]+[!?]|#N/A");
    private static final Pattern FORMULA_TEXT = Pattern.compile("=\"([^\"]*)\"");

    /** A birth that two digits put within so many years may as well be a century earlier. */
    private static final int CHILDHOOD = 15;

    /** So may a retirement that they put further ahead than this. */
    private static final int WORKING_LIFE = 55;

    private final MemberColumns columns;
    private final Reading reading;
    private final BalanceDates dates;
    private final Periods births;
    private final Periods retirements;

    Details(MemberColumns columns, Reading reading, BalanceDates dates) {
        this.columns = columns;
        this.reading = reading;
        this.dates = dates;
        births = periods(Field.BIRTH_DATE, 0);
        retirements = periods(Field.RETIREMENT_YEAR, Statement.MOST_YEARS);
    }

    private Periods periods(Field field, int yearsAhead) {
        return Periods.under(
                map(columns.of(field), column -> column.header), reading.mapping, reading.today.getYear() + yearsAhead);
    }

    void see(Row row) {
        Cell born = columns.cell(row, Field.BIRTH_DATE);
        births.see(born);
        retirements.see(columns.cell(row, Field.RETIREMENT_YEAR));
        // A birth date settles the century of a retirement.
        Cell cell = born.isMissing() ? columns.cell(row, Field.RETIREMENT_YEAR) : born;
        Period period = Periods.hasCentury(cell) || reading.mapping.century != null || columns.closes(row)
                ? null
                : (born.isMissing() ? retirements : births).guessOwn(cell);
        int year = period == null ? 0 : period.end().getYear();
        if (isOfEitherCentury(cell, year, born.isMissing() ? WORKING_LIFE : -CHILDHOOD)) {
            String fix = " Pass --century 1900 or --century 2000 for all such dates, or write their years in full.";
            reading.ask(false, cell.note("may be in " + (year - 100) + " or in " + year + "." + fix));
        }
    }

    void settle() {
        births.settle(reading.mapping);
        retirements.settle(reading.mapping);
    }

    private boolean isOfEitherCentury(Cell cell, int year, int yearsAhead) {
        return year > reading.today.getYear() + yearsAhead && !Periods.hasCentury(cell);
    }

    /** The year in the century that the user has given, if it is in doubt. */
    private int settled(Cell cell, int year, int yearsAhead) {
        Integer century = reading.mapping.century;
        return century != null && isOfEitherCentury(cell, year, yearsAhead) ? century + year % 100 : year;
    }

    LocalDate birthDate(Cell cell, int asOfYear) {
        Period period = births.read(cell);
        if (period == null || period.isYear()) {
            throw cell.refuse("is not a date. Write it as 1985-04-12.");
        }
        LocalDate born = period.end().withYear(settled(cell, period.end().getYear(), -CHILDHOOD));
        int age =
                asOfYear - requireNonNullElse(reading.yearEnd, YearEnd.DECEMBER).yearOf(born);
        if (age < 0 || age > Retirement.OLDEST) {
            String when = age < 0 ? "is in the future, seen from" : "is 120 years or more before";
            throw cell.refuse(when + " the end of " + asOfYear + ". Check its year and century.");
        }
        return born;
    }

    /** A date counts as the last fund year that ends on or before it. Two digits mean the year within the member's life. */
    int retirementYear(Cell cell, @Nullable LocalDate born, Row row) {
        Period period = retirements.required(cell);
        Period stated = Periods.guess(columns.cell(row, Field.AS_OF_YEAR));
        // With no fund to ask, the date of the balance shows the year end. A fiscal year says only that it may be any.
        YearEnd yearEnd = stated == null
                ? requireNonNullElse(reading.yearEnd, YearEnd.DECEMBER)
                : dates.yearEnd((stated.kind() == Period.Kind.FISCAL_YEAR ? period : stated).end());
        int year = period.isYear()
                ? period.end().getYear()
                : yearEnd.yearOf(period.end().plusDays(1)) - 1;
        if (born == null) {
            return settled(cell, year, WORKING_LIFE);
        }
        return !Periods.hasCentury(cell) && year - born.getYear() >= 100 + CHILDHOOD ? year - 100 : year;
    }

    static @Nullable Sex sex(Cell cell) {
        Sex sex = cell.is("male") ? Sex.MALE : cell.is("female") ? Sex.FEMALE : null;
        if (sex == null && !cell.is("no_sex")) {
            throw cell.refuse("is not M, F or X. Write one of those, or leave it empty.");
        }
        return sex;
    }

    static int age(Cell cell) {
        return cell.whole("[1-9]\\d([.,]0+)?", "is not an age in whole years.");
    }

    /** Some exports write ="00123" to keep a spreadsheet from dropping the zeros. */
    static String idText(Cell cell) {
        Matcher formula = FORMULA_TEXT.matcher(cell.text());
        return formula.matches() ? formula.group(1) : cell.text();
    }

    static String id(Cell cell) {
        String id = idText(cell);
        // A workbook keeps 15 digits of a number, and a CSV file saved from one keeps 6 of a long one.
        boolean rounded = cell.typed() && (!id.matches("\\d{1,15}") || id.matches("[1-9]\\d{5}0{6,}"));
        if (rounded || MANGLED_ID.matcher(id).matches()) {
            throw cell.refuse(
                    "is what a spreadsheet made of an id, which may have lost digits. Export the column again as text.");
        } else if (id.isEmpty()) {
            throw cell.refuse("needs the member's id.");
        }
        return Checks.id("member", id);
    }

    static boolean flag(Cell cell) {
        if (!cell.is("yes") && !cell.is("no")) {
            throw cell.refuse("is not true or false.");
        }
        return cell.is("yes");
    }

    static Criterion criterion(Cell cell) {
        Criterion named = first(
                List.of(Criterion.values()), each -> Names.key(each.toString()).equals(cell.key()));
        if (named == null) {
            throw cell.refuse("is neither first-hit nor at-retirement.");
        }
        return named;
    }

    /** The fund's own spelling, where only the letter case differs. A profile may be called None. */
    @Nullable
    String riskProfile(Cell cell) {
        Set<String> known = reading.fund == null || cell.isEmpty()
                ? Set.of()
                : reading.fund.riskProfiles().keySet();
        List<String> alike = known.contains(cell.text())
                ? List.of(cell.text())
                : keep(known, name -> Names.key(name).equals(cell.key()));
        return alike.size() == 1 ? alike.get(0) : cell.isMissing() ? null : Checks.id("riskProfile", cell.text());
    }

    void checkFund(Row row) {
        Cell cell = columns.cell(row, Field.FUND);
        String name = reading.fund == null ? null : reading.fund.name();
        if (!cell.isEmpty()
                && !cell.text().equalsIgnoreCase(reading.fundId)
                && !cell.text().equalsIgnoreCase(name)) {
            throw cell.refuse("is not the fund that --fund names. If the column means something else, pass "
                    + columns.of(Field.FUND).get(0).flag("--ignore") + ".");
        }
    }
}
