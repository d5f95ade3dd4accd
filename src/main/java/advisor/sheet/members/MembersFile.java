package advisor.sheet.members;

import advisor.advice.StatementEvent;
import advisor.input.BadInput;
import advisor.input.Checks;
import advisor.json.StatementJson;
import advisor.sheet.table.Cell;
import advisor.sheet.table.Names;
import advisor.sheet.table.Reading;
import advisor.sheet.table.Row;
import advisor.sheet.table.Sheet;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** A spreadsheet of members, one a row. It is read afresh for each pass, so its size does not matter. */
public final class MembersFile {
    /** Told of each member's row, in the file's order. */
    public interface Visitor {
        void good(int row, StatementEvent statement);

        /** The reason names the row. */
        void bad(int row, String reason);

        /** The row says what an earlier one said. */
        void repeated();
    }

    private static final int MOST_LISTED = 1000;

    private final Sheet sheet;
    private final MemberColumns columns;
    private final Statements statements;
    private final int usualWidth;
    private final Repeats repeats;
    private long rows;

    /**
     * Finds the columns, and surveys every row for how it spells numbers and dates.
     *
     * @param asOfYear for a file with no such column
     */
    public static MembersFile open(Path file, Reading reading, @Nullable Integer asOfYear, Runnable onRow)
            throws IOException {
        Sheet sheet = Sheet.open(file, reading, head -> MemberColumns.holdsTable(head, reading));
        return new MembersFile(sheet, reading, asOfYear == null ? null : Checks.year("--as-of", asOfYear), onRow);
    }

    private MembersFile(Sheet sheet, Reading reading, @Nullable Integer asOfYear, Runnable onRow) {
        this.sheet = sheet;
        List<Row> head = sheet.head();
        Row header = MemberColumns.findHeader(head, reading);
        if (header == null) {
            throw new BadInput(
                    "",
                    "Found no header in " + sheet.description()
                            + ". It needs columns for member, balance and either birthDate or target and retirementYear; --column \"HEADER=field\" maps other names.");
        }
        List<Row> sample = head.stream()
                .filter(row -> row.number() > header.number()
                        && row.filled().count() > 2
                        && !row.repeats(header)
                        && !Names.isTotal(row.first().text()))
                .toList();
        usualWidth = Row.usualWidth(sample);
        columns = MemberColumns.of(header, sample, reading, asOfYear != null);
        statements = new Statements(columns, sheet, reading, asOfYear);
        repeats = new Repeats(survey(reading, onRow));
        statements.settle();
        if (!repeats.isEmpty()) {
            members(this::compare, other -> {});
        }
    }

    private LongStream survey(Reading reading, Runnable onRow) {
        LongStream.Builder keys = LongStream.builder();
        List<String> others = new ArrayList<>();
        List<String> shortRows = new ArrayList<>();
        int width = columns.read().keySet().stream()
                .mapToInt(cell -> cell.column() + 1)
                .max()
                .orElse(0);
        members(
                row -> {
                    rows++;
                    onRow.run();
                    statements.see(row);
                    keys.add(Repeats.hash(statements.key(row)));
                    if (sheet.separator() != 0 && row.size() < width && shortRows.size() < MOST_LISTED) {
                        shortRows.add(String.valueOf(row.number()));
                    }
                },
                row -> {
                    if (others.size() < MOST_LISTED) {
                        others.add(row.first().quoted() + " (row " + row.number() + ")");
                    }
                });
        reading.leftOut("as totals or notes", others);
        if (!shortRows.isEmpty()) {
            reading.notice("These rows end early, and their last cells are taken as empty: " + Names.some(shortRows, 10)
                    + ".");
        }
        if (rows == 0) {
            throw new BadInput(
                    "", "The file has a header in row " + columns.header().number() + ", but no members.");
        }
        return keys.build();
    }

    private void compare(Row row) {
        int at = repeats.find(statements.key(row));
        if (at >= 0) {
            String content;
            try {
                content = StatementJson.write(read(row)).toString();
            } catch (BadInput bad) {
                content = row.text(); // The bad row may be the right one, so its twin is in doubt too.
            }
            repeats.see(at, row.number(), content);
        }
    }

    /** How the file is read. */
    public String description() {
        return sheet.description();
    }

    /** How many rows a visitor is told of. */
    public long rows() {
        return rows;
    }

    public void read(Visitor visitor, Runnable onRow) {
        members(
                row -> {
                    visit(row, visitor);
                    onRow.run();
                },
                other -> {});
    }

    private void visit(Row row, Visitor visitor) {
        StatementEvent statement;
        try {
            statement = read(row);
        } catch (BadInput bad) {
            visitor.bad(row.number(), String.valueOf(bad.getMessage()));
            return;
        }
        int at = repeats.isEmpty() ? -1 : repeats.find(statements.key(row));
        if (at >= 0 && repeats.rival(at, row.number()) > 0) {
            String reason = "is also in row %d, with other figures for %d. Keep one of the two."
                    .formatted(repeats.rival(at, row.number()), statement.asOfYear());
            visitor.bad(row.number(), columns.cell(row, Field.MEMBER).note(columns.name(Field.MEMBER), reason));
        } else if (at >= 0 && !repeats.isFirst(at, row.number())) {
            visitor.repeated();
        } else {
            visitor.good(row.number(), statement);
        }
    }

    private StatementEvent read(Row row) {
        if (sheet.separator() != 0) {
            row.checkWidth(columns.header(), usualWidth);
        }
        return statements.read(row);
    }

    private void members(Consumer<Row> member, Consumer<Row> other) {
        sheet.forEach(row -> {
            if (row.number() > columns.header().number()) {
                (isMember(row) ? member : other).accept(row);
            }
        });
    }

    /** A row that might be a member's is one, so that it is reported if it is bad, and never just dropped. */
    private boolean isMember(Row row) {
        Cell id = columns.cell(row, Field.MEMBER);
        Cell label = id.isEmpty() ? row.first() : id;

        if (Names.isTotal(label.text())) {
            return false;
        }
        if (Field.FIGURES.stream().anyMatch(field -> columns.cell(row, field).isNumber())) {
            return true;
        }
        String first = row.first().text();
        boolean prose = first.contains(" ")
                && first.chars().filter(c -> ",;\t|".indexOf(c) >= 0).count() < 4
                && (row.filled().count() == 1 || first.split(" ", -1).length > 2 || first.contains(": "));
        boolean units = row.filled().allMatch(cell -> cell.isMissing() || Names.isUnit(cell.text()));
        return !(prose
                || units
                || row.repeats(columns.header())
                || (Names.isFootnote(first) && !first.matches("#\\d+")));
    }
}
