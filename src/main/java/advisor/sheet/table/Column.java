package advisor.sheet.table;

import static advisor.sheet.table.Lists.any;
import static advisor.sheet.table.Lists.first;
import static advisor.sheet.table.Lists.keep;
import static advisor.sheet.table.Lists.map;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A column and its role. It is read as a field or an option, ignored, or else left to be accounted for. */
public final class Column {
    /** With more different values than this, a column of words is free text. */
    private static final int FEW = 40;

    public final Cell header;
    public final int at;

    /** A field's name or an option's id; null if it is not read. */
    public @Nullable String role;

    public @Nullable Unit unit;

    /** The mapping gave it its role, which is then no guess. */
    public boolean mapped;

    public boolean ignored;

    /** It is not read as a figure, but what it says is used or known to be harmless. */
    public boolean heeded;

    /** Its unit comes from a saved mapping, and may be out of date. */
    public boolean unitSaved;

    /** It is not read, and known to change no figure. */
    public boolean harmless;

    /** It is not read, and may matter even if it holds only words. */
    public boolean telling;

    /** Whether each of a member's rows repeats its amount; null if the mapping does not say. */
    public @Nullable Boolean perMember;

    /** For money: what turns its figures into whole money for a year, and whether anything has said what period they are of. */
    public List<Unit> units = List.of();

    public boolean hasPeriod;

    /** How a flag names it. */
    String name;

    boolean asked;
    private final Reading reading;
    private final Map<String, Cell> values = new LinkedHashMap<>();
    private boolean repeats;

    Column(Cell header, int at, Reading reading) {
        this.header = header;
        this.at = at;
        this.reading = reading;
        name = header.text();
    }

    public Cell in(Row row) {
        return row.get(at).under(header.text());
    }

    public void see(Row row) {
        if (values.size() <= FEW && !row.get(at).isMissing()) {
            repeats |= values.putIfAbsent(row.get(at).text(), in(row)) != null;
        }
    }

    /** The first few different values that it has seen. */
    public Collection<Cell> values() {
        return values.values();
    }

    /** Whether it holds numbers, dates or a few repeated values, as opposed to nothing or free text. */
    public boolean mayMatter() {
        boolean figures = any(values.keySet(), text -> text.chars().anyMatch(Character::isDigit));
        boolean few = values.size() <= FEW && (repeats || any(values(), cell -> cell.is("telling")));
        return !harmless && (figures || few || (telling && isFilled()));
    }

    /** Takes the units of its money from the mapping, or else from its header. An option may be called Monthly Income, so only a {@code flow} has a period. */
    public void countMoney(boolean flow) {
        units = unit != null ? List.of(unit) : keep(Unit.in(header.text()), said -> flow || !said.isFrequency());
        hasPeriod = any(units, Unit::isFrequency) || header.has("yearly");
    }

    /** Last year's thousands or cents may be whole money now. */
    public void checkSavedSize() {
        if (unitSaved && unit != null) {
            Cell unlike = first(values(), unit::isUnlikelyFor);
            String fix = "Pass " + flag("--unit", unit) + ", or for whole money " + flag("--unit", Unit.YEARLY) + ".";
            if (unlike != null) {
                doubt(false, "holds " + unlike.quoted() + ", which does not bear out the mapping. " + fix);
            }
        }
    }

    public boolean isPerMember() {
        return Boolean.TRUE.equals(perMember);
    }

    public boolean isFilled() {
        return !values.isEmpty();
    }

    public boolean isFree() {
        return role == null && !ignored;
    }

    /** A total or a remark is no option, whatever it holds. */
    public boolean mayBeOption() {
        return !ignored && !header.key().isEmpty() && !Names.isTotal(header.text()) && !header.is("remark");
    }

    /** A flag about this column, such as {@code --column "Acct=member"}, fit to be pasted into a shell. */
    public String flag(String flag, Object value) {
        return flag + " " + Names.argument(name + "=" + value);
    }

    public static String flags(Collection<Column> columns, String flag, Object value) {
        return String.join(" ", map(columns, column -> column.flag(flag, value)));
    }

    public String flag(String flag) {
        return flag + " " + Names.argument(name);
    }

    /** As {@link #doubt}, where leaving the column out is one of the answers. */
    public void ask(boolean stops, String reason) {
        doubt(stops, reason + " If it does not matter, pass " + flag("--ignore") + ".");
    }

    /** Leaves it undecided, unless it is already. */
    public void doubt(boolean stops, String reason) {
        if (stops || !asked) {
            reading.ask(stops, (header.isEmpty() ? header.withText(name) : header).note(reason));
        }
        asked = true;
    }
}
