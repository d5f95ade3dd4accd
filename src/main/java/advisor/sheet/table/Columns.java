package advisor.sheet.table;

import advisor.advice.Figure;
import advisor.advice.Fund;
import advisor.advice.Option;
import advisor.input.BadInput;
import advisor.input.Checks;
import advisor.input.Spelling;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides which option a header stands for: by the user's mapping, else by the fund's ids and names, else as itself. */
public final class Columns {
    private static final Pattern INFLATION = Pattern.compile(
            "(annual|yearly|us|uk)?(inflation|cpiu?|consumerpriceindex|consumerprices){1,2}(rate|index|change|yoy)?");
    private static final Pattern FILLER = Pattern.compile("(fund|option)?(annual|net|unit|share)?(returns?|prices?)?$");
    private static final Pattern POSITION = Pattern.compile("#(\\d{1,5})");

    private Columns() {}

    /** The id for each header that is to be read, in the file's order. Inflation is {@link Figure#INFLATION}. */
    public static Map<Cell, String> assign(List<Cell> headers, Predicate<Cell> holdsFigures, Reading reading) {
        Map<Cell, String> mapped = mapped(headers, reading);
        Set<Cell> ignored = ignored(headers, reading);
        Map<Cell, String> ids = new LinkedHashMap<>();
        for (Cell header : headers) {
            String id = null;
            if (mapped.containsKey(header)) {
                id = mappedId(mapped.get(header), reading);
            } else if (mapped.isEmpty() && !ignored.contains(header)) {
                id = known(header.text(), reading);
                if (id == null && reading.fund() == null && holdsFigures.test(header) && mayBeOption(header.text())) {
                    id = ownId(header, header.text());
                }
            }
            if (id != null) {
                ids.put(header, id);
            }
        }
        checkDistinct(ids);
        return ids;
    }

    /** What each {@code --column} points at. */
    public static Map<Cell, String> mapped(List<Cell> headers, Reading reading) {
        Map<Cell, String> mapped = new HashMap<>();
        reading.hints().columns().forEach((name, id) -> {
            List<Cell> found = required(headers, name, "--column");
            if (found.size() > 1) {
                throw ambiguous(found, "is also the header of column %s. Choose by position, as in", id);
            }
            if (mapped.put(found.get(0), id) != null) {
                throw found.get(0).refuse("", "is named by more than one --column.");
            }
        });
        return mapped;
    }

    /** Refuses the second of two columns that fit, and says how to take the first. Its letter fills the {@code %s}. */
    public static BadInput ambiguous(List<Cell> found, String reason, Object id) {
        Cell first = found.get(0);
        return found.get(1)
                .refuse(
                        "",
                        reason.formatted(first.letter()) + " --column \"#" + (first.column() + 1) + "=" + id + "\".");
    }

    public static Set<Cell> ignored(List<Cell> headers, Reading reading) {
        return reading.hints().ignored().stream()
                .flatMap(name -> find(headers, name).stream())
                .collect(Collectors.toSet());
    }

    /** Refuses a flag that names what none of the file's labels is: it is misspelt, and would do nothing. */
    public static void checkNamed(List<Cell> labels, Reading reading) {
        reading.hints().ignored().stream()
                .filter(name -> !Names.fold(name).matches("row \\d+|currency"))
                .forEach(name -> required(labels, name, "--ignore"));
        reading.hints().units().keySet().forEach(name -> required(labels, name, "--unit"));
    }

    /** The rows that {@code --where} keeps. */
    public static Predicate<Row> where(Row header, Reading reading) {
        Map<Integer, String> wanted = new HashMap<>();
        reading.hints()
                .where()
                .forEach((name, value) -> wanted.put(
                        required(header.cells(), name, "--where").get(0).column(), value));
        return row -> wanted.isEmpty()
                || wanted.entrySet().stream()
                        .allMatch(each -> row.get(each.getKey()).text().equals(each.getValue()));
    }

    public static List<Cell> required(List<Cell> headers, String name, String flag) {
        List<Cell> found = find(headers, name);
        if (found.isEmpty()) {
            List<String> known = headers.stream()
                    .filter(cell -> !cell.isEmpty())
                    .map(Cell::text)
                    .distinct()
                    .toList();
            throw new BadInput(
                    flag,
                    "names " + Names.quote(name) + ", which the file does not have: "
                            + Spelling.hint(name, known, Names::quote));
        }
        return found;
    }

    /** The headers that a name fits, as strictly as any does. */
    private static List<Cell> find(List<Cell> headers, String name) {
        Matcher position = POSITION.matcher(name);
        return Stream.<Predicate<Cell>>of(
                        cell -> Names.fold(cell.text()).equals(Names.fold(name)),
                        cell -> position.matches() && cell.column() + 1 == Integer.parseInt(position.group(1)),
                        cell -> !key(name).isEmpty() && key(cell.text()).equals(key(name)))
                .map(fits -> headers.stream().filter(fits).toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    /** Whether the user or the fund has a name like this: a sign that it stands in the header. */
    public static boolean isExpected(String text, Reading reading) {
        String key = key(text);
        return !key.isEmpty()
                && (known(text, reading) != null
                        || reading.hints().columns().keySet().stream()
                                .anyMatch(name -> key(name).equals(key)));
    }

    public static boolean isInflation(String text) {
        return INFLATION.matcher(key(text)).matches();
    }

    private static @Nullable String known(String text, Reading reading) {
        String option = option(text, reading);
        return option == null && isInflation(text) ? Figure.INFLATION : option;
    }

    /** The fund's one option that the text names, if there is one. */
    public static @Nullable String option(String text, Reading reading) {
        Fund fund = reading.fund();
        if (fund == null) {
            return null;
        }
        List<Function<String, String>> spellings = List.of(
                name -> name,
                Names::fold,
                Columns::key,
                name -> FILLER.matcher(key(name)).replaceFirst(""));
        for (Function<String, String> spelling : spellings) {
            String wanted = spelling.apply(text);
            List<String> ids = fund.options().stream()
                    .filter(option -> Stream.of(option.id(), option.name())
                            .anyMatch(
                                    name -> name != null && spelling.apply(name).equals(wanted)))
                    .map(Option::id)
                    .toList();
            if (ids.size() == 1 && !wanted.isEmpty()) {
                return ids.get(0);
            }
        }
        return null;
    }

    private static String mappedId(String id, Reading reading) {
        return option(id, reading) == null && Set.of("inflation", "cpi").contains(Names.fold(id))
                ? Figure.INFLATION
                : mappedOption(id, reading);
    }

    public static String mappedOption(String id, Reading reading) {
        Fund fund = reading.fund();
        String option = fund == null ? Checks.id("--column's id", id) : option(id, reading);
        if (option == null) {
            List<String> ids = Objects.requireNonNull(fund).options().stream()
                    .map(Option::id)
                    .toList();
            throw new BadInput(
                    "--column",
                    "maps to " + Names.quote(id) + ", which the fund does not have: " + Spelling.hint(id, ids));
        }
        return option;
    }

    public static boolean mayBeOption(String text) {
        return !text.isEmpty() && !Names.isTotal(text) && !Names.isRemark(text);
    }

    public static String ownId(Cell header, String text) {
        try {
            return Checks.id("it", Names.bare(text));
        } catch (BadInput bad) {
            throw header.refuse(
                    "", "cannot be an option's id: " + bad.getMessage() + " Map it with --column \"HEADER=id\".");
        }
    }

    public static void checkDistinct(Map<Cell, String> ids) {
        Map<String, Cell> seen = new HashMap<>();
        ids.forEach((header, id) -> {
            Cell other = seen.put(id, header);
            if (other != null) {
                throw header.refuse(
                        "",
                        "stands for %s, as %s in %s does. Choose one with --column or --ignore."
                                .formatted(shown(id), other.quoted(), other.place()));
            }
        });
    }

    /** Says which headers are left out. */
    public static void report(List<Cell> headers, Set<Cell> read, Reading reading) {
        reading.leftOut(
                "these columns (--column maps one by hand)",
                headers.stream()
                        .filter(header -> !read.contains(header))
                        .map(header ->
                                header.isEmpty() ? "column " + header.letter() + " (no header)" : header.quoted())
                        .toList());
    }

    public static String shown(String id) {
        return id.startsWith("/") ? id.substring(1) : id;
    }

    public static String key(String text) {
        return Names.key(Names.bare(text));
    }
}
