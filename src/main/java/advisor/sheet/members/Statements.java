package advisor.sheet.members;

import static advisor.sheet.table.Lists.any;
import static advisor.sheet.table.Lists.both;
import static advisor.sheet.table.Lists.first;
import static advisor.sheet.table.Lists.keep;
import static advisor.sheet.table.Lists.map;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import advisor.advice.OtherIncome;
import advisor.advice.Statement;
import advisor.advice.StatementEvent;
import advisor.input.BadInput;
import advisor.input.Checks;
import advisor.sheet.table.Amounts;
import advisor.sheet.table.Cell;
import advisor.sheet.table.Column;
import advisor.sheet.table.Names;
import advisor.sheet.table.Rates;
import advisor.sheet.table.Reading;
import advisor.sheet.table.Row;
import advisor.sheet.table.Sheet;
import advisor.sheet.table.Unit;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns a member's rows into a statement, under the same rules as the service's. Their amounts add up, and all else must agree. */
final class Statements {
    /** Every field that it has is set anew from each row. */
    private static final Statement BLANK = Statement.of(2000, BigDecimal.ZERO, LocalDate.EPOCH, null);

    private final MemberColumns columns;
    private final Reading reading;
    private final BalanceDates dates;
    private final Amounts amounts;
    private final Holdings holdings;
    private final Details details;
    private final List<Column> money;
    private final List<Column> currencies;
    private final Map<Column, Rates> rates = new LinkedHashMap<>();

    Statements(MemberColumns columns, Sheet sheet, Reading reading, BalanceDates dates) {
        this.columns = columns;
        this.reading = reading;
        this.dates = dates;
        amounts = new Amounts(reading, sheet, false);
        holdings = new Holdings(columns, amounts, reading);
        details = new Details(columns, reading, dates);
        money = columns.money();
        money.forEach(column -> amounts.currencies.seeHeader(column.header));
        currencies = keep(columns.free(), column -> column.header.has("currency"));
        currencies.forEach(column -> column.heeded = true);
        // No one pays in 0.06%, so the figures tell more than a % in the header.
        columns.of(Field.CONTRIBUTION_RATE).forEach(column -> rates.put(column, new Rates(column, false, true)));
        columns.of(Field.CONTRIBUTION_GROWTH)
                .forEach(column -> rates.put(column, new Rates(column, Names.saysPercent(column.header.text()), true)));
    }

    /** Takes note of how a row spells its numbers and dates. All are seen, and then settled, before any is read. */
    void see(Row row) {
        money.forEach(column -> amounts.see(column.in(row)));
        schedule(columns.cell(row, Field.CONTRIBUTIONS)).forEach(amounts::see);
        rates.forEach((column, own) -> own.see(column.in(row)));
        for (Cell cell : keep(map(currencies, column -> column.in(row)), each -> !each.isMissing())) {
            amounts.currencies.see(cell, Names.fold(cell.text()));
        }
        dates.see(row);
        details.see(row);
    }

    void settle() {
        Rates.settle(map(columns.of(Field.CONTRIBUTION_GROWTH), this::rates), reading, true);
        Rates.settle(map(columns.of(Field.CONTRIBUTION_RATE), this::rates), reading, !columns.has(Field.CONTRIBUTION));
        reading.mapping.decimal = amounts.mark();
        dates.settle();
        details.settle();
    }

    private Rates rates(Column column) {
        return requireNonNull(rates.get(column));
    }

    /** For control totals: the rows' balances, as far as they can be read. */
    BigDecimal balances(List<Row> rows) {
        return Holdings.sum(Cell.ifReadable(() -> balance(rows)));
    }

    /** Null for a member who stays as they are, in a file that only closes. */
    @Nullable
    StatementEvent read(List<Row> all) {
        String member = Details.id(columns.cell(all.get(0), Field.MEMBER));
        all.forEach(details::checkFund);
        List<Row> rows = keep(all, row -> !columns.closes(row));
        if (rows.isEmpty()) {
            // A leaver's row often has the date of their last statement, and the closing must not rank before another.
            return new StatementEvent(reading.fundId, member, dates.latest.year(), null, null, null, true, false, null);
        } else if (columns.onlyCloses()) {
            return null;
        } else if (rows.size() < all.size()
                && balances(keep(all, columns::closes)).signum() != 0) {
            throw columns.cell(all.get(0), Field.MEMBER)
                    .refuse("has an open row, and a closed one with money in it. Correct one of them.");
        }
        AsOf asOf = dates.read(rows.get(0));
        Row other = first(
                rows.subList(1, rows.size()),
                row -> !dates.isBlank(row) && !dates.read(row).equals(asOf));
        if (other != null) {
            throw columns.cell(other, Field.MEMBER).refuse("has a row of another date, which cannot be added up.");
        }
        boolean closed = Boolean.TRUE.equals(one(rows, Field.CLOSED, Details::flag));
        boolean withdrawn = Boolean.TRUE.equals(one(rows, Field.WITHDRAWN, Details::flag));
        boolean ends = closed || withdrawn;
        boolean lacksFigures = ends
                && any(Field.FIGURES, field -> columns.cell(rows.get(0), field).isMissing());
        Statement statement = lacksFigures ? null : statement(rows, asOf);
        if (reading.fund != null && statement != null && !ends) {
            reading.fund.check(statement);
        }
        Integer revision = one(rows, Field.REVISION, cell -> cell.whole("\\d{1,9}", "is not a whole number."));
        int year = statement == null ? asOf.year() : statement.asOfYear();
        return new StatementEvent(
                reading.fundId,
                member,
                year,
                statement == null ? null : asOf.day(),
                revision,
                null,
                closed,
                withdrawn,
                statement);
    }

    private Statement statement(List<Row> rows, AsOf asOf) {
        return BLANK.with(draft -> {
            // Only the fund's year end tells the year of a day, so without it the service is left to.
            draft.asOfYear = asOf.day() != null && reading.yearEnd == null ? Statement.NO_YEAR : asOf.year();
            draft.balanceDate = asOf.day();
            draft.balance = Checks.amount("balance", balance(rows));
            draft.target = one(rows, Field.TARGET, this::amount);
            draft.contribution = sum(rows, Field.CONTRIBUTION, Field.FREQUENCY);
            draft.contributionGrowth = one(rows, Field.CONTRIBUTION_GROWTH, this::rate);
            draft.contributions = one(rows, Field.CONTRIBUTIONS, cell -> map(schedule(cell), this::amount));
            draft.criterion = one(rows, Field.CRITERION, Details::criterion);
            draft.allocation = holdings.read(rows);
            draft.riskProfile = agreed(map(rows, row -> columns.cell(row, Field.RISK_PROFILE)), details::riskProfile);
            draft.payment = sum(rows, Field.PAYMENT, Field.PAYMENT_FREQUENCY);
            draft.charges = sum(rows, Field.CHARGES, null);
            draft.otherIncome = otherIncome(rows);
            readPerson(rows, asOf.year(), draft);
            addExtra(sum(rows, Field.EXTRA_CONTRIBUTION, Field.FREQUENCY), draft);
        });
    }

    private void readPerson(List<Row> rows, int year, Statement.Draft draft) {
        boolean pays = draft.contribution != null || draft.contributions != null;
        boolean rated = any(
                columns.of(Field.CONTRIBUTION_RATE),
                column -> any(rows, row -> !column.in(row).isMissing()));
        if (pays && rated) {
            reading.noticeOnce(
                    "Where a row has both a contribution and a rate, the amount is taken",
                    ": first in row " + rows.get(0).number() + ".");
        }
        draft.contributionRate = rated && !pays ? contributionRate(rows) : null;
        boolean retires =
                any(rows, row -> !columns.cell(row, Field.RETIREMENT_YEAR).isMissing());
        boolean spare = draft.target != null && retires && (pays || !rated);
        LocalDate born = one(rows, Field.BIRTH_DATE, lenient(spare, cell -> details.birthDate(cell, year)));
        Integer retirement = one(rows, Field.RETIREMENT_YEAR, cell -> details.retirementYear(cell, born, rows.get(0)));
        draft.birthDate = born;
        draft.retirementYear = requireNonNullElse(retirement, Statement.NO_YEAR);
        draft.sex = one(rows, Field.SEX, lenient(spare, Details::sex));
        draft.salary = one(rows, Field.SALARY, lenient(spare, this::yearly));
        draft.lastSalary = one(rows, Field.LAST_SALARY, lenient(spare, this::yearly));
        draft.retirementAge = one(rows, Field.RETIREMENT_AGE, lenient(spare, Details::age));
        draft.income = draft.target == null ? one(rows, Field.INCOME, this::yearly) : null;
        if (draft.target != null && !columns.cell(rows.get(0), Field.INCOME).isMissing()) {
            reading.noticeOnce(
                    "Where a row has both a target and an income, the target is taken",
                    ": first in row " + rows.get(0).number() + ".");
        }
    }

    /** @param spare the row can be advised on without the cell, so a bad one is left out and does not cost the row */
    private <T> Function<Cell, @Nullable T> lenient(boolean spare, Function<Cell, @Nullable T> reader) {
        return !spare
                ? reader
                : cell -> {
                    try {
                        return reader.apply(cell);
                    } catch (BadInput bad) {
                        String kind = "Left out such cells of " + Names.quote(cell.header())
                                + ", in rows that have a target and a retirement year: ";
                        reading.noticeOnce(kind, bad.getMessage());
                        return null;
                    }
                };
    }

    /** An amount on top of what is paid in anyway: the row's amount, else its rate of the salary, else the fund's. */
    private void addExtra(@Nullable BigDecimal extra, Statement.Draft draft) {
        if (extra != null && extra.signum() != 0) {
            BigDecimal usual = reading.fund == null ? BigDecimal.ZERO : reading.fund.contributionRate();
            BigDecimal ofPay = requireNonNullElse(draft.salary, BigDecimal.ZERO)
                    .multiply(requireNonNullElse(draft.contributionRate, usual));
            if (draft.contributions != null) {
                throw new BadInput(
                        "contributions", "cannot have an extraContribution on top. Add it to each year's amount.");
            }
            draft.contribution =
                    extra.add(requireNonNullElse(draft.contribution, ofPay.setScale(2, RoundingMode.HALF_EVEN)));
            draft.contributionRate = null;
        }
    }

    private BigDecimal contributionRate(List<Row> rows) {
        BigDecimal sum = BigDecimal.ZERO;
        for (Column column : columns.of(Field.CONTRIBUTION_RATE)) {
            BigDecimal part = requireNonNullElse(one(rows, column, this::rate), BigDecimal.ZERO);
            sum = sum.add(part);
            if (part.signum() < 0 || sum.compareTo(BigDecimal.ONE) > 0) {
                throw column.in(rows.get(0))
                        .refuse("is a share of the salary, and all of those must add up to 0 to 100%.");
            }
        }
        return sum;
    }

    /** Each column of amounts goes with the column of ages in the same place among those. With none, it is paid throughout. */
    private @Nullable List<OtherIncome> otherIncome(List<Row> rows) {
        List<OtherIncome> incomes = new ArrayList<>();
        List<Column> ages = columns.of(Field.OTHER_INCOME_AGE);
        for (int i = 0; i < columns.of(Field.OTHER_INCOME).size(); i++) {
            BigDecimal amount = one(rows, columns.of(Field.OTHER_INCOME).get(i), this::yearly);
            Column from = ages.isEmpty() ? null : ages.get(Math.min(i, ages.size() - 1));
            if (amount != null && amount.signum() > 0) {
                int age = from == null
                        ? 0
                        : requireNonNullElseGet(one(rows, from, Details::age), () -> Details.age(from.in(rows.get(0))));
                incomes.add(new OtherIncome(amount, age));
            }
        }
        return incomes.isEmpty() ? null : incomes;
    }

    private BigDecimal balance(List<Row> rows) {
        BigDecimal sum = columns.has(Field.BALANCE)
                ? sum(rows, Field.BALANCE, null)
                : rows.stream()
                        .map(holdings::balance)
                        .filter(Objects::nonNull)
                        .reduce(BigDecimal::add)
                        .orElse(null);
        if (sum == null) {
            Column empty = first(both(columns.of(Field.BALANCE), columns.holdings.keySet()), any -> true);
            throw (empty == null ? rows.get(0).first() : empty.in(rows.get(0)))
                    .refuse("needs a number, or the row has no balance. Write 0 for none.");
        }
        return sum;
    }

    /** Of the field's columns in all the rows, for a year. A header or a flag that gives the period comes before {@code frequency}. */
    private @Nullable BigDecimal sum(List<Row> rows, Field field, @Nullable Field frequency) {
        BigDecimal sum = null;
        for (Column column : columns.of(field)) {
            List<Row> filled = keep(rows, row -> !row.get(column.at).isMissing());
            boolean once = column.isPerMember() && one(rows, column, this::amount) != null;
            for (Row row : once ? filled.subList(0, 1) : filled) {
                BigDecimal part = field == Field.BALANCE || field == Field.CONTRIBUTION
                        ? amount(column.in(row))
                        : yearly(column.in(row));
                if (frequency != null && columns.has(frequency) && !column.hasPeriod && part.signum() != 0) {
                    part = part.multiply(Unit.frequency(columns.cell(row, frequency)).factor);
                }
                sum = sum == null ? part : sum.add(part);
            }
        }
        return sum;
    }

    private <T> @Nullable T one(List<Row> rows, Field field, Function<Cell, @Nullable T> reader) {
        return columns.has(field) ? one(rows, columns.of(field).get(0), reader) : null;
    }

    private static <T> @Nullable T one(List<Row> rows, Column column, Function<Cell, @Nullable T> reader) {
        return agreed(map(rows, column::in), cell -> cell.isMissing() ? null : reader.apply(cell));
    }

    /** What all the cells say that say anything. */
    private static <T> @Nullable T agreed(List<Cell> cells, Function<Cell, @Nullable T> reader) {
        T agreed = null;
        for (Cell cell : cells) {
            T value = reader.apply(cell);
            if (value != null && agreed != null && !value.equals(agreed)) {
                throw cell.refuse(
                        "differs from the member's row before it, and cannot be added up. Correct one of them.");
            }
            agreed = value == null ? agreed : value;
        }
        return agreed;
    }

    private BigDecimal amount(Cell cell) {
        return amounts.money(columns.columns.all.get(cell.column()), cell).stripTrailingZeros();
    }

    private BigDecimal yearly(Cell cell) {
        BigDecimal amount = amount(cell);
        if (amount.signum() < 0 || amount.scale() > 2) {
            throw cell.refuse("is a yearly amount, which is exact to the cent and may not be negative.");
        }
        return amount;
    }

    private BigDecimal rate(Cell cell) {
        return rates(columns.columns.all.get(cell.column())).read(cell).stripTrailingZeros();
    }

    private static List<Cell> schedule(Cell cell) {
        String text = cell.text();
        String[] parts = text.startsWith("[") && text.endsWith("]")
                ? text.substring(1, text.length() - 1).split(text.contains(";") ? ";" : ",", -1)
                : text.split("[;|]", -1);
        return parts.length == 1 && cell.typed()
                ? List.of(cell)
                : map(List.of(parts), part -> cell.withText(part.strip()));
    }
}
