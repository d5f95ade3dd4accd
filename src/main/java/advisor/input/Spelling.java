package advisor.input;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;

/** Helps a sender who wrote a name that is not known. */
public final class Spelling {
    private static final int LONGEST_QUOTE = 130;

    private static final int MOST_LISTED = 32;

    private Spelling() {}

    /** The end of an error message: the known name nearest to {@code unknown} if it is close, or else all of them. */
    public static String hint(String unknown, Collection<String> known) {
        return hint(unknown, known, name -> name);
    }

    public static String hint(String unknown, Collection<String> known, UnaryOperator<String> shown) {
        String typed = shorten(unknown).toLowerCase(Locale.ROOT);
        List<String> names = known.stream().sorted().toList();
        return names.stream()
                .filter(name -> isClose(typed, name.toLowerCase(Locale.ROOT)))
                .min(Comparator.comparingInt(name -> distance(typed, name.toLowerCase(Locale.ROOT))))
                .map(name -> "did you mean " + shown.apply(name) + "?")
                .orElse(
                        names.isEmpty()
                                ? "none is defined."
                                : "there " + (names.size() == 1 ? "is " : "are ")
                                        + String.join(
                                                ", ",
                                                names.stream()
                                                        .limit(MOST_LISTED)
                                                        .map(shown)
                                                        .toList())
                                        + (names.size() > MOST_LISTED ? " and more." : "."));
    }

    /** A slip of the pen, the same letters in another order, or one name within the other. */
    private static boolean isClose(String typed, String name) {
        return distance(typed, name) <= Math.max(typed.length(), name.length()) / 3
                || Arrays.equals(
                        typed.chars().sorted().toArray(), name.chars().sorted().toArray())
                || (typed.length() > 2 && name.contains(typed))
                || (name.length() > 2 && typed.contains(name))
                || List.of(typed.split("\\W+", -1)).contains(name);
    }

    /** A sender's text, cut to a length that an error message can carry, and fit for one line of a terminal. */
    public static String shorten(String text) {
        int plain = 0;
        while (plain < text.length() && text.charAt(plain) >= ' ' && text.charAt(plain) <= '~') {
            plain++;
        }
        if (plain == text.length() && plain <= LONGEST_QUOTE) {
            return text;
        }
        return text.codePointCount(0, text.length()) > LONGEST_QUOTE
                ? printable(text.substring(0, text.offsetByCodePoints(0, LONGEST_QUOTE))) + "..."
                : printable(text);
    }

    /** Fit for a terminal, and for PostgreSQL, which refuses NUL: a sender's words could else fail their own rejection. */
    public static String printable(String text) {
        StringBuilder shown = new StringBuilder();
        text.codePoints()
                .map(character ->
                        Checks.isPrintable(character) ? character : Character.isWhitespace(character) ? ' ' : 0xFFFD)
                .forEach(shown::appendCodePoint);
        return shown.toString();
    }

    /** Levenshtein's, here so that the core needs no text library. */
    public static int distance(String a, String b) {
        int[] row = new int[b.length() + 1];
        Arrays.setAll(row, j -> j);
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= b.length(); j++) {
                int replace = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replace, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[b.length()];
    }
}
