package advisor.advice;

import advisor.input.BadInput;
import advisor.input.Checks;
import advisor.input.Personal;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/** Where a balance's date lies in a fund's years. No message here gives the date: they go into rejections. */
public final class DatedBalance {
    private DatedBalance() {}

    /** The last year that ended on or before that day. */
    static int yearOf(Fund fund, LocalDate date) {
        int year = date.getYear() <= Checks.FIRST_YEAR || date.getYear() > Checks.LAST_YEAR ? 0 : date.getYear();
        if (year == 0) {
            throw Personal.refusal("balanceDate");
        }
        return date.isBefore(fund.endOf(year)) ? year - 1 : year;
    }

    /** With the year that it left to be found from its date. */
    static Statement complete(Fund fund, Statement statement) {
        LocalDate date = statement.account().balanceDate();
        if (date == null) {
            return statement;
        }
        int year = yearOf(fund, date);
        if (statement.asOfYear() != Statement.NO_YEAR && statement.asOfYear() != year) {
            throw new BadInput(
                    "balanceDate",
                    "is outside the year after asOfYear: it must be from %s to the day before %s. Correct it, or leave asOfYear out."
                            .formatted(fund.endOf(statement.asOfYear()), fund.endOf(statement.asOfYear() + 1)));
        }
        return statement.asOfYear() == year ? statement : statement.with(draft -> draft.asOfYear = year);
    }

    /** From the end of {@code asOfYear} to the balance's date; 0 with none. */
    public static int daysIn(Fund fund, Statement statement) {
        LocalDate date = statement.account().balanceDate();
        return date == null ? 0 : (int) ChronoUnit.DAYS.between(fund.endOf(statement.asOfYear()), date);
    }

    /** The share of the year after {@code asOfYear} that is still to come. */
    static BigDecimal stillToCome(Fund fund, Statement statement) {
        int gone = daysIn(fund, statement);
        if (gone == 0) {
            return BigDecimal.ONE;
        }
        long days = ChronoUnit.DAYS.between(fund.endOf(statement.asOfYear()), fund.endOf(statement.asOfYear() + 1));
        return BigDecimal.valueOf(days - gone).divide(BigDecimal.valueOf(days), MathContext.DECIMAL128);
    }

    public static void checkNotAfter(LocalDate today, @Nullable LocalDate date) {
        if (date != null && date.isAfter(today)) {
            throw new BadInput(
                    "balanceDate",
                    "is in the future (UTC). Give the day on which the balance stood, and check its year.");
        }
    }
}
