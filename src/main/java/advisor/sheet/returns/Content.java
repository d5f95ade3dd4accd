package advisor.sheet.returns;

import advisor.input.Spelling;
import advisor.sheet.table.Names;
import advisor.sheet.table.Notes;
import advisor.sheet.table.Unit;
import java.util.Collections;

/** What the figures of a series are. Only a flag or the file's own words make them anything but yearly returns. */
public enum Content {
    YEARLY_RETURNS("each a year's"),
    RETURNS_TO_COMPOUND("each of its own period, compounded over the year"),
    TRAILING("each of the twelve months to its date, taken at the year end"),
    CUMULATIVE("each since one start, as growth from year end to year end"),
    PRICES("as levels, and their change from year end to year end");

    private static final String A_YEAR =
            "trailing|rolling|\\b(1|one)[ -]?(y|yr|year)\\b|\\b12[ -]?m(o|th|onth)?s?\\b|yoy|year.o(n|ver).year|\\bytd|year.to.date";
    private static final String YEARS = "([2-9]|\\d\\d)[ -]?(y|yrs?|years?)\\b";
    private static final String ADDED_UP = "^(all )?(the )?(returns|figures|values) (shown )?are cumulative";

    final String words;

    Content(String words) {
        this.words = words;
    }

    /**
     * What one series is, in a file that is said to be this. Whatever else its notes might make of it is asked about.
     *
     * @param finer it has rows for parts of years, and none for a whole one
     */
    Content of(Series series, Notes titles, Notes footnotes, boolean finer) {
        Notes all = titles.and(series.own().cells());
        Notes general = all.and(footnotes.first("^\\W*(all )?(returns|figures|values)"));
        Unit unit = titles.reading().hints().unitOf(series.header());
        if (unit == Unit.INDEX || (series.isInflation() ? unit == null && isIndex(series, all) : this == PRICES)) {
            titles.reading().mapping().guessed("--unit", series.header() + "=index");
            return PRICES;
        }
        general.ask(
                "basis points|\\bbps?\\b(?<!\\d bp|\\d bps)|per mille|\\blog(arithmic)? returns?",
                "gives a unit that is neither percent nor fraction. Convert the figures.");
        if (!series.isInflation()) {
            all.ask(
                    "\\breal (annual |total |net )*(returns?|terms)|^\\(?real\\)?$|\\(real\\)|inflation.adjusted|(after|net of) inflation|excess returns?",
                    "says that something was taken off. Import the returns as earned, with inflation beside them.");
        }
        String several = "(rolling|trailing) %1$s|^returns? %1$s|^%1$s[ (]*(p\\.?a|annuali|returns?$)".formatted(YEARS);
        Notes spans = series.own().and(titles.first("rolling|trailing"));
        spans.ask(several, "is of several years. Import the returns of single years.");
        if (this != CUMULATIVE) {
            String fix = "says that the returns add up over the years. Pass --cumulative.";
            all.ask("(?<!non-|not )cumulative", fix);
            series.own().ask("since (launch|inception)", fix);
            footnotes.ask(ADDED_UP, fix);
        }
        if (finer && series.own().find(A_YEAR).isPresent()) {
            return TRAILING;
        }
        if (finer && this == RETURNS_TO_COMPOUND) {
            all.ask(
                    A_YEAR + "|annuali[sz]ed|\\bp\\.?a\\b|per annum",
                    "says that each is a year's, which must not be compounded. For the twelve months to each date, pass --trailing.");
        }
        if (finer && this == PRICES) {
            throw series.refuse("is a rate, but not of a year. Give the price index, or leave it out with --ignore.");
        }
        boolean steady = series.isSteady(0.55, 1.5) && series.asLevels().size() > 2;
        if (unit == null && steady && Collections.min(series.asLevels()).doubleValue() > 50) {
            throw series.refuse("may be a level or a return. Pass --prices, or --unit \"HEADER=index\" or =percent.");
        }
        return this == PRICES ? YEARLY_RETURNS : this;
    }

    /** A column called CPI holds the index as often as its change. */
    private boolean isIndex(Series series, Notes notes) {
        if (!series.isSteady(0.85, 1.3) || Names.saysPercent(series.header())) {
            return false;
        }
        double highest = Collections.max(series.asLevels()).doubleValue();
        String name = Names.key(series.header());
        boolean several = series.asLevels().size() > 1 && !series.percent();
        if (highest > (this == PRICES ? 25 : 100) || (name.endsWith("index") && (several || highest > 25))) {
            return true;
        }
        boolean small = this == PRICES
                && several
                && highest >= 1
                && notes.reading().hints().scale() == null;
        if (name.contains("inflation") ? highest > 25 && several : highest > 25 || small) {
            throw series.refuse("may be a price index or a rate. Pass --unit \"%s=index\", or =percent."
                    .formatted(Spelling.shorten(series.header())));
        }
        return false;
    }
}
