package advisor.sheet.members;

import static advisor.sheet.table.Lists.all;
import static advisor.sheet.table.Lists.any;
import static advisor.sheet.table.Lists.both;
import static advisor.sheet.table.Lists.first;
import static advisor.sheet.table.Lists.keep;
import static advisor.sheet.table.Lists.map;

import advisor.sheet.table.Cell;
import advisor.sheet.table.Column;
import advisor.sheet.table.Periods;
import advisor.sheet.table.Vocabulary;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Suggests the flags that would read a column, where its header and its values both point to a field. */
record Hints(MemberColumns members) {
    /** The field that the column could be mapped to. Of two, the later is the more particular. */
    @Nullable
    Field field(Column column) {
        List<Field> fitting = keep(List.of(Field.values()), each -> fits(column, each));
        Field field = fitting.isEmpty() ? null : fitting.get(fitting.size() - 1);
        if (field == Field.CONTRIBUTION) {
            return contribution(column);
        } else if (field == Field.FREQUENCY && !any(members.columns.all, other -> fits(other, Field.CONTRIBUTION))) {
            field = any(members.columns.all, other -> fits(other, Field.PAYMENT)) ? Field.PAYMENT_FREQUENCY : null;
        }
        boolean forIncome = field == Field.PAYMENT || field == Field.OTHER_INCOME;
        boolean taken = field != null && members.has(field) && !field.takesSeveralColumns();
        return taken || (forIncome && members.has(Field.TARGET)) ? null : field;
    }

    private boolean fits(Column column, Field field) {
        boolean amounts = any(column.values(), Cell::isNumber) && !column.header.has("not_an_amount");
        boolean money = amounts && (field == Field.CONTRIBUTION || !members.isPercent(column));
        return members.of(field).contains(column)
                || (column.header.has(field + ".hint") && (money || !field.isMoney()));
    }

    /** A total stands for its parts, so they must not be added to it. */
    private @Nullable Field contribution(Column column) {
        Column total = first(
                members.columns.all,
                each -> !each.ignored && each.header.has("whole") && fits(each, Field.CONTRIBUTION));
        boolean paid = members.has(Field.CONTRIBUTION);
        boolean rated = members.has(Field.CONTRIBUTION_RATE);
        boolean percent = members.isPercent(column);
        if (total != null) {
            return !total.equals(column) || paid || (rated && percent)
                    ? null
                    : percent ? Field.CONTRIBUTION_RATE : Field.CONTRIBUTION;
        }
        boolean onTop = paid || rated || column.header.has("by_choice");
        return percent ? Field.CONTRIBUTION_RATE : onTop ? Field.EXTRA_CONTRIBUTION : Field.CONTRIBUTION;
    }

    /** A sentence with the flags, after a space; or nothing. */
    String advice(Column column) {
        Field field = field(column);
        if (isStatus(column)) {
            return closing(column);
        } else if (column.header.is("option.usual") && members.holdings.isEmpty()) {
            return " If it names the option that the row's balance is in, pass --add-up.";
        } else if (field == null) {
            return "";
        }
        // Once one rate is mapped, no other is read unless it is mapped too.
        List<Column> with = keep(members.of(field), read -> field == Field.CONTRIBUTION_RATE && !read.mapped);
        String flags = Column.flags(both(List.of(column), with), "--column", field);
        return " If it is " + Vocabulary.text(field + ".means") + ", pass " + flags + ".";
    }

    static boolean isStatus(Column column) {
        return column.header.has("status") || any(column.values(), cell -> cell.is("gone"));
    }

    String closing(Column column) {
        boolean ofLeaving = column.header.has("leaving");
        if (ofLeaving && all(column.values(), Periods::looksLike)) {
            return " If a date there ends the membership, pass " + column.flag("--closed-when", "*") + ".";
        }
        Predicate<Cell> ends = cell -> cell.is("gone") || (ofLeaving && cell.is("yes"));
        List<Cell> gone = keep(column.values(), ends.and(cell -> !members.closes(column, cell)));
        if (gone.isEmpty()) {
            String example = column.flag("--closed-when", ofLeaving ? "yes" : "Exited");
            return " Name each value that ends a membership, now or in a later file, as with " + example + ".";
        }
        String flags = String.join(" ", map(gone, cell -> column.flag("--closed-when", cell.text())));
        return " If these end the membership, pass " + flags + ".";
    }
}
