package advisor.advice;

import java.math.BigDecimal;
import java.util.stream.Stream;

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

    /** Their own, if it cannot be rolled forward. It has no plan: one that fits is in the position's figures already. */
    public static Statement of(Position position) {
        ResolvedStatement resolved = position.resolved();
        Statement statement = resolved.statement().planning(null);
        if (position.missingData() != null
                || Stream.of(resolved.bornIn(), resolved.partnerBornIn())
                        .anyMatch(born -> born != null && position.year() - born > Retirement.OLDEST)) {
            return statement;
        }
        Statement rolled = statement.with(new RolledStatement(position)::roll);
        // A withdrawal that is past may have decided the criterion.
        return ResolvedStatement.of(position.fund(), rolled).criterion() == resolved.criterion()
                ? rolled
                : rolled.with(draft -> draft.criterion = resolved.criterion());
    }

    private void roll(Statement.Draft draft) {
        Rise rise = position.rise();
        draft.asOfYear = position.year();
        draft.balance = position.balance();
        draft.retirementYear = resolved.retirementYear();
        draft.retirementAge = null;
        draft.target = position.goal() instanceof Target target ? target.amount() : null;
        draft.income = rise.byStandards(draft.income);
        draft.lastSalary = rise.byStandards(draft.lastSalary);
        draft.otherIncome = rise.byStandards(draft.otherIncome);
        draft.otherAssets = rise.byStandards(draft.otherAssets);
        draft.otherSavings = position.savings().other();
        draft.partner = draft.partner == null
                ? null
                : rise.partner(draft.partner, position.savings().partners());
        draft.balanceDate = position.balanceDate();
        draft.payment = resolved.pensionPayment() == null ? null : today(resolved.pensionPayment());
        if (draft.charges != null || resolved.charges().signum() > 0) {
            draft.charges = today(resolved.charges()
                    .multiply(resolved.contributions().growth().pow(past)));
        }
        BigDecimal salaryGrowth = BigDecimal.ONE.add(position.fund().contributionGrowth());
        Contributions paid = resolved.contributions();
        if (paid.listed() != null) {
            draft.contributions =
                    paid.listed().stream().skip(past).map(this::today).toList();
        } else if (draft.contribution != null
                || (past > 0 && draft.salary != null && salaryGrowth.compareTo(paid.growth()) != 0)) {
            // Payments that have grown at another pace than the salary are no longer its share.
            draft.contribution = today(paid.gross(past));
            draft.contributionRate = null;
        }
        draft.salary = rise.bySalaries(draft.salary);
        if (draft.salary != null && draft.target == null && position.yearsRemaining() == 0) {
            // With a salary, a later retirement age would send a retired member back to work.
            draft.lastSalary = draft.salary;
            draft.salary = null;
        }
    }

    private BigDecimal today(BigDecimal amount) {
        return Rounding.cents(amount.multiply(position.prices()));
    }
}
