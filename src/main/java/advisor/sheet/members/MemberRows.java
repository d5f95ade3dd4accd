package advisor.sheet.members;

import static advisor.sheet.table.Lists.all;
import static advisor.sheet.table.Lists.any;
import static advisor.sheet.table.Lists.keep;
import static advisor.sheet.table.Lists.map;

import advisor.sheet.table.Cell;
import advisor.sheet.table.Names;
import advisor.sheet.table.Notes;
import advisor.sheet.table.Periods;
import advisor.sheet.table.Reading;
import advisor.sheet.table.Row;
import advisor.sheet.table.Sheet;
import advisor.sheet.table.Table;
import advisor.sheet.table.Unit;
import java.util.List;
import java.util.function.Consumer;

/**
 * Tells the members' rows of a sheet from its totals and notes.
 *
 * @param usualWidth how many cells its rows have, trailing empty ones included
 */
record MemberRows(Sheet sheet, Row header, int usualWidth, MemberColumns columns) {
    void forEach(Consumer<Row> member, Consumer<Row> other) {
        sheet.forEach(row -> {
            if (row.number() > header.number() && !isMember(row)) {
                other.accept(row);
            } else if (row.number() > header.number() && columns.columns.wants(row)) {
                member.accept(row);
            }
        });
    }

    /** A row that might be a member's is one, so that it is reported if it is bad, and never just dropped. */
    private boolean isMember(Row row) {
        Cell id = columns.cell(row, Field.MEMBER);
        if (id.isEmpty() ? Names.isTotal(row.first().text()) || Unit.isAllOf(row.whole()) : Names.isTotal(id.text())) {
            return false;
        } else if (any(Field.FIGURES, field -> columns.cell(row, field).isNumber())
                || any(columns.holdings.keySet(), column -> column.in(row).isNumber())) {
            return true;
        }
        String first = row.first().text();
        boolean units = all(row.filled(), cell -> cell.isMissing() || cell.is("unit_row"));
        if (units || row.repeats(header) || (Names.isFootnote(first) && !first.matches("#\\d+"))) {
            return false;
        }
        boolean prose = first.contains(" ")
                && first.chars().filter(c -> ",;\t|".indexOf(c) >= 0).count() < 4
                && (row.count() == 1 || first.split(" ", -1).length > 2 || first.contains(": "));
        // A name may have as many words as a sentence, but a sentence has no birth date or status beside it.
        boolean personal = hasDate(row) || columns.closes(row) || columns.onlyCloses();
        return !prose || (personal && !id.isEmpty() && row.count() > 1);
    }

    private boolean hasDate(Row row) {
        return any(
                List.of(Field.BIRTH_DATE, Field.RETIREMENT_YEAR), field -> Periods.looksLike(columns.cell(row, field)));
    }

    /** Says which rows are left out, asks about those that have an id, and returns the notes among them. */
    Notes accountFor(List<Row> others, Reading reading) {
        reading.leftOut("as totals or notes", map(others, row -> row.first().quoted() + " (row " + row.number() + ")"));
        for (Row row : keep(others, each -> each.count() > 1 && !each.isFootnote())) {
            Cell id = columns.cell(row, Field.MEMBER);
            boolean word = !id.isMissing() && !id.text().contains(" ") && !id.is("unit_row") && !Unit.isAllOf(id);
            Notes note = Notes.of(List.of(row), reading);
            if ((Names.isTotal(id.text()) ? hasDate(row) : word)
                    && !note.cells().isEmpty()) {
                note.ask(false, id, "may be a member's id, but its row is left out as a total or a note. Correct it.");
            }
        }
        return Notes.of(keep(others, row -> !Names.isTotal(row.first().text())), reading);
    }

    void checkWidth(Row row) {
        Table.checkWidth(sheet, header, row, usualWidth);
    }

    /** Not if the id is spoilt, or may have slipped out of its column, or a stray quote has swallowed other rows. */
    boolean hasSureId(Row row) {
        Cell id = columns.cell(row, Field.MEMBER);
        boolean inPlace = sheet.separator() == 0 || row.size() == usualWidth || (id.column() == 0 && row.size() > 1);
        return inPlace
                && !row.has(cell -> cell.text().lines().count() > 1)
                && !Cell.ifReadable(() -> Details.id(id)).isEmpty();
    }
}
