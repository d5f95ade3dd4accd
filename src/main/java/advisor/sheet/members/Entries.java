package advisor.sheet.members;

import static advisor.sheet.table.Lists.all;
import static advisor.sheet.table.Lists.both;
import static advisor.sheet.table.Lists.first;
import static advisor.sheet.table.Lists.keep;
import static advisor.sheet.table.Lists.map;
import static java.util.Objects.requireNonNullElse;

import advisor.advice.Statement;
import advisor.advice.StatementEvent;
import advisor.input.BadInput;
import advisor.sheet.table.Cell;
import advisor.sheet.table.Column;
import advisor.sheet.table.Names;
import advisor.sheet.table.Row;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Makes entries of the rows that have one key: they add up if the mapping says so, and else must say the same. */
final class Entries {
    /** A balance is often split evenly, so it takes this many members to suggest that their rows only repeat it. */
    private static final int EVEN_SPLITS = 3;

    private final MemberRows rows;
    private final MemberColumns columns;
    private final Statements statements;
    private final boolean addUp;

    /** The first bad row whose id cannot be trusted, and which so may be anyone's; 0 while there is none. */
    int unnamed;

    Entries(MemberRows rows, MemberColumns columns, Statements statements, boolean addUp) {
        this.rows = rows;
        this.columns = columns;
        this.statements = statements;
        this.addUp = addUp;
    }

    /** Asks about rows that seem to be parts of one balance, and about amounts that they may only repeat. */
    void askAbout(Stream<List<Row>> groups) {
        List<Column> asked = addUp
                ? columns.of(Field::isSummed)
                : keep(
                        columns.free(),
                        column -> column.header.is("splits_balance") || column.header.is("account_number"));
        Map<Column, Integer> alike = new HashMap<>();
        Set<Column> differing = new HashSet<>();
        groups.forEach(group -> asked.forEach(column -> {
            if (!isAlike(column, group)) {
                differing.add(column);
            } else if (column.in(group.get(0)).isNonZero()) {
                alike.merge(column, 1, Integer::sum);
            }
        }));
        for (Column column : asked) {
            int least = columns.of(Field.BALANCE).contains(column) ? EVEN_SPLITS : 1;
            if (!addUp && differing.contains(column)) {
                column.doubt(
                        column.header.is("splits_balance"),
                        "differs among a member's rows. If they are parts of one balance, pass --add-up.");
            } else if (addUp
                    && column.perMember == null
                    && !differing.contains(column)
                    && alike.getOrDefault(column, 0) >= least) {
                String once = " If it is the member's whole amount, pass " + column.flag("--per-member");
                String each = "; if the rows' amounts add up, " + column.flag("--per-row") + ".";
                column.doubt(false, "is the same in all the rows of a member." + once + each);
            }
        }
    }

    private static boolean isAlike(Column column, List<Row> group) {
        List<String> texts = map(group, row -> Names.fold(column.in(row).text()));
        return all(texts, texts.get(0)::equals);
    }

    List<Entry> of(List<Row> group) {
        return group.size() == 1 || addUp ? List.of(read(group)) : compared(group);
    }

    private Entry read(List<Row> group) {
        int first = group.get(0).number();
        try {
            group.forEach(rows::checkWidth);
            StatementEvent event = statements.read(group);
            Statement figures = event == null ? null : event.statement();
            if (figures != null && group.size() > 1) {
                checkDistinct(group);
            }
            BigDecimal money = figures == null ? statements.balances(group) : figures.balance();
            return new Entry(first, group.size(), 1, money, event, null);
        } catch (BadInput bad) {
            unnamed = unnamed == 0 && !all(group, rows::hasSureId) ? first : unnamed;
            String all = " The member's rows are " + Names.some(map(group, row -> "" + row.number()), 10) + ".";
            String fault = placed(bad, group.get(0)) + (group.size() == 1 ? "" : all);
            return new Entry(first, group.size(), 1, statements.balances(group), null, fault);
        }
    }

    /** A row that was exported twice would double its money. */
    private void checkDistinct(List<Row> group) {
        Set<List<String>> seen = new HashSet<>();
        Row twin = first(group, row -> !seen.add(map(row.cells(), Cell::text)));
        Column balance =
                both(columns.of(Field.BALANCE), columns.holdings.keySet()).get(0);
        if (twin != null && balance.perMember == null) {
            String fix = "Remove one, or if they are two accounts, pass " + balance.flag("--per-row") + ".";
            throw columns.cell(twin, Field.MEMBER).refuse("has this very row twice. " + fix);
        }
    }

    /** The service's rules name a field, for which the user needs a row and a column. */
    private String placed(BadInput bad, Row row) {
        Field field = Field.named(bad.field().replaceFirst("\\[.*", ""));
        if (field != null && columns.has(field)) {
            return columns.cell(row, field).note("is refused: " + bad.getMessage());
        }
        return (bad.getMessage().startsWith("row ") ? "" : "row " + row.number() + ": ") + bad.getMessage();
    }

    /** Rows that say the same count once. Those that do not are all bad, since even a bad row may be the right one. */
    private List<Entry> compared(List<Row> group) {
        List<Entry> each = map(group, row -> read(List.of(row)));
        boolean same = all(columns.free(), column -> isAlike(column, group) || column.header.is("contact"))
                && all(
                        each,
                        entry -> entry.fault() == null
                                && entry.content().equals(each.get(0).content()));
        String fix = ", with other figures or details. Keep one, or if they are the member's accounts, pass --add-up.";
        List<Entry> entries = new ArrayList<>();
        for (int i = 0; i < group.size(); i++) {
            Entry own = each.get(i);
            String rival = "is also in row " + each.get(i == 0 ? 1 : 0).row() + fix;
            String fault = requireNonNullElse(
                    own.fault(), columns.cell(group.get(i), Field.MEMBER).note(rival));
            StatementEvent statement = same && i == 0 ? own.statement() : null;
            entries.add(new Entry(own.row(), 1, i == 0 ? 1 : 0, own.money(), statement, same ? null : fault));
        }
        return entries;
    }
}
