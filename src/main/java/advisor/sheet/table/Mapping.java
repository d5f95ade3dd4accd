package advisor.sheet.table;

import static advisor.sheet.table.Lists.keep;
import static advisor.sheet.table.Lists.map;
import static java.util.Objects.requireNonNull;

import advisor.input.BadInput;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import java.nio.charset.Charset;
import java.time.MonthDay;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How to read the files of one layout. It starts empty or as it was saved, flags amend it, and reading fills in what
 * the file settles. Null leaves a matter to the file. Its fields are the format of {@code --save-mapping}.
 */
@JsonInclude(JsonInclude.Include.NON_DEFAULT)
public final class Mapping {
    /** The role of a column that is left out, and of a note that is passed over. */
    public static final String IGNORED = "(ignored)";

    private static final Pattern WHEN = Pattern.compile("\\d+(st|nd|rd|th)?|\\p{L}+");

    /** The titles and headers, without their dates. */
    public List<String> layout = List.of();

    /** By header: a field, an option's id or {@link #IGNORED}. Of two names for one column, the later counts. */
    public Map<String, String> columns = new LinkedHashMap<>();

    public Map<String, Unit> units = new LinkedHashMap<>();

    /** By header, the value of the rows that are wanted. */
    public Map<String, String> where = new LinkedHashMap<>();

    /** By header, the values that close a member. */
    public Map<String, Set<String>> closedWhen = new LinkedHashMap<>();

    /** By header, whether each of a member's rows repeats the amount, or has its own. */
    public Map<String, Boolean> perMember = new LinkedHashMap<>();

    /** The headers whose rates could be read either way when the user gave their unit, so that such rates are no news. */
    public Set<String> eitherWay = new LinkedHashSet<>();

    public boolean addUp;
    public @Nullable Unit scale;
    public @Nullable DecimalMark decimal;
    public @Nullable DateOrder dateOrder;
    public @Nullable Dating dating;
    public @Nullable Integer century;
    public @Nullable MonthDay yearEnd;
    public @Nullable String sheet;
    public @Nullable Charset encoding;
    public @Nullable Content content;
    public @Nullable String value;

    /** The headers whose unit a flag of this run gives, and an empty one for the scale. Any other unit is last year's. */
    @JsonIgnore
    public final Set<String> confirmed = new HashSet<>();

    /** What stands between the whole part of an amount and its cents. */
    public enum DecimalMark {
        POINT,
        COMMA
    }

    /** The order of day, month and year in a date written in digits. */
    public enum DateOrder {
        DMY,
        MDY,
        YMD
    }

    /** Which end of its period a row's date is. */
    public enum Dating {
        START,
        END
    }

    /** What the figures of a returns file are. */
    public enum Content {
        YEARLY,
        COMPOUND,
        TRAILING,
        CUMULATIVE,
        PRICES
    }

    /** Takes the values of {@code --ignore}, {@code --column} and {@code --where}. */
    public void amend(List<String> ignored, List<String> roles, List<String> wanted) {
        Map<String, String> given = new LinkedHashMap<>();
        ignored.forEach(name -> given.put(name, IGNORED));
        given.putAll(pairs("--column", roles));
        columns.keySet().removeAll(given.keySet());
        columns.putAll(given);
        where.putAll(pairs("--where", wanted));
    }

    public static Map<String, String> pairs(String flag, List<String> given) {
        Map<String, String> pairs = new LinkedHashMap<>();
        for (String pair : new LinkedHashSet<>(given)) {
            int sign = pair.lastIndexOf('=');
            if (sign < 1
                    || pairs.put(
                                    pair.substring(0, sign),
                                    pair.substring(sign + 1).strip())
                            != null) {
                throw new BadInput(flag, "is " + pair + ", but must be like \"HEADER=VALUE\", once for each header.");
            }
        }
        return pairs;
    }

    /** The role that it gives to a header, or nothing. */
    public String role(String header) {
        String key = Names.bareKey(header);
        List<String> names = keep(
                columns.keySet(), name -> !key.isEmpty() && Names.bareKey(name).equals(key));
        return names.isEmpty() ? "" : requireNonNull(columns.get(names.get(names.size() - 1)));
    }

    public boolean ignores(String name) {
        return role(name).equals(IGNORED);
    }

    /** Takes a file's titles and headers. Their dates may change from one year's file to the next, and nothing else. */
    public void checkLayout(List<Cell> labels) {
        List<String> found = map(keep(labels, cell -> !cell.isEmpty()), cell -> undated(cell.text()));
        for (int i = 0; !layout.isEmpty() && !layout.equals(found); i++) {
            String now = i < found.size() ? found.get(i) : "";
            String then = i < layout.size() ? layout.get(i) : "";
            if (!now.equals(then)) {
                String change = "the file has " + Names.quote(now) + " where it had " + Names.quote(then);
                throw new BadInput(
                        "--mapping",
                        "is for another layout: " + change + ". Import it without the mapping, and save a new one.");
            }
        }
        layout = found;
    }

    static String undated(String text) {
        Predicate<String> ofDate = word -> Periods.isMonthName(word) || word.matches("\\d\\d?[a-z]*|[12]\\d{3}");
        return WHEN.matcher(Names.fold(text)).replaceAll(word -> ofDate.test(word.group()) ? "#" : word.group());
    }
}
