package advisor.sheet.members;

import advisor.advice.StatementEvent;
import advisor.input.BadInput;
import advisor.input.Checks;
import advisor.json.StatementJson;
import advisor.sheet.table.Cell;
import advisor.sheet.table.Columns;
import advisor.sheet.table.Names;
import advisor.sheet.table.Notes;
import advisor.sheet.table.Reading;
import advisor.sheet.table.Row;
import advisor.sheet.table.Sheet;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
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
    private final Asides asides;
    private final Predicate<Row> wanted;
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
                        && !Names.isTotal(row.first().text())
                        && !Asides.isUnits(row.text()))
                .toList();
        usualWidth = Row.usualWidth(sample);
        List<Cell> notes = new ArrayList<>(head.stream()
                .takeWhile(row -> row.number() < header.number())
                .map(Notes::whole)
                .toList());
        reading.mapping()
                .layout(Stream.concat(notes.stream(), header.cells().stream()).toList(), List.of());
        Columns.checkNamed(header.cells(), reading);
        wanted = Columns.where(header, reading);
        columns = MemberColumns.of(header, sample, reading, asOfYear != null);
        asides = new Asides(columns, reading);
        asides.askAboutColumns(sample);
        statements = new Statements(
                columns,
                asides,
                sheet,
                reading,
                new BalanceDates(columns, asides, new Notes(notes, reading), asOfYear));
        repeats = new Repeats(survey(reading, notes, onRow));
        asides.askAboutNotes(new Notes(notes, reading));
        statements.settle();
        if (!repeats.isEmpty()) {
            Repeats parts = repeats.again();
            members(row -> compare(row, parts), other -> {});
        }
    }

    private LongStream survey(Reading reading, List<Cell> notes, Runnable onRow) {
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
                        notes.addAll(
                                row.repeats(columns.header())
                                                || Names.isTotal(row.first().text())
                                        ? List.of()
                                        : List.of(Notes.whole(row)));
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

    private void compare(Row row, Repeats parts) {
        int at = repeats.find(statements.key(row));
        if (at >= 0) {
            String content;
            try {
                content = StatementJson.write(read(row)).toString();
            } catch (BadInput bad) {
                content = row.text(); // The bad row may be the right one, so its twin is in doubt too.
            }
            repeats.see(at, row.number(), content + texts(row, asides.telling()));
            parts.see(at, row.number(), texts(row, asides.splitting()));
            if (parts.rival(at, row.number()) > 0) {
                throw columns.cell(row, Field.MEMBER)
                        .refuse(
                                columns.name(Field.MEMBER),
                                "is also in row %d, with another %s, so the rows seem to be parts of one balance. Give each member one row, with a column for each option."
                                        .formatted(
                                                parts.rival(at, row.number()),
                                                Names.some(
                                                        asides.splitting().stream()
                                                                .map(Cell::quoted)
                                                                .toList(),
                                                        5)));
            }
        }
    }

    private static String texts(Row row, List<Cell> headers) {
        return headers.stream()
                .map(header -> "\n" + Names.fold(row.get(header.column()).text()))
                .collect(Collectors.joining());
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
            String reason = "is also in row %d, with other figures for %d%s. Keep one of the two."
                    .formatted(
                            repeats.rival(at, row.number()),
                            statement.asOfYear(),
                            asides.telling().isEmpty()
                                    ? ""
                                    : " or another "
                                            + Names.some(
                                                    asides.telling().stream()
                                                            .map(Cell::quoted)
                                                            .toList(),
                                                    5));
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
                if (!isMember(row)) {
                    other.accept(row);
                } else if (wanted.test(row)) {
                    member.accept(row);
                }
            }
        });
    }

    /** A row that might be a member's is one, so that it is reported if it is bad, and never just dropped. */
    private boolean isMember(Row row) {
        Cell id = columns.cell(row, Field.MEMBER);
        Cell label = id.isEmpty() ? row.first() : id;

        if (Names.isTotal(label.text()) || (id.isEmpty() && Asides.isUnits(row.text()))) {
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
