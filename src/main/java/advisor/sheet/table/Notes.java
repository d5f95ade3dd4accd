package advisor.sheet.table;

import advisor.input.BadInput;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a file says of its figures beside them: titles, headers, unit rows and footnotes. */
public record Notes(List<Cell> cells, Reading reading) {
    private static final Pattern DATE = Pattern.compile(
            "(?<![\\w.])(?=(\\d{1,4}[/.-]\\d\\d?[/.-]\\d{2,4}|\\d\\d?[a-z]{0,2}[ -]\\p{L}{3,9}[ ,.-]+(\\d{4}|\\d\\d\\b)|\\p{L}{3,9}[ .-]+(\\d\\d?[a-z]{0,2},? )?\\d{4}))");

    public Notes {
        cells = cells.stream()
                .filter(cell -> !cell.isEmpty() && !reading.ignores("row " + cell.row()))
                .toList();
    }

    /** A row that is one sentence, which a separator may have cut up. */
    public static Cell whole(Row row) {
        return row.first().withText(row.text());
    }

    public static Notes of(List<Row> sentences, Reading reading) {
        return new Notes(Lists.map(sentences, Notes::whole), reading);
    }

    public boolean saysPercent() {
        return cells.stream().anyMatch(note -> Names.saysPercent(note.text()));
    }

    /** The footnotes that the cell's mark points at. */
    public Notes on(Cell marked) {
        String mark = Names.fold(Names.mark(marked.text()));
        return new Notes(
                Lists.keep(mark.isEmpty() ? List.of() : cells, note -> {
                    String text = Names.fold(note.text()).replaceFirst("^(foot)?notes?:? ?", "");
                    return text.startsWith(mark) && !text.startsWith(mark + mark.charAt(0));
                }),
                reading);
    }

    public Notes and(Collection<Cell> more) {
        return new Notes(Stream.concat(cells.stream(), more.stream()).toList(), reading);
    }

    public Optional<Cell> find(String words) {
        Pattern pattern = Pattern.compile(cells.isEmpty() ? "" : words);
        return cells.stream().filter(cell -> pattern.matcher(text(cell)).find()).findFirst();
    }

    /** The first note with these words, or none. */
    public List<Cell> first(String words) {
        return find(words).stream().toList();
    }

    /** Stops the import if a note has these words. */
    public void ask(String words, String reason) {
        find(words).ifPresent(cell -> {
            throw doubt(cell, reason);
        });
    }

    public static BadInput doubt(Cell note, String reason) {
        return note.refuse("", reason + " If that is not what it means, pass --ignore \"row " + note.row() + "\".");
    }

    /** The first date in what follows these words. */
    public static @Nullable LocalDate dateAfter(String words, Cell note) {
        Matcher lead = Pattern.compile(words).matcher(text(note));
        return !lead.find()
                ? null
                : DATE.matcher(text(note).substring(lead.end()))
                        .results()
                        .map(found -> Periods.guess(note.withText(found.group(1))))
                        .filter(period -> period != null && !period.isYear())
                        .map(Period::end)
                        .findFirst()
                        .orElse(null);
    }

    private static String text(Cell cell) {
        return Names.fold(cell.text().substring(0, Math.min(cell.text().length(), 1000)))
                .replace('_', ' ');
    }
}
