package advisor.sheet.life;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import advisor.advice.LifeTable;
import advisor.input.BadInput;
import advisor.sheet.table.Cell;
import advisor.sheet.table.Columns;
import advisor.sheet.table.Names;
import advisor.sheet.table.Numeral;
import advisor.sheet.table.Reading;
import advisor.sheet.table.Row;
import advisor.sheet.table.Sheet;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a life table: a row for each age, and the chance of dying within a year for each sex or for all. The sexes may
 * stand side by side, under headings of their own, or one below the other with a column that names them.
 */
public final class LifeTableFile {
    private static final Pattern AGE = Pattern.compile("(exact|attained)?age(x|years|inyears)?|x");
    private static final Pattern YEARS = Pattern.compile("(\\d{1,3})([.,]0+| ?\\+| (and|or) (over|older))?");
    private static final Pattern CHANCE = Pattern.compile(
            "1?qx?|(death|mortality)(probability|prob)[a-z]?|prob(ability)?of(death|dying)[a-z]*|mortality(rates?)?(qx?)?");
    private static final Map<String, Pattern> SEXES = Map.of(
            "male", Pattern.compile("males?|m[ae]n"),
            "female", Pattern.compile("females?|wom[ae]n"),
            "any", Pattern.compile("any|all|both|unisex|persons|total"));

    /** How many rows above the figures may belong to the header. */
    private static final int HEADER_ROWS = 3;

    private final List<Row> header;
    private final Map<String, NavigableMap<Integer, BigDecimal>> bySex = new TreeMap<>();

    private LifeTableFile(List<Row> header) {
        this.header = header;
    }

    public static LifeTable read(Path file, Reading reading) throws IOException {
        Sheet sheet = Sheet.open(file, reading, head -> firstFigures(head) > 0);
        List<Row> rows = sheet.head();
        int first = firstFigures(rows);
        if (first < 0) {
            throw new BadInput(
                    "",
                    "Found no column of ages in " + sheet.description()
                            + ". A life table needs age, and male and female or qx.");
        }
        if (rows.size() == Sheet.HEAD) {
            throw new BadInput("", "The file has more rows than one life table does. Keep the table of one period.");
        }
        LifeTableFile table = new LifeTableFile(rows.subList(Math.max(0, first - HEADER_ROWS), first));
        List<Row> figures = rows.subList(first, rows.size());
        // Each column goes by the ages to its left, or else by the first.
        int ages = IntStream.range(0, figures.get(0).size())
                .filter(column -> table.names(column, AGE))
                .findFirst()
                .orElseThrow();
        for (int column = 0; column < figures.get(0).size(); column++) {
            if (table.names(column, AGE)) {
                ages = column;
            } else if (table.isChance(column)) {
                table.take(figures, ages, column, sheet.separator() != 0);
            }
        }
        return table.table(reading);
    }

    /** The index of the first row with an age under a header for ages; negative if there is none. */
    private static int firstFigures(List<Row> rows) {
        for (int r = 1; r < rows.size(); r++) {
            LifeTableFile above = new LifeTableFile(rows.subList(Math.max(0, r - HEADER_ROWS), r));
            if (rows.get(r)
                    .filled()
                    .anyMatch(cell -> YEARS.matcher(cell.text()).matches() && above.names(cell.column(), AGE))) {
                return r;
            }
        }
        return -1;
    }

    private boolean names(int column, Pattern name) {
        return header.stream()
                .anyMatch(
                        row -> name.matcher(Columns.key(row.get(column).text())).matches());
    }

    /** Its own header says q, or only a sex: the mx, lx and ex beside it are other things. */
    private boolean isChance(int column) {
        String own = own(column);
        String rest = words(own).filter(word -> sex(word) == null).collect(Collectors.joining());
        return rest.isEmpty() ? sexIn(own) != null : CHANCE.matcher(rest).matches();
    }

    private String own(int column) {
        return Names.bare(header.get(header.size() - 1).get(column).text());
    }

    /** By its own header, or else by the nearest short heading above it and to its left. */
    private @Nullable String sexOf(int column) {
        String sex = sexIn(own(column));
        for (int r = header.size() - 2; r >= 0 && sex == null; r--) {
            sex = header.get(r)
                    .filled()
                    .filter(cell -> cell.column() <= column)
                    .reduce((left, right) -> right)
                    .filter(cell -> words(cell.text()).count() <= 2)
                    .map(cell -> sexIn(cell.text()))
                    .orElse(null);
        }
        return sex;
    }

    private void take(List<Row> figures, int ages, int column, boolean text) {
        Row names = header.get(header.size() - 1);
        String name = names.get(column).text();
        Cell sexes = names.filled()
                .filter(cell -> Names.key(cell.text()).matches("sex|gender"))
                .findFirst()
                .orElse(null);
        for (Row row : figures) {
            Cell cell = row.get(column);
            Matcher age = YEARS.matcher(row.get(ages).text());
            if (!age.matches() && !cell.isNumber()) {
                continue;
            }
            if (!age.matches()) {
                throw row.get(ages).refuse("age", "is not a single age. A life table needs a row for each.");
            }
            if (text) {
                row.checkWidth(names, Row.usualWidth(figures));
            }
            Numeral numeral = Numeral.required(cell, name);
            BigDecimal q = numeral.percent() || Names.saysPercent(name)
                    ? numeral.small().movePointLeft(2)
                    : numeral.small();
            if (q.signum() < 0 || q.compareTo(BigDecimal.ONE) > 0) {
                throw cell.refuse(name, "is outside 0 to 1. Give q, the chance of dying within a year, as a fraction.");
            }
            String sex = sexes == null
                    ? requireNonNullElse(sexOf(column), "any")
                    : sexIn(row.get(sexes.column())
                            .text()
                            .replaceFirst("(?i)^m$", "male")
                            .replaceFirst("(?i)^f$", "female"));
            if (sex == null) {
                throw row.get(requireNonNull(sexes).column()).refuse(sexes.text(), "is neither male nor female.");
            }
            if (bySex.computeIfAbsent(sex, unseen -> new TreeMap<>()).put(Integer.valueOf(age.group(1)), q) != null) {
                throw cell.refuse(
                        name,
                        "is a second figure for age " + age.group(1)
                                + ". Keep one table, and head its columns male and female.");
            }
        }
    }

    private LifeTable table(Reading reading) {
        if (bySex.isEmpty()) {
            throw new BadInput(
                    "", "Found no chance of dying beside the ages. Head its columns male and female, or qx.");
        }
        if (bySex.containsKey("male") && bySex.containsKey("female")) {
            bySex.remove("any");
        }
        int from =
                bySex.values().stream().mapToInt(NavigableMap::firstKey).min().orElseThrow();
        int to = bySex.values().stream().mapToInt(NavigableMap::lastKey).max().orElseThrow();
        reading.notice("Read q for ages %d to %d, for %s.".formatted(from, to, String.join(" and ", bySex.keySet())));
        return new LifeTable(null, from, column("male", from), column("female", from), column("any", from));
    }

    private @Nullable List<BigDecimal> column(String sex, int from) {
        NavigableMap<Integer, BigDecimal> byAge = bySex.get(sex);
        for (int age = from; byAge != null && age < byAge.lastKey(); age++) {
            if (!byAge.containsKey(age)) {
                throw new BadInput(
                        "",
                        "The life table has no figure for age " + age + " (" + sex + "). It needs a row for each age.");
            }
        }
        return byAge == null ? null : List.copyOf(byAge.values());
    }

    private static Stream<String> words(String text) {
        return Stream.of(Names.plain(text).split("[^\\p{L}\\p{N}]+")).filter(word -> !word.isEmpty());
    }

    private static @Nullable String sexIn(String text) {
        return words(text)
                .map(LifeTableFile::sex)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    private static @Nullable String sex(String word) {
        return SEXES.keySet().stream()
                .filter(sex -> requireNonNull(SEXES.get(sex)).matcher(word).matches())
                .findFirst()
                .orElse(null);
    }
}
