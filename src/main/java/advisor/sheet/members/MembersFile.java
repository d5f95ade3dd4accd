package advisor.sheet.members;

import static advisor.sheet.table.Lists.both;
import static advisor.sheet.table.Lists.keep;
import static advisor.sheet.table.Lists.map;

import advisor.input.BadInput;
import advisor.sheet.table.Column;
import advisor.sheet.table.Names;
import advisor.sheet.table.Notes;
import advisor.sheet.table.Reading;
import advisor.sheet.table.Row;
import advisor.sheet.table.Sheet;
import advisor.sheet.table.Table;
import advisor.sheet.table.Unit;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** A spreadsheet of members. It is read afresh for each pass, so its size does not matter. */
public final class MembersFile implements Closeable {
    private static final int MOST_LISTED = 1000;
    private static final String NEEDS =
            ". It needs columns for member, balance and either birthDate or target and retirementYear; --column \"HEADER=field\" maps other names.";

    public final Sheet sheet;
    private final Reading reading;
    private final MemberColumns columns;
    private final MemberRows rows;
    private final BalanceDates dates;
    private final Entries entries;
    private final @Nullable Repeats repeats;

    /** The hash of each row's key, sorted. */
    private final long[] keys;

    /** The same, of the rows that close their member. */
    private final long[] closing;

    /** Finds the columns, and surveys every row. The year and the day are those of balances that the file does not date. */
    public MembersFile(Path file, Reading reading, @Nullable Integer year, @Nullable LocalDate day, Runnable onRow)
            throws IOException {
        this.reading = reading;
        sheet = Sheet.open(file, reading.mapping, head -> MemberColumns.holdsTable(head, reading));
        List<Row> head = sheet.head();
        Table table = MemberColumns.find(head, reading);
        if (table == null) {
            throw new BadInput("", "Recognised no header in " + sheet.description() + NEEDS);
        }
        Row header = table.header();
        List<Row> above = keep(head, row -> row.number() < header.number());
        reading.mapping.checkLayout(
                both(map(above, Row::whole), head.get(above.size()).cells()));
        Predicate<Row> aside =
                row -> row.repeats(header) || Names.isTotal(row.first().text()) || Unit.isAllOf(row.whole());
        List<Row> sample = keep(
                head.subList(above.size() + 1, head.size()),
                row -> row.count() >= Math.min(3, header.count()) && !aside.test(row));
        columns = new MemberColumns(header, sample, reading);
        rows = new MemberRows(sheet, header, Row.usualWidth(sample), columns);
        Notes titles = Notes.of(above, reading);
        dates = new BalanceDates(columns, titles, year, day);
        Statements statements = new Statements(columns, sheet, reading, dates);
        entries = new Entries(rows, columns, statements, reading.mapping.addUp);

        List<Row> others = new ArrayList<>();
        LongStream.Builder closed = LongStream.builder();
        keys = survey(statements, others, closed, onRow);
        closing = closed.build().sorted().toArray();
        statements.settle();
        columns.columns.tell();
        Repeats repeated = Repeats.among(keys);
        if (repeated != null) {
            rows.forEach(row -> repeated.add(key(row), row), other -> {});
            entries.askAbout(repeated.groups());
        }
        repeats = repeated;
        Questions questions = new Questions(columns, new Hints(columns), reading);
        questions.askAboutColumns(dates.isGiven());
        questions.askAboutNotes(titles, rows.accountFor(others, reading), dates.latest.year());
        if (keys.length == 0) {
            throw new BadInput("", "Recognised no members under the header in row " + header.number() + ".");
        }
        columns.columns.remember(true, true);
    }

    /** Shows every member's row to those that must see them all, and puts the first others on the list. */
    private long[] survey(Statements statements, List<Row> others, LongStream.Builder closed, Runnable onRow) {
        LongStream.Builder hashes = LongStream.builder();
        List<String> shortRows = new ArrayList<>();
        List<Column> read = keep(columns.columns.all, column -> column.role != null && sheet.separator() != 0);
        int width = read.isEmpty() ? 0 : read.get(read.size() - 1).at + 1;
        Consumer<Row> member = row -> {
            onRow.run();
            statements.see(row);
            columns.columns.all.forEach(column -> column.see(row));
            hashes.add(Repeats.hash(key(row)));
            if (columns.closes(row)) {
                closed.add(Repeats.hash(key(row)));
            }
            if (row.size() < width && shortRows.size() < MOST_LISTED) {
                shortRows.add(String.valueOf(row.number()));
            }
        };
        rows.forEach(member, row -> {
            if (others.size() < MOST_LISTED && !row.repeats(rows.header())) {
                others.add(row);
            }
        });
        if (!shortRows.isEmpty()) {
            String listed = Names.some(shortRows, 10);
            reading.notice("These rows end early, and their last cells are taken as empty: " + listed + ".");
        }
        return hashes.build().sorted().toArray();
    }

    /** Equal for the rows of one statement. A file that adds up or closes has one statement for a member. */
    private String key(Row row) {
        String id = Details.idText(columns.cell(row, Field.MEMBER));
        if (id.isEmpty()) {
            return "/" + row.number();
        }
        boolean once = reading.mapping.addUp || reading.complete || !columns.closing.isEmpty();
        return once
                ? id
                : id + "/" + dates.guess(row) + "/"
                        + columns.cell(row, Field.REVISION).text();
    }

    public int rows() {
        return keys.length;
    }

    /** When the newest balance stands. */
    public AsOf asOf() {
        return dates.latest;
    }

    /** Whether any row, good or bad, has this id. Only a reading that is {@code complete} knows. */
    public boolean has(String member) {
        return Arrays.binarySearch(keys, Repeats.hash(member)) >= 0;
    }

    public boolean onlyCloses() {
        return columns.onlyCloses();
    }

    public boolean closes(String member) {
        return Arrays.binarySearch(closing, Repeats.hash(member)) >= 0;
    }

    /** Once the file has been read: the first bad row that may be anyone's, or else 0. */
    public int unnamed() {
        return entries.unnamed;
    }

    /** Gives the entries in the order of their first rows. */
    public void read(Consumer<Entry> visitor) {
        Consumer<Row> member = row -> {
            List<Row> group = repeats == null ? List.of(row) : repeats.with(key(row), row);
            if (!group.isEmpty()) {
                entries.of(group).forEach(visitor);
            }
        };
        rows.forEach(member, other -> {});
    }

    @Override
    public void close() throws IOException {
        if (repeats != null) {
            repeats.close();
        }
    }
}
