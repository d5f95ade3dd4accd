package advisor.sheet.table;

import static advisor.sheet.table.Lists.all;
import static advisor.sheet.table.Lists.any;
import static advisor.sheet.table.Lists.keep;
import static advisor.sheet.table.Lists.map;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import advisor.input.BadInput;
import advisor.input.Checks;
import advisor.input.Spelling;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The columns of a table. It gives them the roles that a mapping has, and gives the mapping those that were guessed. */
public final class Columns {
    /** What else than a column {@code --ignore} can name. */
    private static final String NO_COLUMN = "(?is)row \\d+|note .*|currency|\\d{4}";

    public final List<Column> all = new ArrayList<>();
    private final Reading reading;
    private final Mapping mapping;
    private final Map<Column, String> where = new HashMap<>();

    /** @param width may exceed the header's, where figures stand under no name */
    public Columns(Row header, int width, Reading reading) {
        this.reading = reading;
        mapping = reading.mapping;
        for (int at = 0; at < Math.max(width, header.size()); at++) {
            all.add(new Column(header.get(at), at, reading));
        }
        Map<String, Long> counts = all.stream().collect(groupingBy(column -> Names.fold(column.name), counting()));
        for (Column column : all) {
            boolean fit = !column.name.isEmpty() && column.name.equals(Spelling.shorten(column.name));
            column.name =
                    fit && counts.getOrDefault(Names.fold(column.name), 0L) == 1 ? column.name : "#" + (column.at + 1);
        }
        mapping.where.forEach((name, value) -> where.put(named(name, "--where"), value));
        where.keySet().forEach(column -> column.heeded = true);
        apply();
    }

    /** Adds the options that the rows of a table name, whose figures all stand in one column. */
    public List<Column> add(Collection<Cell> names, Column figures) {
        List<Column> added = map(names, name -> new Column(name, figures.at, reading));
        added.forEach(column -> column.unit = figures.unit);
        all.addAll(added);
        apply();
        return added;
    }

    private void apply() {
        mapping.columns.forEach((name, role) -> find(name).forEach(column -> {
            column.ignored = role.equals(Mapping.IGNORED);
            column.mapped = !column.ignored;
            column.role = column.ignored ? null : role;
        }));
        mapping.units.forEach((name, unit) -> find(name).forEach(column -> {
            column.unit = unit;
            column.unitSaved = !mapping.confirmed.contains(name);
        }));
    }

    /** Refuses a flag that names no column, since it would do nothing, and a role for a header that stands twice. */
    public void checkNames(List<Cell> otherLabels) {
        mapping.units.keySet().forEach(name -> named(name, "--unit"));
        mapping.columns.forEach((name, role) -> {
            boolean ignored = role.equals(Mapping.IGNORED);
            boolean other = name.matches(NO_COLUMN)
                    || any(otherLabels, label -> Names.bareKey(label.text()).equals(Names.bareKey(name)));
            if (!(ignored && other)) {
                named(name, ignored ? "--ignore" : "--column");
            }
            if (!ignored && find(name).size() > 1) {
                throw ambiguous(find(name), role);
            }
        });
    }

    /** Refuses the second of two columns that fit a role, and says how to take either. */
    public static BadInput ambiguous(List<Column> found, Object role) {
        Function<Integer, String> take = i ->
                found.get(i).flag("--column", role) + " " + found.get(1 - i).flag("--ignore");
        String other =
                found.get(0).header.quoted() + " in " + found.get(0).header.place();
        return found.get(1)
                .header
                .refuse("may be " + role + ", and so may " + other + ". Pass " + take.apply(0) + ", or " + take.apply(1)
                        + ".");
    }

    public Column named(String name, String flag) {
        if (find(name).isEmpty()) {
            Set<String> known = new HashSet<>(map(all, column -> column.name));
            String hint = Spelling.hint(name, known, Names::quote);
            throw new BadInput(
                    flag, "names " + Names.quote(name) + ", which is not among the table's headers: " + hint);
        }
        return find(name).get(0);
    }

    /** The columns that a name fits, as strictly as any does. */
    private List<Column> find(String name) {
        String key = Names.bareKey(name);
        List<Column> found =
                keep(all, column -> Names.fold(column.header.text()).equals(Names.fold(name)));
        found = found.isEmpty()
                ? keep(all, column -> name.equals("#" + (column.at + 1)) && all.indexOf(column) == column.at)
                : found;
        return found.isEmpty() && !key.isEmpty()
                ? keep(all, column -> Names.bareKey(column.header.text()).equals(key))
                : found;
    }

    /** Whether {@code --where} keeps the row. */
    public boolean wants(Row row) {
        return where.isEmpty()
                || all(where.entrySet(), each -> each.getKey().in(row).text().equals(each.getValue()));
    }

    public List<Column> free() {
        return keep(all, Column::isFree);
    }

    /** With no fund to ask, a header gives its option's id. */
    public static String ownId(Column column, String text) {
        try {
            return Checks.id("it", Names.bare(text));
        } catch (BadInput bad) {
            throw column.header.refuse("cannot be an option's id: " + bad.getMessage() + " Give it one with --column.");
        }
    }

    /** Refuses two columns for one option. */
    public static void checkDistinct(Collection<Column> options) {
        Map<String, Column> seen = new HashMap<>();
        for (Column column : options) {
            Column other = seen.put(shown(column.role), column);
            if (other != null) {
                throw ambiguous(List.of(other, column), shown(column.role));
            }
        }
    }

    /** A role as the user writes it. Inflation's has a slash, which no option's id can. */
    public static String shown(@Nullable String role) {
        return String.valueOf(role).replace("/", "");
    }

    /** Says what each column is read as. */
    public void tell() {
        List<String> read = map(keep(all, column -> column.role != null), column -> {
            List<String> units = map(column.units, unit -> unit + ", times " + unit.factor);
            String unit = column.unit == Unit.PERCENT || column.unit == Unit.FRACTION
                    ? column.unit.toString()
                    : String.join("; ", units);
            return column.header.quoted() + " as " + column.role + (unit.isEmpty() ? "" : " (" + unit + ")");
        });
        reading.notice("Read " + String.join(", ", read) + ".");
    }

    /** Says which columns are left out, and leaves undecided each that may matter, with {@code advice} on reading it. */
    public void account(Function<Column, String> advice) {
        List<Column> unread = keep(
                all,
                column -> column.role == null
                        && !column.heeded
                        && !(column.header.isEmpty() && column.values().isEmpty()));
        reading.leftOut("these columns", map(unread, column -> Names.quote(column.name)));
        for (Column column : keep(unread, each -> !each.ignored && each.mayMatter())) {
            String examples = Names.some(
                    map(column.values(), Cell::quoted)
                            .subList(0, Math.min(3, column.values().size())),
                    3);
            column.ask(false, "is not read, and holds values such as " + examples + "." + advice.apply(column));
        }
    }

    /**
     * Writes each role and unit that is decided into the mapping.
     *
     * @param dated a date in a header will be another next year, so that only its place can name the column
     */
    public void remember(boolean guessesToo, boolean dated) {
        // A year that is left out now will be whole next time.
        mapping.columns.keySet().removeIf(name -> !find(name).isEmpty() || name.matches("\\d{4}"));
        mapping.units.clear();
        // A guess that was saved would pass for an answer.
        boolean settled = guessesToo && !any(all, column -> column.asked);
        for (Column column : all) {
            boolean changes = dated && Mapping.undated(column.name).contains("#");
            String name = changes ? "#" + (column.at + 1) : column.name;
            if (column.ignored || column.mapped || (column.role != null && settled)) {
                mapping.columns.put(name, column.ignored ? Mapping.IGNORED : shown(column.role));
            }
            if (column.unit != null) {
                mapping.units.put(name, column.unit);
            }
        }
    }
}
