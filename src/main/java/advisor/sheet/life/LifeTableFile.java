package advisor.sheet.life;

import static advisor.sheet.table.Lists.any;
import static advisor.sheet.table.Lists.first;
import static advisor.sheet.table.Lists.keep;
import static advisor.sheet.table.Lists.map;
import static java.util.Objects.requireNonNull;

import advisor.advice.LifeTable;
import advisor.input.BadInput;
import advisor.sheet.table.Cell;
import advisor.sheet.table.Column;
import advisor.sheet.table.Columns;
import advisor.sheet.table.Names;
import advisor.sheet.table.Notes;
import advisor.sheet.table.Numeral;
import advisor.sheet.table.Reading;
import advisor.sheet.table.Row;
import advisor.sheet.table.Sheet;
import advisor.sheet.table.Table;
import advisor.sheet.table.Vocabulary;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads a life table: a row for each age, and the chance of dying within a year for each sex or for all. The sexes may
 * stand side by side, under headings of their own, or one below the other with a column that names them.
 */
public final class LifeTableFile {
    private static final Pattern YEARS = Pattern.compile("(\\d{1,3})([.,]0+| ?\\+| (and|or) (over|older|above))?");
    private static final BigDecimal HALF = new BigDecimal("0.5");
    private static final List<String> ROLES = List.of("age", "sex", "male", "female", "any");

    private final Sheet sheet;
    private final Table table;
    private final Reading reading;
    private final Columns columns;
    private final List<Row> rows;
    private final Map<String, NavigableMap<Integer, BigDecimal>> bySex = new TreeMap<>();

    private LifeTableFile(Sheet sheet, Table table, Reading reading) {
        this.sheet = sheet;
        this.table = table;
        this.reading = reading;
        columns = new Columns(table.header(), 0, reading);
        columns.checkNames(List.of());
        rows = keep(table.body(), row -> columns.wants(row) && row.has(Cell::isNumber) && !row.isFootnote());
    }

    public static LifeTable read(Path file, Reading reading) throws IOException {
        Sheet sheet = Sheet.open(file, reading.mapping, head -> find(head, reading) != null);
        List<Row> head = sheet.head();
        Table table = find(head, reading);
        if (table == null) {
            String fix =
                    ". A life table needs age, and male and female or qx; --column \"HEADER=age\" maps another name.";
            throw new BadInput("", "Recognised no column of ages in " + sheet.description() + fix);
        }
        List<Row> all = new ArrayList<>();
        sheet.forEach(all::add);
        return new LifeTableFile(sheet, requireNonNull(find(all, reading)), reading).table();
    }

    /** The header is the row above the ages that names the most columns. */
    private static @Nullable Table find(List<Row> rows, Reading reading) {
        Predicate<Cell> named =
                cell -> cell.is("age") || cell.is("beside_q") || isChance(cell) || reading.isMapped(cell.text());
        Predicate<Row> isFigures = row -> row.count(Cell::isNumber) > 1
                && row.has(cell -> YEARS.matcher(cell.text()).matches());
        Table table = Table.find(rows, isFigures, (row, filledIn) -> row.count(named));
        boolean ages = table != null
                && any(table.labels(), row -> row.has(cell -> cell.is("age") || reading.isMapped(cell.text())));
        return ages ? table : null;
    }

    /** It says q, or only a sex: the mx, lx and ex beside it are other things. */
    private static boolean isChance(Cell header) {
        String rest = Vocabulary.without("a_sex", Names.bare(header.text()));
        return rest.isEmpty() ? sexIn(header) != null : Vocabulary.is("q", rest);
    }

    private LifeTable table() {
        columns.all.forEach(column -> rows.forEach(column::see));
        boolean byHand =
                any(columns.all, column -> column.mapped && !"age".equals(column.role) && !"sex".equals(column.role));
        for (Column column : columns.all) {
            if (column.mapped && !ROLES.contains(column.role)) {
                throw new BadInput(
                        "--column",
                        "maps to " + column.role + ", but a life table has " + String.join(", ", ROLES) + ".");
            } else if (column.isFree()
                    && any(table.labels(), row -> row.get(column.at).is("age"))) {
                column.role = "age";
            } else if (column.isFree() && (column.header.is("sex") || column.header.is("sex.usual"))) {
                column.role = "sex";
            } else if (column.isFree() && !byHand && isChance(column.header)) {
                column.role = sexOf(column);
            }
            column.harmless =
                    column.header.is("beside_q") || (column.values().size() == 1 && column.header.has("period"));
        }
        // Each column goes by the ages to its left, or else by the first.
        Column ages = first(columns.all, column -> "age".equals(column.role));
        for (Column column : keep(columns.all, each -> each.role != null && !each.role.equals("sex"))) {
            if ("age".equals(column.role)) {
                ages = column;
            } else if (ages != null) {
                take(ages, column);
            }
        }
        columns.account(this::advice);
        if (bySex.isEmpty()) {
            throw new BadInput(
                    "",
                    "Recognised no chance of dying beside the ages. Map its columns to male and female, or one to any.");
        } else if (bySex.containsKey("male") && bySex.containsKey("female")) {
            bySex.remove("any");
        }
        reading.check();
        int from = Collections.min(map(bySex.values(), NavigableMap::firstKey));
        int to = Collections.max(map(bySex.values(), NavigableMap::lastKey));
        columns.tell();
        reading.notice("Read q for ages %d to %d, for %s.".formatted(from, to, String.join(" and ", bySex.keySet())));
        return new LifeTable(null, from, column("male", from), column("female", from), column("any", from));
    }

    private String advice(Column column) {
        String flag = column.flag("--column", sexOf(column));
        return " If it is the chance of dying, map it, as with " + flag
                + ", and with it any other column that is to be read.";
    }

    /** By its own header, or else by the nearest short heading above it and to its left. Actuaries call women's ages y. */
    private String sexOf(Column column) {
        Cell header = column.header;
        String sex = header.is("q_of_women") || header.has("female")
                ? "female"
                : header.has("male") ? "male" : sexIn(header);
        for (Cell heading : keep(table.over(column.at, 0), cell -> cell.text().split("\\s+", -1).length <= 2)) {
            sex = sex == null ? sexIn(heading) : sex;
        }
        return sex != null ? sex : table.header().has(cell -> cell.is("q_of_women")) ? "male" : "any";
    }

    private void take(Column ages, Column column) {
        Column sexes = first(columns.all, each -> "sex".equals(each.role));
        boolean percent = any(table.over(column.at, column.at), cell -> Names.saysPercent(cell.text()));
        int usual = Row.usualWidth(rows);
        Notes under = new Notes(
                keep(
                        table.over(column.at, column.at),
                        cell -> cell.row() > table.header().number()),
                reading);
        for (Cell unit : keep(
                under.cells(),
                cell -> !cell.is("under_q") && !cell.is("a_sex") && !cell.key().isEmpty())) {
            under.ask(
                    true, unit, "may say that the figures are not q, the chance of dying within a year. Convert them.");
        }
        for (Row row : rows) {
            Cell cell = column.in(row);
            Matcher age = YEARS.matcher(ages.in(row).text());
            if (!age.matches() && !cell.isNumber()) {
                continue;
            } else if (!age.matches()) {
                throw ages.in(row).refuse("is not a single age. A life table needs a row for each.");
            }
            Table.checkWidth(sheet, table.header(), row, usual);
            Numeral numeral = Numeral.required(cell);
            BigDecimal q = numeral.percent() || percent ? numeral.small().movePointLeft(2) : numeral.small();
            if (q.signum() < 0 || q.compareTo(BigDecimal.ONE) > 0) {
                throw cell.refuse("is outside 0 to 1. Give q, the chance of dying within a year, as a fraction.");
            }
            String sex = sexes == null ? requireNonNull(column.role) : sexOfRow(sexes.in(row));
            if (bySex.computeIfAbsent(sex, unseen -> new TreeMap<>()).put(Integer.valueOf(age.group(1)), q) != null) {
                String fix = ". Keep one table: choose its columns with --column, or its rows with --where.";
                throw cell.refuse("is a second figure for age " + age.group(1) + fix);
            }
        }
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
        if (byAge != null
                && byAge.firstEntry()
                                .getValue()
                                .compareTo(byAge.lastEntry().getValue().max(HALF))
                        > 0) {
            throw new BadInput(
                    "", "The life table falls with age, as the chance of surviving does. Give q, the chance of dying.");
        }
        return byAge == null ? null : List.copyOf(byAge.values());
    }

    private static String sexOfRow(Cell cell) {
        String sex = cell.is("male") ? "male" : cell.is("female") ? "female" : sexIn(cell);
        if (sex == null) {
            throw cell.refuse("is neither male nor female.");
        }
        return sex;
    }

    private static @Nullable String sexIn(Cell cell) {
        return cell.has("men") ? "male" : cell.has("women") ? "female" : cell.has("either_sex") ? "any" : null;
    }
}
