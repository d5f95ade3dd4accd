package advisor.advice;

import java.math.BigDecimal;

/** The statement that a member could have sent at the end of the advice year. */
public final class RolledStatement {
    private final Position position;
    private final ResolvedStatement resolved;
    private final int past;

    private RolledStatement(Position position) {
        this.position = position;
        resolved = position.resolved();
        past = position.year() - resolved.asOfYear();
    }

    /** Their own, if it cannot be rolled forward. */
    public static Statement of(Statement statement, Position position) {
        ResolvedStatement resolved = position.resolved();
        if (position.missingData() != null
                || (resolved.bornIn() != null && resolved.age(position.year()) > Retirement.OLDEST)) {
            return statement;
        }
        Statement rolled = statement.with(new RolledStatement(position)::roll);
        // A withdrawal that is past may have decided the criterion.
        return ResolvedStatement.of(position.fund(), rolled).criterion() == resolved.criterion()
                ? rolled
                : rolled.with(draft -> draft.criterion = resolved.criterion());
    }

    private void roll(Statement.Draft draft) {
        draft.asOfYear = position.year();
        draft.balance = position.balance();
        draft.retirementYear = resolved.retirementYear();
        draft.retirementAge = null;
        draft.target = position.goal() instanceof Target target ? target.amount() : null;
        draft.income = draft.income == null ? null : today(draft.income);
        draft.lastSalary = draft.lastSalary == null ? null : today(draft.lastSalary);
        if (draft.otherIncome != null) {
            draft.otherIncome = draft.otherIncome.stream()
                    .map(other -> new OtherIncome(today(other.amount()), other.fromAge()))
                    .toList();
        }
        BigDecimal rise = BigDecimal.ONE.add(position.fund().contributionGrowth());
        Contributions paid = resolved.contributions();
        if (paid.listed() != null) {
            draft.contributions =
                    paid.listed().stream().skip(past).map(this::today).toList();
        } else if (draft.contribution != null
                || (past > 0 && draft.salary != null && rise.compareTo(paid.growth()) != 0)) {
            // Payments that have grown at another pace than the salary are no longer its share.
            draft.contribution = today(paid.gross(past));
            draft.contributionRate = null;
        }
        if (draft.salary != null) {
            // It has not grown since the last year of work.
            draft.salary = today(draft.salary.multiply(rise.pow(Math.max(0, Math.min(past, resolved.years() - 1)))));
        }
    }

    private BigDecimal today(BigDecimal amount) {
        return Rounding.cents(amount.multiply(position.prices()));
    }
}
