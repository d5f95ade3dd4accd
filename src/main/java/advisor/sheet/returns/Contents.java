package advisor.sheet.returns;

import static java.util.Objects.requireNonNullElse;

import advisor.sheet.table.Column;
import advisor.sheet.table.Mapping.Content;
import advisor.sheet.table.Names;
import advisor.sheet.table.Notes;
import advisor.sheet.table.Unit;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;

/** Decides what the figures of a series are. Only a flag or the file's own words make them anything but yearly returns. */
final class Contents {
    private Contents() {}

    /** @param finer it has rows for parts of years, and none for a whole one */
    static Content of(Series series, DatedRows rows, boolean finer) {
        Content given = requireNonNullElse(rows.titles.reading().mapping.content, Content.YEARLY);
        Column column = series.column();
        if (series.isInflation() ? isIndex(series, given) : column.unit == Unit.INDEX || given == Content.PRICES) {
            column.unit = Unit.INDEX;
            return Content.PRICES;
        }
        Notes all = rows.titles.and(series.own().cells());
        all.and(rows.footnotes.with("of_all_figures"))
                .stopFor("other_unit", "gives a unit that is neither percent nor fraction. Convert the figures.");
        if (!series.isInflation()) {
            all.stopFor(
                    "taken_off",
                    "says that something was taken off. Import the returns as earned, with inflation beside them.");
            rows.notes
                    .with("in_real_terms")
                    .forEach(note -> rows.notes.ask(
                            false, note, "may say that inflation was taken off. Import the returns as earned."));
        }
        series.own()
                .and(rows.titles.with("rolling"))
                .stopFor("several_years", "is of several years. Import the returns of single years.");
        if (given != Content.CUMULATIVE) {
            String fix =
                    "says that the returns add up over the years. If those of every column do, pass --cumulative; to leave out this one, "
                            + column.flag("--ignore") + ".";
            all.stopFor("cumulative", fix);
            series.own().stopFor("since_launch", fix);
            rows.footnotes.stopFor("all_cumulative", fix);
        }
        if (finer && !series.own().with("twelve_months").isEmpty()) {
            return Content.TRAILING;
        } else if (finer && given == Content.COMPOUND) {
            all.stopFor(
                    "for_a_year",
                    "says that each is a year's. For the twelve months to each date, pass --trailing in place of --compound.");
        } else if (finer && given == Content.PRICES) {
            throw series.refuse(
                    "is a rate, but not of a year. Give the price index, or pass " + column.flag("--ignore") + ".");
        }
        List<BigDecimal> levels = series.asLevels();
        if (column.unit == null
                && levels.size() > 2
                && series.isSteady(0.55, 1.5)
                && Collections.min(levels).doubleValue() > 50) {
            askWhetherIndex(series, true, "may be a level or a return.");
        }
        return given == Content.PRICES ? Content.YEARLY : given;
    }

    /** A column called CPI holds the index as often as its change. */
    private static boolean isIndex(Series series, Content given) {
        Column column = series.column();
        List<BigDecimal> levels = series.asLevels();
        if (levels.isEmpty() || (column.unit != null && !column.unitSaved)) {
            return column.unit == Unit.INDEX;
        }
        double highest = Collections.max(levels).doubleValue();
        boolean several = levels.size() > 1 && !series.percent();
        boolean steady = series.isSteady(0.85, 1.3);
        if (column.unit != null) {
            boolean unlike = column.unit == Unit.INDEX ? !series.isSteady(0.85, 2) : steady && highest > 50;
            if (unlike || (column.unit == Unit.INDEX && highest < 25)) {
                askWhetherIndex(series, unlike, "does not bear out the mapping, which says " + column.unit + ".");
            }
            return column.unit == Unit.INDEX;
        }
        boolean named = column.header.key().endsWith("index");
        boolean prices = given == Content.PRICES;
        if (Names.saysPercent(column.header.text())) {
            return false;
        } else if (steady
                ? highest > (prices ? 25 : 100) || (named && (several || highest > 25))
                : prices && named && series.isSteady(1, 100)) {
            return true;
        }
        boolean small = prices && several && highest >= 1 && series.own().reading().mapping.scale == null;
        boolean likely = column.header.key().contains("inflation") ? highest > 25 && several : highest > 25 || small;
        if (likely || (named && several && series.isSteady(1, 100))) {
            askWhetherIndex(series, steady, "may be a price index or a rate.");
        }
        return false;
    }

    private static void askWhetherIndex(Series series, boolean stops, String reason) {
        Column column = series.column();
        String fix = " Pass " + column.flag("--unit", Unit.INDEX) + " or " + column.flag("--unit", Unit.PERCENT) + ".";
        series.own().reading().ask(stops, series.points().get(0).cell().note(reason + fix));
    }

    /** In words. */
    static String describe(Content content) {
        return switch (content) {
            case YEARLY -> "each a year's";
            case COMPOUND -> "each of its own period, compounded over the year";
            case TRAILING -> "each of the twelve months to its date, taken at the year end";
            case CUMULATIVE -> "each since one start, as growth from year end to year end";
            case PRICES -> "as levels, and their change from year end to year end";
        };
    }
}
