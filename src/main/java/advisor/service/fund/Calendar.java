package advisor.service.fund;

import advisor.advice.DatedBalance;
import advisor.advice.Fund;
import advisor.advice.StatementEvent;
import advisor.input.BadInput;
import java.time.LocalDate;
import java.time.ZoneOffset;

/** The one place where the service's rules read the clock. */
public final class Calendar {
    private Calendar() {}

    public static LocalDate today() {
        return LocalDate.now(ZoneOffset.UTC);
    }

    /** The latest of the fund's years whose last day is over, in UTC. */
    public static int lastEnded(Fund fund) {
        LocalDate today = today();
        return today.isAfter(fund.endOf(today.getYear())) ? today.getYear() : today.getYear() - 1;
    }

    /** With its year filled in. Refuses a statement whose date is still to come, or whose year has not ended. */
    public static StatementEvent dated(Fund fund, StatementEvent sent) {
        DatedBalance.checkNotAfter(today(), sent.balanceDate());
        StatementEvent event = sent.in(fund);
        checkEnded(fund, "asOfYear", event.asOfYear());
        return event;
    }

    public static void checkEnded(Fund fund, String field, int year) {
        if (year > lastEnded(fund)) {
            throw new BadInput(
                    field,
                    "is %d, which has not ended: its last day is %s (UTC). The latest year that has is %d."
                            .formatted(year, fund.endOf(year), lastEnded(fund)));
        }
    }
}
