package advisor.advice;

import java.math.BigDecimal;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * What a member is told at the end of {@code year}.
 *
 * @param reason what is missing, for {@link Status#NEEDS_DATA}
 * @param allocation what to hold for the coming year, with a weight for every option in the fund's order
 * @param probability the best chance of success, to four decimals
 * @param target for an income goal, the least balance at retirement, or today once retired, that is on track
 * @param validUntil the end of the year advised on
 * @param move the share of savings that going to the allocation moves, to four decimals; engine 1 tells none
 * @param income a year, for an income goal, which alone has the fields from {@code phase} on
 * @param assumedDrawn the draws that rolling forward took from the balance, though no one may have made them
 * @param draw what a member who draws takes from the household's savings in a whole year; engines 1 and 2 tell none
 * @param balanceDate the day of a balance that stands later than the end of {@code year}
 * @param planSetAside why the member's plan was not used, if they have one that no longer fits
 */
public record Advice(
        int year,
        int yearsRemaining,
        Status status,
        @Nullable String reason,
        @Nullable Allocation allocation,
        @Nullable BigDecimal probability,
        BigDecimal balance,
        BalanceSource balanceSource,
        BigDecimal target,
        Criterion criterion,
        Basis basis,
        LocalDate validUntil,
        @Nullable BigDecimal move,
        @Nullable Phase phase,
        @Nullable BigDecimal income,
        @Nullable IncomeSource incomeSource,
        @Nullable BigDecimal assumedDrawn,
        @Nullable BigDecimal draw,
        @Nullable LocalDate balanceDate,
        @Nullable String planSetAside) {

    /** Advice that tells no draw. */
    public Advice(
            int year,
            int yearsRemaining,
            Status status,
            @Nullable String reason,
            @Nullable Allocation allocation,
            @Nullable BigDecimal probability,
            BigDecimal balance,
            BalanceSource balanceSource,
            BigDecimal target,
            Criterion criterion,
            Basis basis,
            LocalDate validUntil,
            @Nullable BigDecimal move,
            @Nullable Phase phase,
            @Nullable BigDecimal income,
            @Nullable IncomeSource incomeSource,
            @Nullable BigDecimal assumedDrawn) {
        this(
                year,
                yearsRemaining,
                status,
                reason,
                allocation,
                probability,
                balance,
                balanceSource,
                target,
                criterion,
                basis,
                validUntil,
                move,
                phase,
                income,
                incomeSource,
                assumedDrawn,
                null,
                null,
                null);
    }

    /** Advice on a target, that tells no move. */
    public Advice(
            int year,
            int yearsRemaining,
            Status status,
            @Nullable String reason,
            @Nullable Allocation allocation,
            @Nullable BigDecimal probability,
            BigDecimal balance,
            BalanceSource balanceSource,
            BigDecimal target,
            Criterion criterion,
            Basis basis,
            LocalDate validUntil) {
        this(
                year,
                yearsRemaining,
                status,
                reason,
                allocation,
                probability,
                balance,
                balanceSource,
                target,
                criterion,
                basis,
                validUntil,
                null,
                null,
                null,
                null,
                null);
    }
}
