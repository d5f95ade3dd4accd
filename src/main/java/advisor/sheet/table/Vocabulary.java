package advisor.sheet.table;

import static advisor.sheet.table.Lists.map;

import advisor.json.Resources;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Matches text against the terms of {@code vocabulary.properties}, which explains how they are written. */
public final class Vocabulary {
    private static final Pattern WORD = Pattern.compile("\\d+([.,]\\d+)*|\\p{L}+|\\p{Sc}|(?<!\\d)\\((\\p{L}|real)\\)");
    private static final Map<String, String> SIGNS = Map.of("#", "\\d++", "...", ".+", "<", "^", ">", "$");
    private static final Map<String, Pattern> PATTERNS = new ConcurrentHashMap<>();
    private static final Properties TERMS = new Properties();
    private static final int LONGEST = 1000;

    static {
        try {
            TERMS.load(new StringReader(Resources.text("/vocabulary.properties")));
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    private Vocabulary() {}

    /** Whether the term accounts for every word of the text. A term that the vocabulary lacks matches nothing. */
    public static boolean is(String term, String text) {
        return pattern(term).matcher(Names.bareKey(text)).matches();
    }

    /** The same, where words of a second term may follow. */
    public static boolean is(String term, String aside, String text) {
        return PATTERNS.computeIfAbsent(
                        term + " " + aside, key -> Pattern.compile(phrases(term) + phrases(aside) + "*"))
                .matcher(Names.bareKey(text))
                .matches();
    }

    /** An entry that is a sentence for the user, and no term. */
    public static String text(String name) {
        return TERMS.getProperty(name, name);
    }

    /** Whether the term stands among the words of the text. */
    public static boolean isIn(String term, String text) {
        return pattern(term).matcher(without(term + ".but", text)).find();
    }

    /** The words of the text that are not the term's, with a space between them. */
    public static String without(String term, String text) {
        String start = text.substring(0, Math.min(text.length(), LONGEST));
        Matcher word = WORD.matcher(Names.fold(start.replaceAll("(?<=[a-z])(?=[A-Z])", " ")));
        String words = word.results().map(MatchResult::group).collect(Collectors.joining(" "));
        return pattern(term).matcher(words).replaceAll("").strip();
    }

    private static Pattern pattern(String term) {
        return PATTERNS.computeIfAbsent(term, key -> Pattern.compile("(?<!\\S)" + phrases(term) + "(?!\\S)"));
    }

    private static String phrases(String term) {
        String phrases = TERMS.getProperty(term);
        return phrases == null
                ? "(?:(?!))"
                : either(
                        phrases, ", *", phrase -> String.join("", map(List.of(phrase.split(" +")), Vocabulary::words)));
    }

    /** One place in a phrase, such as {@code [a/b]}. The space before it is optional, so that MemberID matches too. */
    private static String words(String place) {
        String words = either(
                place.replaceAll("[\\[\\]]", ""),
                "/",
                word -> word.startsWith("@")
                        ? phrases(word.substring(1))
                        : " ?" + SIGNS.getOrDefault(word, Pattern.quote(word)));
        return place.startsWith("[") ? words + "*" : words;
    }

    private static String either(String choices, String separator, Function<String, String> each) {
        return "(?:" + String.join("|", map(List.of(choices.split(separator)), each)) + ")";
    }
}
