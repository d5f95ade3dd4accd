package advisor.sheet.members;

import advisor.input.BadInput;
import advisor.input.Spelling;
import advisor.sheet.table.Amounts;
import advisor.sheet.table.Cell;
import advisor.sheet.table.Columns;
import advisor.sheet.table.Names;
import advisor.sheet.table.Notes;
import advisor.sheet.table.Numeral;
import advisor.sheet.table.Reading;
import advisor.sheet.table.Row;
import advisor.sheet.table.Unit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Uses, or asks about, whatever else in a members file could change a figure: other columns, headers' words and notes. */
final class Asides {
    private static final String PART =
            ".*(employer|employee|member|company|personal|voluntary|additional|extra|spouse|government).*contrib.*"
                    + "|.*contrib.*(employer|employee|member|company|personal|voluntary).*|(er|ee|sg)contrib.*|.*(sacrifice|match(ing)?)(amount)?|avcs?|employer(amount|pays|share)?|sg";
    private static final String SPLIT =
            "(investment)?(option|fund)(name|code|id)?|investment|asset(class)?|holding|(sub)?account(type)?|(money|contribution)?source|component";
    /** Rows that differ only in these are the same row. */
    private static final String HARMLESS =
            ".*(name|address|street|city|postcode|zip|phone|mobile|email|comments?|notes?|remarks?)|row|line|no|(export|extract|run|print)(ed)?(date|time|at|on)?";

    private final MemberColumns columns;
    private final Reading reading;
    private final List<Cell> unread;
    private final Map<Cell, List<Unit>> units = new LinkedHashMap<>();

    Asides(MemberColumns columns, Reading reading) {
        this.columns = columns;
        this.reading = reading;
        Set<Cell> ignored = Columns.ignored(columns.header().cells(), reading);
        Map<Cell, String> read = columns.read();
        unread = columns.header()
                .filled()
                .filter(cell -> !read.containsKey(cell) && !ignored.contains(cell))
                .toList();
        for (Cell header : columns.header().cells()) {
            boolean holding = columns.holdings().containsKey(header);
            String field = holding ? "balance" : read.getOrDefault(header, "");
            if (field.matches("balance|target|contributions?|salary|lastSalary|income")) {
                Unit given = reading.hints().unitOf(header.text());
                // An option may be called Monthly Income, and a balance has no frequency.
                units.put(
                        header,
                        given != null
                                ? List.of(given)
                                : Unit.in(header.text()).stream()
                                        .filter(unit -> !unit.isFrequency() || !field.matches("balance|target"))
                                        .toList());
            }
        }
    }

    /** Applies the units that headers and flags give, and says how each column is read. */
    void use(Amounts amounts) {
        units.forEach((header, own) -> {
            own.forEach(unit -> amounts.scale(header.column(), unit));
            amounts.currencies().seeHeader(header);
        });
        Map<Cell, String> read = columns.read();
        reading.notice(columns.header()
                .filled()
                .filter(read::containsKey)
                .map(header ->
                        header.quoted() + " as " + (columns.holdings().containsKey(header) ? "what is held in " : "")
                                + read.get(header) + unit(header))
                .collect(Collectors.joining(", ", "Read ", ".")));
    }

    private String unit(Cell header) {
        List<Unit> own = units.getOrDefault(header, List.of());
        boolean flow = units.containsKey(header)
                && !columns.holdings().containsKey(header)
                && !columns.read().getOrDefault(header, "").matches("balance|target");
        return own.isEmpty()
                ? (flow && !isByFrequency(header) ? " for a year" : "")
                : own.stream()
                        .map(unit -> unit + ", times " + unit.factor())
                        .collect(Collectors.joining("; ", " (", ")"));
    }

    /** Whether the row's frequency counts for these amounts. A header or a flag that gives their period comes first. */
    boolean isByFrequency(Cell header) {
        return columns.fields().containsKey(Field.FREQUENCY) && paid().contains(header) && !hasPeriod(header);
    }

    private boolean hasPeriod(Cell header) {
        return units.getOrDefault(header, List.of()).stream().anyMatch(Unit::isFrequency)
                || Names.key(header.text()).matches(".*(annual|year).*|.*pa");
    }

    List<Cell> paid() {
        return Stream.concat(Stream.ofNullable(columns.fields().get(Field.CONTRIBUTION)), columns.payments().stream())
                .toList();
    }

    /** The columns of the currency, which every row must agree on. */
    List<Cell> currencies() {
        return named(".*(currency|ccy)(code)?");
    }

    /** The columns that would make a member's rows parts of their balance. */
    List<Cell> splitting() {
        return named(SPLIT);
    }

    /** Those in which a repeated row must agree too. */
    List<Cell> telling() {
        return unread.stream()
                .filter(cell -> !Names.key(cell.text()).matches(HARMLESS))
                .toList();
    }

    /** Dates of the balance, beside the column or the flag that gives its year. */
    List<Cell> dates() {
        return named("(asof|asat|balance|valuation|value)date|asof|asat");
    }

    private List<Cell> named(String names) {
        return unread.stream()
                .filter(cell -> Columns.key(cell.text()).matches(names))
                .toList();
    }

    void askAboutColumns(List<Row> sample) {
        boolean total = paid().stream().anyMatch(cell -> Names.key(cell.text()).matches(".*(total|combined).*"));
        for (Cell cell : named(PART)) {
            if (!total
                    && !paid().isEmpty()
                    && MemberColumns.values(cell, sample)
                            .map(Numeral::of)
                            .anyMatch(value -> value != null && value.small().signum() != 0)) {
                throw ask(
                        cell,
                        "may be paid on top of %1$s. To add them up, pass --column \"%2$s=contribution\" --column \"%3$s=contribution\""
                                .formatted(
                                        paid().get(0).quoted(),
                                        Spelling.shorten(paid().get(0).text()),
                                        Spelling.shorten(cell.text())));
            }
        }
        for (Cell rate : columns.rates()) {
            boolean both = sample.stream()
                    .anyMatch(row -> !row.get(rate.column()).isMissing()
                            && paid().stream()
                                    .anyMatch(cell -> !row.get(cell.column()).isMissing()));
            if (both && !total && columns.rates().size() == 1 && !payer(rate).equals(payer(paid().get(0)))) {
                throw ask(
                        rate,
                        "may be paid on top of " + paid().get(0).quoted() + ". Give both as amounts or both as rates");
            }
            if (paid().isEmpty()
                    && !columns.fields().containsKey(Field.SALARY)
                    && !columns.fields().containsKey(Field.BIRTH_DATE)
                    && MemberColumns.values(rate, sample).findAny().isPresent()) {
                throw ask(
                        rate,
                        "is a share of the salary, which no column gives. Map one with --column \"HEADER=salary\"");
            }
        }
        List<Cell> flows = units.keySet().stream()
                .filter(header -> columns.read().getOrDefault(header, "").matches("contribution|salary")
                        && !hasPeriod(header)
                        && !isByFrequency(header))
                .toList();
        Stream<Cell> spare = Stream.ofNullable(
                        paid().isEmpty() ? columns.fields().get(Field.FREQUENCY) : null)
                .filter(cell -> !Names.key(cell.text()).startsWith("contrib"));
        for (Cell cell : Stream.concat(
                        spare, named(".*(freq(uency)?|period|basis|cycle|interval)|per|units?|scale").stream())
                .toList()) {
            List<Unit> said = MemberColumns.values(cell, sample)
                    .flatMap(value -> Stream.concat(
                            Unit.in(value.text()).stream(), Stream.ofNullable(Unit.frequency(value.text()))))
                    .toList();
            if (said.stream().anyMatch(unit -> unit != Unit.YEARLY && !(unit.isFrequency() && flows.isEmpty()))) {
                throw ask(
                        cell,
                        "may say what the amounts are for. Pass --column \"%s=frequency\" if it is the contribution's, or --unit \"HEADER=%s\" for a whole column"
                                .formatted(
                                        Spelling.shorten(cell.text()),
                                        said.stream()
                                                .filter(unit -> unit != Unit.YEARLY)
                                                .findFirst()
                                                .orElseThrow()));
            }
        }
    }

    private static String payer(Cell header) {
        Matcher payer = Pattern.compile("employer|company|^er|^sg").matcher(Names.key(header.text()));
        return payer.find() ? "employer" : "";
    }

    private static BadInput ask(Cell header, String reason) {
        return header.refuse("", reason + ", or leave it out with --ignore " + header.quoted() + ".");
    }

    /** A title or a row of units does not say which columns it means, so the user does. */
    void askAboutNotes(Notes notes) {
        for (Cell note : notes.cells()) {
            boolean ofPay = Names.fold(note.text()).matches(".*(contrib|salar|\\bpay|amounts|income).*")
                    || isUnits(note.text());
            for (Unit unit : Unit.in(note.text())) {
                if ((ofPay || !unit.isFrequency()) && units.values().stream().noneMatch(own -> own.contains(unit))) {
                    throw Notes.doubt(
                            note,
                            "says that amounts are " + (unit.isFrequency() ? "" : "in ") + unit
                                    + ". Pass --unit \"HEADER=" + unit + "\" for each column that is.");
                }
            }
        }
    }

    /** Whether the text is nothing but units, as a row under the header may be. */
    static boolean isUnits(String text) {
        return !Unit.in(text).isEmpty() && text.length() < 200 && !text.matches(".*[1-9].*");
    }
}
