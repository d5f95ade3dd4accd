package advisor.sheet.members;

import static java.util.Objects.requireNonNullElse;

import advisor.advice.Criterion;
import advisor.advice.Fund;
import advisor.advice.Statement;
import advisor.advice.StatementEvent;
import advisor.input.BadInput;
import advisor.input.Checks;
import advisor.sheet.table.Amounts;
import advisor.sheet.table.Cell;
import advisor.sheet.table.Names;
import advisor.sheet.table.Period;
import advisor.sheet.table.Periods;
import advisor.sheet.table.Rates;
import advisor.sheet.table.Reading;
import advisor.sheet.table.Row;
import advisor.sheet.table.Sheet;
import advisor.sheet.table.Unit;
import advisor.sheet.table.YearEnd;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a row of a members file into a statement, under the same rules as the service's. */
final class Statements {
    private static final Pattern MANGLED_ID =
            Pattern.compile("(?i)\\d([.,]\\d+e\\+?|e\\+)\\d+|\\d+\\.0|#[A-Z/0]+[!?]|#N/A");
    private static final Pattern FORMULA_TEXT = Pattern.compile("=\"([^\"]*)\"");
    private static final List<Field> MONEY = List.of(Field.BALANCE, Field.TARGET);
    private static final Set<String> YES = Set.of("true", "yes", "y", "1", "x");
    private static final Set<String> NO = Set.of("false", "no", "n", "0");

    private final MemberColumns columns;
    private final Reading reading;
    private final BalanceDates dates;
    private final List<Cell> paid;
    private final List<Cell> byFrequency;
    private final List<Cell> currencies;
    private final Amounts amounts;
    private final Rates growth;

    private final Periods retirement;
    private final People people;

    /** Every field that it has is set anew from each row. */
    private static final Statement BLANK = Statement.of(2000, BigDecimal.ZERO, LocalDate.EPOCH, null);

    Statements(MemberColumns columns, Asides asides, Sheet sheet, Reading reading, BalanceDates dates) {
        this.columns = columns;
        this.reading = reading;
        this.dates = dates;
        paid = asides.paid();
        byFrequency = paid.stream().filter(asides::isByFrequency).toList();
        currencies = asides.currencies();
        amounts = new Amounts(reading, sheet, false);
        asides.use(amounts);
        String growthName = columns.name(Field.CONTRIBUTION_GROWTH);
        growth = new Rates(growthName, Names.saysPercent(growthName), true);
        int thisYear = reading.today().getYear();

        retirement = new Periods(reading.hints().dateOrder(), thisYear + Statement.MOST_YEARS);
        people = new People(columns, reading, amounts);
    }

    /** Takes note of how a row spells its numbers and dates. All are seen, and then settled, before any is read. */
    void see(Row row) {
        MONEY.forEach(field -> amounts.see(columns.cell(row, field)));
        columns.holdings().keySet().forEach(header -> amounts.see(row.get(header.column())));
        schedule(row).forEach(amounts::see);
        growth.see(columns.cell(row, Field.CONTRIBUTION_GROWTH));
        paid.forEach(header -> amounts.see(row.get(header.column())));
        for (Cell header : currencies) {
            Cell cell = row.get(header.column());
            amounts.currencies().see(cell, cell.isMissing() ? "" : Names.fold(cell.text()));
        }
        dates.see(row);
        retirement.see(columns.cell(row, Field.RETIREMENT_YEAR));
        people.see(row);
    }

    void settle() {
        Rates.settle(List.of(growth), reading);
        people.settle();
        amounts.settle(reading);
        dates.settle();
        retirement.settle(reading);
    }

    /** Equal for two rows of one member, year and revision. It needs nothing to be settled. */
    String key(Row row) {
        return idText(row) + "/" + dates.guess(row) + "/"
                + columns.cell(row, Field.REVISION).text();
    }

    StatementEvent read(Row row) {
        checkFund(row);
        String member = id(row);
        int asOfYear = dates.year(row);
        boolean closed = flag(row, Field.CLOSED);
        boolean withdrawn = flag(row, Field.WITHDRAWN);
        boolean lacksFigures = (closed || withdrawn)
                && Field.FIGURES.stream()
                        .anyMatch(field -> columns.cell(row, field).isMissing());
        try {
            Statement statement = lacksFigures ? null : statement(row, asOfYear);
            Fund fund = reading.fund();
            if (fund != null && statement != null && !closed && !withdrawn) {
                fund.check(statement);
            }
            return new StatementEvent(
                    reading.fundId(), member, asOfYear, null, revision(row), null, closed, withdrawn, statement);
        } catch (BadInput bad) {
            if (bad.field().isEmpty() && String.valueOf(bad.getMessage()).startsWith("row ")) {
                throw bad;
            }
            Field field = Field.named(bad.field().replaceFirst("\\[.*", ""));
            throw field == null || !columns.fields().containsKey(field)
                    ? new BadInput("", "row " + row.number() + ": " + bad.getMessage())
                    : refuse(row, field, "is refused: " + bad.getMessage());
        }
    }

    private Statement statement(Row row, int asOfYear) {
        BigDecimal balance = columns.fields().containsKey(Field.BALANCE)
                ? money(columns.cell(row, Field.BALANCE), Field.BALANCE)
                : Holdings.total(row, columns.holdings(), amounts);
        Cell target = columns.cell(row, Field.TARGET);

        Cell rise = columns.cell(row, Field.CONTRIBUTION_GROWTH);
        List<BigDecimal> schedule = schedule(row).stream()
                .map(cell -> money(cell, Field.CONTRIBUTIONS))
                .toList();
        return BLANK.with(draft -> {
            draft.asOfYear = asOfYear;
            draft.balance = Checks.amount("balance", balance);
            draft.target = target.isMissing() ? null : money(target, Field.TARGET);
            draft.retirementYear = retirementYear(row);
            draft.contribution = contribution(row);
            draft.contributionGrowth = rise.isMissing() ? null : growth.read(rise);
            draft.contributions = schedule.isEmpty() ? null : schedule;
            draft.criterion = criterion(row);
            draft.allocation = Holdings.read(row, columns.holdings(), balance, amounts);
            draft.riskProfile = riskProfile(row);
            people.read(row, draft);
        });
    }

    /** The sum of its parts, for a year. */
    private @Nullable BigDecimal contribution(Row row) {
        BigDecimal sum = null;
        for (Cell header : paid) {
            Cell cell = row.get(header.column());
            if (!cell.isMissing()) {
                BigDecimal part = amounts.money(cell, header.text());
                Unit often = part.signum() == 0 || !byFrequency.contains(header)
                        ? Unit.YEARLY
                        : Unit.frequency(columns.cell(row, Field.FREQUENCY).text());
                if (often == null) {
                    throw refuse(
                            row,
                            Field.FREQUENCY,
                            "does not say how often the contribution is paid. Write yearly, quarterly, monthly, fortnightly or weekly.");
                }
                sum = part.multiply(often.factor()).add(requireNonNullElse(sum, BigDecimal.ZERO));
            }
        }
        return sum;
    }

    private List<Cell> schedule(Row row) {
        Cell cell = columns.cell(row, Field.CONTRIBUTIONS);
        if (cell.isMissing()) {
            return List.of();
        }
        String text = cell.text();
        String[] parts = text.startsWith("[") && text.endsWith("]")
                ? text.substring(1, text.length() - 1).split(text.contains(";") ? ";" : ",", -1)
                : text.split("[;|]", -1);
        return parts.length == 1 && cell.typed()
                ? List.of(cell)
                : Stream.of(parts).map(part -> cell.withText(part.strip())).toList();
    }

    private BigDecimal money(Cell cell, Field field) {
        return amounts.money(cell, columns.name(field));
    }

    /** Some exports write ="00123" to keep a spreadsheet from dropping the zeros. */
    private String idText(Row row) {
        String text = columns.cell(row, Field.MEMBER).text();
        Matcher formula = FORMULA_TEXT.matcher(text);
        return formula.matches() ? formula.group(1) : text;
    }

    private String id(Row row) {
        String id = idText(row);
        // A workbook keeps 15 digits of a number, and a CSV file saved from one keeps 6 of a long one.
        boolean rounded =
                columns.cell(row, Field.MEMBER).typed() && (!id.matches("\\d{1,15}") || id.matches("[1-9]\\d{5}0{6,}"));
        if (rounded || MANGLED_ID.matcher(id).matches()) {
            throw refuse(
                    row,
                    Field.MEMBER,
                    "is what a spreadsheet made of an id, which may have lost digits. Export the column again as text.");
        }
        try {
            return Checks.id("the id", id);
        } catch (BadInput bad) {
            throw refuse(
                    row, Field.MEMBER, id.isEmpty() ? "needs the member's id." : "is refused: " + bad.getMessage());
        }
    }

    /** A date counts as the last fund year that ends on or before it. */
    private int retirementYear(Row row) {
        if (columns.cell(row, Field.RETIREMENT_YEAR).isMissing()) {
            return Statement.NO_YEAR;
        }
        Period period = period(row, Field.RETIREMENT_YEAR, retirement);
        Period stated = Periods.guess(columns.cell(row, Field.AS_OF_YEAR));
        // With no fund to ask, the date of the balance shows the year end. A fiscal year says only that it may be any.
        YearEnd yearEnd = stated == null
                ? requireNonNullElse(reading.yearEnd(), YearEnd.DECEMBER)
                : dates.yearEnd((stated.kind() == Period.Kind.FISCAL_YEAR ? period : stated).end());
        return period.isYear()
                ? period.end().getYear()
                : yearEnd.yearOf(period.end().plusDays(1)) - 1;
    }

    private Period period(Row row, Field field, Periods periods) {
        Period period = periods.read(columns.cell(row, field), columns.name(field));
        if (period == null) {
            throw refuse(row, field, "is not a year. Write it as 2024, 2023-24 or a date.");
        }
        return period;
    }

    private @Nullable Integer revision(Row row) {
        Cell cell = columns.cell(row, Field.REVISION);
        if (!cell.isMissing() && !cell.text().matches("\\d{1,9}")) {
            throw refuse(row, Field.REVISION, "is not a whole number.");
        }
        return cell.isMissing() ? null : Integer.valueOf(cell.text());
    }

    private boolean flag(Row row, Field field) {
        Cell cell = columns.cell(row, field);
        if (cell.isMissing() || NO.contains(Names.plain(cell.text()))) {
            return false;
        }
        if (!YES.contains(Names.plain(cell.text()))) {
            throw refuse(row, field, "is not true or false.");
        }
        return true;
    }

    private @Nullable Criterion criterion(Row row) {
        Cell cell = columns.cell(row, Field.CRITERION);
        return cell.isMissing()
                ? null
                : Stream.of(Criterion.values())
                        .filter(criterion -> Names.key(criterion.toString()).equals(Names.key(cell.text())))
                        .findFirst()
                        .orElseThrow(() -> refuse(row, Field.CRITERION, "is neither first-hit nor at-retirement."));
    }

    /** The fund's own spelling, where only the letter case differs. */
    private @Nullable String riskProfile(Row row) {
        Cell cell = columns.cell(row, Field.RISK_PROFILE);
        Fund fund = reading.fund();
        Set<String> known = fund == null ? Set.of() : fund.riskProfiles().keySet();
        if (known.contains(cell.text())) {
            return cell.text();
        }
        List<String> alike = known.stream()
                .filter(name -> Names.key(name).equals(Names.key(cell.text())))
                .toList();
        return cell.isEmpty() || (alike.isEmpty() && cell.isMissing())
                ? null
                : alike.size() == 1 ? alike.get(0) : Checks.id("riskProfile", cell.text());
    }

    private void checkFund(Row row) {
        String text = columns.cell(row, Field.FUND).text();
        Fund fund = reading.fund();
        if (!text.isEmpty()
                && !text.equalsIgnoreCase(reading.fundId())
                && !(fund != null && text.equalsIgnoreCase(fund.name()))) {
            throw refuse(
                    row,
                    Field.FUND,
                    "is not the fund that --fund names. If the column means something else, leave it out with --ignore.");
        }
    }

    private BadInput refuse(Row row, Field field, String reason) {
        return columns.cell(row, field).refuse(columns.name(field), reason);
    }
}
