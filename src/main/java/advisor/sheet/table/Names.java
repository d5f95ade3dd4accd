package advisor.sheet.table;

import advisor.input.Spelling;
import java.text.Normalizer;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** How people write headers, labels and footnotes. */
public final class Names {
    /** Ever looser ways to compare an option's name with a header. The last also drops words such as "fund". */
    static final List<UnaryOperator<String>> SPELLINGS = List.of(
            name -> name,
            Names::fold,
            Names::bareKey,
            name -> bareKey(name).replaceFirst("(fund|option)?(annual|net|unit|share)?(returns?|prices?)?$", ""));

    private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
    private static final String MARK = "[*†‡^" + SUPERSCRIPTS + "]{1,4}|\\[\\w{1,2}]|\\([a-z1-9]\\)";
    private static final String MARK_ENDS = "*†‡^])" + SUPERSCRIPTS;
    private static final Pattern LAST_MARK = Pattern.compile("(?<=\\S) ?(" + MARK + ")$");
    private static final Pattern NOTE =
            Pattern.compile("(?i)(" + MARK + "|#(?![n/]{2})|```|(foot)?notes?( \\d+)?(:|$)|sources?(:|$)).*");
    private static final Pattern DASHES = Pattern.compile("[\\p{Pd}\u2212]");
    private static final Pattern SPACES = Pattern.compile("\\s+");
    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]+");
    private static final Pattern PERCENT =
            Pattern.compile("(?<![\\d ]) ?%|^%|(?<![a-z])(per ?cent(ages?)?|pct)(?![a-z])|[(\\[]%");
    private static final Pattern UNIT_SUFFIX = Pattern.compile(
            "(?i)(?<=\\S)([ _]?[(\\[](in )?(%|percent|pct)( ?p\\.?a\\.?)?[)\\]]|(?<!\\d),?[ _]?(in )?%|[ _](pct|percent))$");
    private static final Pattern WORDS = Pattern.compile("[A-Za-z][A-Za-z -]+(:|\\*|\\(.*\\))?");
    private static final int LONGEST = 500;

    private Names() {}

    /** The footnote mark that ends the text, or nothing. */
    public static String mark(String text) {
        if (text.isEmpty() || text.length() > LONGEST || MARK_ENDS.indexOf(text.charAt(text.length() - 1)) < 0) {
            return "";
        }
        Matcher mark = LAST_MARK.matcher(text);
        return mark.find() ? mark.group(1) : "";
    }

    static String unmarked(String text) {
        return text.substring(0, text.length() - mark(text).length()).strip();
    }

    /** In lower case, with plain digits, dashes and spaces. The mark goes first, or 7.5¹ would become 7.51. */
    public static String plain(String text) {
        String bare = unmarked(text.length() > LONGEST ? text.substring(0, LONGEST) : text);
        return isTidy(bare)
                ? bare.toLowerCase(Locale.ROOT)
                : fold(bare.chars().anyMatch(c -> SUPERSCRIPTS.indexOf(c) >= 0) ? bare + "?" : bare);
    }

    /** ASCII with single spaces, as nearly every cell of a large file is. */
    private static boolean isTidy(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < ' ' || text.charAt(i) > '~') {
                return false;
            }
        }
        return !text.contains("  ");
    }

    /** As {@link #plain}, but with any footnote mark. */
    public static String fold(String text) {
        String folded = Normalizer.normalize(text, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
        return SPACES.matcher(DASHES.matcher(folded).replaceAll("-"))
                .replaceAll(" ")
                .strip();
    }

    /** Letters and digits alone, so that {@code As-of year} and {@code as_of_year} are one name. */
    public static String key(String text) {
        return PUNCTUATION.matcher(plain(text)).replaceAll("");
    }

    /** A header without its footnote mark and its {@code (%)}, on one line. */
    public static String bare(String header) {
        String line = SPACES.matcher(header.replace('\u00A0', ' ')).replaceAll(" ");
        return unmarked(UNIT_SUFFIX.matcher(unmarked(line)).replaceFirst(""));
    }

    public static String bareKey(String header) {
        return key(bare(header));
    }

    /** True of {@code Growth (%)}, and not of {@code Growth 70%}. */
    public static boolean saysPercent(String text) {
        return PERCENT.matcher(plain(text)).find();
    }

    /** "Total" or "Total (3 members)", but not an id such as total-1. */
    public static boolean isTotal(String text) {
        return WORDS.matcher(text).matches() && Vocabulary.is("total", text);
    }

    public static boolean isFootnote(String text) {
        return NOTE.matcher(Spelling.shorten(text)).matches();
    }

    public static String quote(String text) {
        return '"' + Spelling.shorten(text) + '"';
    }

    /** As one word of a shell's command, in which nothing is expanded. */
    public static String argument(String text) {
        String shown = Spelling.printable(text);
        return shown.matches("[^$`\\\\\"!]*") ? '"' + shown + '"' : "'" + shown.replace("'", "'\\''") + "'";
    }

    /** The first few items, and how many more there are. */
    public static String some(Collection<String> items, int most) {
        String shown = items.stream().limit(most).collect(Collectors.joining(", "));
        return items.size() > most ? shown + " and " + (items.size() - most) + " more" : shown;
    }
}
