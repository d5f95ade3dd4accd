package advisor.sheet.members;

import static java.util.Objects.requireNonNullElse;

import advisor.advice.Retirement;
import advisor.advice.Sex;
import advisor.advice.Statement;
import advisor.input.BadInput;
import advisor.sheet.table.Amounts;
import advisor.sheet.table.Cell;
import advisor.sheet.table.Names;
import advisor.sheet.table.Period;
import advisor.sheet.table.Periods;
import advisor.sheet.table.Rates;
import advisor.sheet.table.Reading;
import advisor.sheet.table.Row;
import advisor.sheet.table.YearEnd;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads what a row says of its member: birth date, sex, salary, rate, retirement age and income. */
final class People {
    private static final Set<String> MALE = Set.of("m", "male", "man");
    private static final Set<String> FEMALE = Set.of("f", "female", "woman", "w");
    private static final Pattern NEITHER = Pattern.compile(
            "[xuod]|other|unknown|unspecified|nonbinary|indeterminate|intersex|diverse|undisclosed|not(known|stated|specified|given)|prefernottosay");

    private final MemberColumns columns;
    private final Reading reading;
    private final Amounts amounts;
    private final Periods births;
    private final Map<Cell, Rates> rates = new LinkedHashMap<>();
    private final Set<String> told = new HashSet<>();
    private @Nullable BadInput unsettled;

    People(MemberColumns columns, Reading reading, Amounts amounts) {
        this.columns = columns;
        this.reading = reading;
        this.amounts = amounts;
        births = new Periods(reading.hints().dateOrder(), reading.today().getYear());
        // No one pays in 0.06%, so the figures tell more than a % in the header.
        columns.rates().forEach(header -> rates.put(header, new Rates(header.text(), false, true)));
    }

    void see(Row row) {
        births.see(columns.cell(row, Field.BIRTH_DATE));
        Stream.of(Field.SALARY, Field.LAST_SALARY, Field.INCOME)
                .forEach(field -> amounts.see(columns.cell(row, field)));
        rates.forEach((header, column) -> column.see(row.get(header.column())));
    }

    /** A doubt about the rates is kept for a row that needs one. */
    void settle() {
        births.settle(reading);
        try {
            Rates.settle(rates.values(), reading);
            rates.forEach((header, column) ->
                    reading.notice("Read " + header.quoted() + " " + column.unit() + " of the salary."));
        } catch (BadInput doubt) {
            if (!columns.fields().containsKey(Field.CONTRIBUTION)) {
                throw doubt;
            }
            unsettled = doubt;
        }
    }

    /** Adds to a draft that has the row's other figures. */
    void read(Row row, Statement.Draft draft) {
        boolean pays = draft.contribution != null || draft.contributions != null;
        boolean rated = rates.keySet().stream()
                .anyMatch(header -> !row.get(header.column()).isMissing());
        if (pays && rated) {
            tell(
                    "rate",
                    "Where a row has both a contribution and a rate, the amount is taken: first in row " + row.number()
                            + ".");
        } else if (rated) {
            draft.contributionRate = rate(row);
        }
        boolean whole = draft.target != null && draft.retirementYear != Statement.NO_YEAR && (pays || !rated);
        draft.birthDate = cell(row, Field.BIRTH_DATE, whole, cell -> birthDate(cell, draft.asOfYear));
        draft.sex = cell(row, Field.SEX, whole, this::sex);
        draft.salary = cell(row, Field.SALARY, whole, cell -> money(cell, Field.SALARY));
        draft.lastSalary = cell(row, Field.LAST_SALARY, whole, cell -> money(cell, Field.LAST_SALARY));
        draft.retirementAge = cell(row, Field.RETIREMENT_AGE, whole, this::age);
        if (draft.target == null) {
            draft.income = cell(row, Field.INCOME, false, cell -> money(cell, Field.INCOME));
        } else if (!columns.cell(row, Field.INCOME).isMissing()) {
            tell(
                    "income",
                    "Where a row has both a target and an income, the target is taken: first in row " + row.number()
                            + ".");
        }
    }

    /** @param spare the row can be advised on without it, so a bad cell is left out and does not cost the row */
    private <T> @Nullable T cell(Row row, Field field, boolean spare, Function<Cell, @Nullable T> reader) {
        Cell cell = columns.cell(row, field);
        try {
            return cell.isMissing() ? null : reader.apply(cell);
        } catch (BadInput bad) {
            if (!spare) {
                throw bad;
            }
            tell(
                    field.toString(),
                    "Left out such cells, in rows that have a target and a retirement year: " + bad.getMessage());
            return null;
        }
    }

    private BigDecimal rate(Row row) {
        if (unsettled != null) {
            throw unsettled;
        }
        BigDecimal sum = BigDecimal.ZERO;
        for (Map.Entry<Cell, Rates> column : rates.entrySet()) {
            Cell cell = row.get(column.getKey().column());
            BigDecimal part =
                    cell.isMissing() ? BigDecimal.ZERO : column.getValue().read(cell);
            sum = sum.add(part);
            if (part.signum() < 0 || sum.compareTo(BigDecimal.ONE) > 0) {
                throw cell.refuse(
                        column.getKey().text(), "is a share of the salary, and all of those must add up to 0 to 100%.");
            }
        }
        return sum;
    }

    private LocalDate birthDate(Cell cell, int asOfYear) {
        String header = columns.name(Field.BIRTH_DATE);
        Period period = births.read(cell, header);
        if (period == null || period.isYear()) {
            throw cell.refuse(header, "is not a date. Write it as 1985-04-12.");
        }
        int age = asOfYear
                - requireNonNullElse(reading.yearEnd(), YearEnd.DECEMBER).yearOf(period.end());
        if (age < 0 || age > Retirement.OLDEST) {
            throw cell.refuse(
                    header,
                    (age < 0 ? "is in the future, seen from" : "is 120 years or more before") + " the end of "
                            + asOfYear + ". Check its year and century.");
        }
        return period.end();
    }

    private @Nullable Sex sex(Cell cell) {
        String word = Names.key(cell.text());
        if (!MALE.contains(word)
                && !FEMALE.contains(word)
                && !NEITHER.matcher(word).matches()) {
            throw cell.refuse(columns.name(Field.SEX), "is not M, F or X. Write one of those, or leave it empty.");
        }
        return MALE.contains(word) ? Sex.MALE : FEMALE.contains(word) ? Sex.FEMALE : null;
    }

    private Integer age(Cell cell) {
        if (!cell.text().matches("[1-9]\\d([.,]0+)?")) {
            throw cell.refuse(columns.name(Field.RETIREMENT_AGE), "is not an age in whole years.");
        }
        return Integer.valueOf(cell.text().substring(0, 2));
    }

    private BigDecimal money(Cell cell, Field field) {
        BigDecimal amount = amounts.money(cell, columns.name(field));
        if (amount.signum() < 0 || amount.stripTrailingZeros().scale() > 2) {
            throw cell.refuse(
                    columns.name(field), "is a yearly amount, which is exact to the cent and may not be negative.");
        }
        return amount;
    }

    /** Once for each kind, however often the file is read. */
    private void tell(String kind, String notice) {
        if (told.add(kind)) {
            reading.notice(notice);
        }
    }
}
