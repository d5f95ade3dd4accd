package advisor.sheet.table;

import advisor.input.BadInput;
import advisor.input.Spelling;
import java.text.Normalizer;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/**
 * One cell, without the spaces around its text.
 *
 * @param typed a workbook stored it as a number, so a point in it is a decimal point
 * @param row from 1: the line of a text file
 * @param column from 0
 * @param header what it stands under, for messages; empty where that is not known
 */
public record Cell(String text, boolean typed, int row, int column, String header) {
    private static final Set<String> MISSING =
            Set.of("na", "n/a", "n.a.", "n.a", "#n/a", "nan", "null", "none", "n/d", "not available", "not applicable");

    static Cell of(String text, int row, int column) {
        int start = 0;
        int end = text.length();
        while (start < end && isPadding(text.charAt(start))) {
            start++;
        }
        while (start < end && isPadding(text.charAt(end - 1))) {
            end--;
        }
        return new Cell(Normalizer.normalize(text.substring(start, end), Normalizer.Form.NFC), false, row, column, "");
    }

    /** NUL and Ctrl-Z are what fixed-width and DOS exports pad with. */
    private static boolean isPadding(char c) {
        return c <= ' ' || (c >= 0xA0 && (Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B'));
    }

    public boolean isEmpty() {
        return text.isEmpty();
    }

    /** Empty, or a way of saying so: {@code n/a}, a dash, dots. */
    public boolean isMissing() {
        if (text.isEmpty() || Character.isDigit(text.charAt(0))) {
            return text.isEmpty();
        }
        String plain = Names.plain(text);
        return MISSING.contains(plain) || plain.chars().allMatch(c -> "-.%$£€ ".indexOf(c) >= 0);
    }

    public boolean isNumber() {
        return Numeral.of(this) != null;
    }

    public boolean isNonZero() {
        return isNumber() && Numeral.required(this).small().signum() != 0;
    }

    /** As a whole number that is written in the given form, a regular expression. */
    public int whole(String form, String refusal) {
        if (!text.matches(form)) {
            throw refuse(refusal);
        }
        return Integer.parseInt(text.split("[.,]", 2)[0]);
    }

    /** What the reader gives, or nothing if it refuses its cells. */
    public static <T> List<T> ifReadable(Supplier<T> reader) {
        try {
            return List.of(reader.get());
        } catch (BadInput refused) {
            return List.of();
        }
    }

    /** A number that is no year. */
    public boolean isFigure() {
        return isNumber() && !Periods.looksLike(this);
    }

    /** Words, as opposed to a figure, a date or nothing. */
    public boolean isName() {
        return !isMissing() && !isNumber() && !Periods.looksLike(this);
    }

    public String key() {
        return Names.key(text);
    }

    /** Whether a term of the {@link Vocabulary} accounts for all its words. */
    public boolean is(String term) {
        return Vocabulary.is(term, text);
    }

    /** Whether a term of the {@link Vocabulary} stands among its words. */
    public boolean has(String term) {
        return Vocabulary.isIn(term, text);
    }

    public Cell withText(String other) {
        return new Cell(other, false, row, column, header);
    }

    public Cell under(String name) {
        return new Cell(text, typed, row, column, name);
    }

    /** The text as a message can carry it: short, on one line, and harmless to a terminal. */
    public String quoted() {
        return Names.quote(text);
    }

    public String place() {
        StringBuilder letters = new StringBuilder();
        for (int rest = column; rest >= 0; rest = rest / 26 - 1) {
            letters.insert(0, (char) ('A' + rest % 26));
        }
        return "row " + row + ", column " + letters;
    }

    /** Refuses this cell, for a reason that goes on from its text. */
    public BadInput refuse(String reason) {
        return new BadInput("", note(reason));
    }

    public String note(String reason) {
        String under = header.isEmpty() ? "" : " (" + Spelling.shorten(header) + ")";
        return place() + under + ": " + (isEmpty() ? "the cell" : quoted()) + " " + reason;
    }
}
