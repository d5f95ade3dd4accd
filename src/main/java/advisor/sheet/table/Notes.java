package advisor.sheet.table;

import static advisor.sheet.table.Lists.both;
import static advisor.sheet.table.Lists.keep;
import static advisor.sheet.table.Lists.map;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a file says of its figures beside them: titles, headers, unit rows and footnotes. */
public record Notes(List<Cell> cells, Reading reading) {
    private static final Pattern DATE = Pattern.compile(
            "(?<![\\w.])(?=(\\d{1,4}[/.-]\\d\\d?[/.-]\\d{2,4}|\\d\\d?[a-z]{0,2}[ -]\\p{L}{3,9}[ ,.-]+(\\d{4}|\\d\\d\\b)|\\p{L}{3,9}[ .-]+(\\d\\d?[a-z]{0,2},? )?\\d{4}))");
    private static final Pattern YEAR = Pattern.compile("fy ?\\d\\d\\b|(?<!\\d)\\d{4}([-/]\\d\\d\\b|(?!\\d))");

    public Notes {
        cells = keep(cells, cell -> !cell.isEmpty() && !reading.mapping.ignores("row " + cell.row()));
    }

    /** A footnote moves down as its table grows, so the mapping remembers the words of one that is passed over. */
    public static Notes of(List<Row> sentences, Reading reading) {
        List<Cell> heeded = new ArrayList<>();
        for (Cell note : map(sentences, Row::whole)) {
            String words = "note " + Mapping.undated(note.text());
            if (reading.mapping.ignores("row " + note.row())) {
                reading.mapping.columns.put(words, Mapping.IGNORED);
            } else if (!reading.mapping.ignores(words)) {
                heeded.add(note);
            }
        }
        return new Notes(heeded, reading);
    }

    /** The footnotes that the cell's mark points at. */
    public List<Cell> on(Cell marked) {
        String mark = Names.fold(Names.mark(marked.text()));
        return keep(mark.isEmpty() ? List.of() : cells, note -> {
            String text = Names.fold(note.text()).replaceFirst("^(foot)?notes?:? ?", "");
            return text.startsWith(mark) && !text.startsWith(mark + mark.charAt(0));
        });
    }

    public Notes and(Collection<Cell> more) {
        return new Notes(both(cells, more), reading);
    }

    /** The notes that hold a term of the vocabulary. */
    public List<Cell> with(String term) {
        return keep(cells, cell -> cell.has(term));
    }

    /** Stops the import for each note that holds the term. */
    public void stopFor(String term, String reason) {
        with(term).forEach(note -> ask(true, note, reason));
    }

    public boolean passesOver(Cell note) {
        return reading.mapping.ignores("row " + note.row());
    }

    /** Leaves a note undecided, unless the user has passed over its row. */
    public void ask(boolean stops, Cell note, String reason) {
        if (!passesOver(note)) {
            reading.ask(
                    stops, note.note(reason + " If that does not apply, pass --ignore \"row " + note.row() + "\"."));
        }
    }

    /** The years that a note names. */
    public static List<Integer> years(Cell note) {
        return YEAR.matcher(Names.plain(note.text()))
                .results()
                .flatMap(year -> Stream.ofNullable(Periods.guess(note.withText(year.group()))))
                .map(year -> year.end().getYear())
                .toList();
    }

    /** The first date in what follows the {@code lead}, a regular expression. */
    public static @Nullable Period dateAfter(String lead, Cell note) {
        String text = Names.fold(note.text().substring(0, Math.min(note.text().length(), 1000)))
                .replace('_', ' ');
        Matcher start = Pattern.compile(lead).matcher(text);
        for (Matcher date = DATE.matcher(start.find() ? text.substring(start.end()) : ""); date.find(); ) {
            Period period = Periods.guess(note.withText(date.group(1)));
            if (period != null && !period.isYear()) {
                return period;
            }
        }
        return null;
    }
}
