package advisor.sheet.members;

import static advisor.sheet.table.Lists.all;
import static advisor.sheet.table.Lists.any;
import static advisor.sheet.table.Lists.both;
import static advisor.sheet.table.Lists.first;
import static advisor.sheet.table.Lists.keep;
import static advisor.sheet.table.Lists.map;

import advisor.sheet.table.Cell;
import advisor.sheet.table.Column;
import advisor.sheet.table.Names;
import advisor.sheet.table.Notes;
import advisor.sheet.table.Reading;
import advisor.sheet.table.Row;
import advisor.sheet.table.Unit;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Accounts for what a members file lacks, and for what it has that is not read: columns, headers' words and notes. */
record Questions(MemberColumns members, Hints hints, Reading reading) {
    private static final String BY_HAND =
            " If it gives a field of a statement, or an option's holding, map it with --column.";

    void askAboutColumns(boolean dated) {
        boolean closes = members.onlyCloses() && !reading.complete;
        boolean born = members.has(Field.BIRTH_DATE);
        require(Field.MEMBER, false, "");
        require(Field.AS_OF_YEAR, closes || dated, ", or pass --as-of YEAR or --balance-date DATE");
        require(Field.BALANCE, closes || !members.holdings.isEmpty(), "");
        boolean aims = members.has(Field.TARGET) || members.has(Field.RETIREMENT_YEAR);
        require(Field.BIRTH_DATE, closes || aims, ", or map a target and a retirementYear");
        require(Field.TARGET, closes || born || !aims, ", or map a birthDate for an income for life");
        require(Field.RETIREMENT_YEAR, closes || born || !aims, ", or map a birthDate");
        for (Column column : members.free()) {
            // A file that only closes changes no figure.
            column.harmless = (column.header.is("harmless") && !Hints.isStatus(column))
                    || (closes && column.header.has("personal_detail"));
            column.telling = Hints.isStatus(column) || hints.field(column) != null;
            String reason = closes ? null : whyItStops(column);
            if (reason != null) {
                column.ask(true, reason);
            }
        }
        members.closing.keySet().forEach(this::askAboutClosing);
        members.of(Field.CONTRIBUTION_RATE).forEach(this::askAboutRate);
        members.money().forEach(Column::checkSavedSize);
        members.columns.account(column -> hints.advice(column).isEmpty() ? BY_HAND : hints.advice(column));
    }

    private void require(Field field, boolean unless, String otherwise) {
        if (!unless && !members.has(field)) {
            Column likely = first(members.free(), column -> hints.field(column) == field);
            String flag = likely == null ? "--column \"HEADER=" + field + "\"" : likely.flag("--column", field);
            reading.ask(true, "Recognised no column for " + field + ". Map one, as with " + flag + otherwise + ".");
        }
    }

    /** Why leaving the column out is so likely to give wrong advice that no import goes on; null if it is not. */
    private @Nullable String whyItStops(Column column) {
        Cell header = column.header;
        boolean figures = any(column.values(), Cell::isNumber);
        if (figures && header.is("income") && lacks(Field.INCOME)) {
            String either = column.flag("--column", Field.SALARY) + " or " + column.flag("--column", Field.INCOME);
            return "may be the salary, or the income wanted in retirement. Pass " + either + ".";
        }
        Field near = first(List.of(Field.values()), field -> lacks(field) && field.isNear(header));
        if (near != null) {
            boolean slip = !(near.toString().startsWith("contribution") && header.has("not_an_amount"));
            String meant = ": did you mean " + near + "? Pass " + column.flag("--column", near);
            return "is not a known field" + (slip ? meant : "") + ".";
        }
        List<Column> paid = members.of(Field.CONTRIBUTION);
        boolean paidIn = header.key().contains("contrib") && paid.isEmpty() && lacks(Field.CONTRIBUTIONS);
        if (figures && (paidIn || (header.has("pay") && lacks(Field.SALARY)))) {
            Field field = paidIn ? Field.CONTRIBUTION : Field.SALARY;
            String meant = ": did you mean " + field + ", the whole amount for a year?";
            return "is not a known field" + (hints.field(column) == field ? meant : ".") + hints.advice(column);
        }
        boolean inParts = !paid.isEmpty() && !any(paid, each -> each.header.has("whole"));
        if (inParts && header.has("part_paid") && any(column.values(), Cell::isNonZero)) {
            return "may be paid on top of " + paid.get(0).header.quoted() + "." + hints.advice(column);
        } else if (header.is("allocation") && members.holdings.isEmpty() && column.isFilled()) {
            return "cannot be read: holdings take a column for each option.";
        }
        return header.has("says_period") && !paidIn ? whatFor(column) : null;
    }

    /** Whether no column gives a field that could change the advice. */
    private boolean lacks(Field field) {
        boolean byRate = members.has(Field.CONTRIBUTION_RATE) && !members.has(Field.CONTRIBUTION);
        return !members.has(field) && (byRate || !members.statesGoals() || !Field.PERSONAL.contains(field));
    }

    /** A column such as Pay cycle does not say which amounts it means. */
    private @Nullable String whatFor(Column column) {
        Set<Unit> said = new LinkedHashSet<>();
        for (Cell cell : column.values()) {
            said.addAll(both(Unit.in(cell.text()), Cell.ifReadable(() -> Unit.frequency(cell))));
        }
        Unit unit = first(said, each -> each != Unit.YEARLY && !mayBeIn(each).isEmpty());
        if (unit == null) {
            return null;
        }
        String advice = hints.advice(column);
        boolean wholeColumns = advice.isEmpty() && said.size() == 1;
        return "may say what the amounts are for."
                + (wholeColumns ? unitFlags(unit, " " + column.flag("--ignore")) : advice);
    }

    /** The columns of amounts that nothing has said to be in another unit. */
    private List<Column> mayBeIn(Unit unit) {
        List<Column> flows = new ArrayList<>(members.of(Field.SALARY));
        flows.addAll(members.has(Field.FREQUENCY) ? List.of() : members.of(Field.CONTRIBUTION));
        flows.addAll(members.has(Field.PAYMENT_FREQUENCY) ? List.of() : members.of(Field.PAYMENT));
        return unit.isFrequency() ? keep(flows, column -> !column.hasPeriod) : members.money();
    }

    private String unitFlags(Unit unit, String more) {
        String flags = Column.flags(mayBeIn(unit), "--unit", unit) + more;
        return flags.isEmpty() ? "" : " For those columns that it is true of, pass " + flags + ".";
    }

    private void askAboutRate(Column rate) {
        List<Column> paid = members.of(Field.CONTRIBUTION);
        List<Row> rated = keep(members.sample(), row -> !rate.in(row).isMissing());
        boolean both = any(rated, row -> any(paid, column -> !column.in(row).isMissing()));
        if (both && all(paid, amount -> MemberColumns.isOfOtherPayer(amount, rate))) {
            String fix = ". To add them up, pass " + Column.flags(paid, "--column", Field.EXTRA_CONTRIBUTION) + ".";
            boolean alone = members.of(Field.CONTRIBUTION_RATE).size() == 1;
            rate.ask(alone, "may be paid on top of " + paid.get(0).header.quoted() + fix);
        } else if (paid.isEmpty() && !members.has(Field.SALARY) && !members.has(Field.BIRTH_DATE) && rate.isFilled()) {
            rate.ask(true, "is a share of the salary, for which no column is recognised. Map one with --column.");
        }
    }

    /** A status that is new this year, or misspelt in its flag, must not leave its members open unseen. */
    private void askAboutClosing(Column column) {
        column.heeded = true;
        List<Cell> open = keep(column.values(), cell -> !members.closes(column, cell));
        if (!open.isEmpty()) {
            String values = Names.some(map(open, Cell::quoted), 10);
            reading.notice("Members stay open where " + column.header.quoted() + " is " + values + ".");
        }
        if (!column.ignored && any(open, cell -> cell.is("gone"))) {
            String otherwise = " If they do not, pass " + column.flag("--ignore") + ".";
            column.doubt(false, "has values that close no one." + hints.closing(column) + otherwise);
        }
    }

    /** A title or a row of units does not say which columns it means, so the user does. */
    void askAboutNotes(Notes titles, Notes footnotes, int year) {
        for (Cell note : titles.and(footnotes.cells()).cells()) {
            for (Unit unit : Unit.in(note.text())) {
                boolean applies = !unit.isFrequency() || note.has("of_pay") || Unit.isAllOf(note);
                if (applies && !any(members.money(), column -> column.units.contains(unit))) {
                    titles.ask(true, note, "says what the amounts are." + unitFlags(unit, ""));
                }
            }
        }
        for (Cell note :
                keep(footnotes.cells(), each -> Notes.years(each).contains(year) || each.has("dates_balance"))) {
            footnotes.ask(
                    false,
                    note,
                    "names " + year
                            + " or a date, and may qualify the balances. If it gives their day, pass that as --balance-date.");
        }
    }
}
