package advisor.advice;

import advisor.input.BadInput;
import advisor.input.Checks;
import advisor.input.MemberKey;
import java.time.Instant;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * A statement as it is sent: whose it is, and whether it counts.
 *
 * @param asOfYear {@link Statement#NO_YEAR} until it is found from {@code balanceDate}, by {@link #in}
 * @param revision null takes the next one for its year
 * @param statedAt when the sender made it. Of a year's statements with no revision, the latest stands
 * @param statement the figures, which one that closes or withdraws may leave out
 */
public record StatementEvent(
        String fund,
        String member,
        int asOfYear,
        @Nullable LocalDate balanceDate,
        @Nullable Integer revision,
        @Nullable Instant statedAt,
        boolean closed,
        boolean withdrawn,
        @Nullable Statement statement) {

    /** Leaves room for the revisions that follow an explicit one. */
    private static final int HIGHEST_REVISION = 2_000_000_000;

    public StatementEvent {
        Checks.id("fund", fund);
        Checks.id("member", member);
        if (asOfYear != Statement.NO_YEAR || balanceDate == null) {
            Checks.year("asOfYear", asOfYear);
        }
        if (revision != null && Checks.atLeast("revision", revision, 0) > HIGHEST_REVISION) {
            throw new BadInput("revision", "is above the limit of " + HIGHEST_REVISION + ".");
        }
    }

    /** With its year, which only the fund's year end can tell from a date. */
    public StatementEvent in(Fund of) {
        if (balanceDate == null) {
            return this;
        }
        return new StatementEvent(
                fund,
                member,
                asOfYear == Statement.NO_YEAR ? DatedBalance.yearOf(of, balanceDate) : asOfYear,
                balanceDate,
                revision,
                statedAt,
                closed,
                withdrawn,
                statement == null ? null : DatedBalance.complete(of, statement));
    }

    public MemberKey key() {
        return new MemberKey(fund, member);
    }

    /** The figures, for advice that is asked for directly. */
    public Statement toAdviseOn() {
        if (statement == null || closed || withdrawn) {
            throw new BadInput(closed ? "closed" : "withdrawn", "is true, so there is nothing to advise on.");
        }
        return statement;
    }

    public static StatementEvent of(String fund, String member, Statement statement) {
        return new StatementEvent(
                fund,
                member,
                statement.asOfYear(),
                statement.account().balanceDate(),
                null,
                null,
                false,
                false,
                statement);
    }
}
