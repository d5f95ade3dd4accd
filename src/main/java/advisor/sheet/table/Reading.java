package advisor.sheet.table;

import advisor.advice.Fund;
import advisor.input.BadInput;
import advisor.input.Checks;
import java.time.LocalDate;
import java.time.MonthDay;
import java.util.Collection;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * All that reading a file depends on, besides the file.
 *
 * @param fund the fund's definition, or null when there is no service to ask
 * @param today in UTC: a year that has not ended cannot be imported
 * @param notices told of whatever is assumed or left out
 */
public record Reading(
        String fundId, @Nullable Fund fund, Hints hints, LocalDate today, Consumer<String> notices, Mapping mapping) {

    public Reading(String fundId, Hints hints, LocalDate today, Consumer<String> notices) {
        this(fundId, null, hints, today, notices, new Mapping(null));
    }

    public Reading {
        Checks.id("--fund", fundId);
        MonthDay given = hints.yearEnd();
        if (fund != null && given != null && !given.equals(fund.yearEnd())) {
            throw new BadInput(
                    "--year-end",
                    "is %s, but the fund's year ends on %s. Leave it out, or change the fund's yearEnd."
                            .formatted(new YearEnd(given), new YearEnd(fund.yearEnd())));
        }
    }

    /** Null if neither the fund nor the user has said. */
    @Nullable
    public YearEnd yearEnd() {
        MonthDay day = fund == null ? hints.yearEnd() : fund.yearEnd();
        return day == null ? null : new YearEnd(day);
    }

    public boolean ignores(String name) {
        return hints.ignored().stream().anyMatch(ignored -> Names.fold(ignored).equals(Names.fold(name)));
    }

    public void notice(String text) {
        notices.accept(text);
    }

    /** Says once, of many things, that they were left out. */
    public void leftOut(String what, Collection<String> items) {
        if (!items.isEmpty()) {
            notice("Left out " + what + ": " + Names.some(items, 50) + ".");
        }
    }
}
