package advisor.advice;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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
        draft.asOfYear = position.year();
        draft.balance = position.balance();
        draft.retirementYear = resolved.retirementYear();
        draft.retirementAge = null;
        draft.target = position.goal() instanceof Target target ? target.amount() : null;
        draft.income = risen(draft.income);
        draft.lastSalary = risen(draft.lastSalary);
        draft.otherIncome = risen(draft.otherIncome);
        draft.otherAssets = risen(draft.otherAssets);
        draft.otherSavings = position.savings().other();
        draft.partner = draft.partner == null ? null : rolled(draft.partner);
        draft.balanceDate = position.balanceDate();
        draft.payment = resolved.pensionPayment() == null ? null : today(resolved.pensionPayment());
        if (draft.charges != null || resolved.charges().signum() > 0) {
            draft.charges = today(resolved.charges()
                    .multiply(resolved.contributions().growth().pow(past)));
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
        draft.salary = grown(draft.salary);
        if (draft.salary != null && draft.target == null && position.yearsRemaining() == 0) {
            // With a salary, a later retirement age would send a retired member back to work.
            draft.lastSalary = draft.salary;
            draft.salary = null;
        }
    }

    private Partner rolled(Partner partner) {
        return new Partner(
                partner.birthDate(),
                partner.sex(),
                position.savings().partners(),
                grown(partner.salary()),
                risen(partner.lastSalary()),
                partner.contributionRate(),
                partner.retirementAge(),
                risen(partner.otherIncome()));
    }

    /** A salary has not grown since the member's last year of work. */
    private @Nullable BigDecimal grown(@Nullable BigDecimal salary) {
        BigDecimal rise = BigDecimal.ONE.add(position.fund().contributionGrowth());
        return salary == null
                ? null
                : today(salary.multiply(rise.pow(Math.max(0, Math.min(past, resolved.years() - 1)))));
    }

    private @Nullable List<OtherIncome> risen(@Nullable List<OtherIncome> incomes) {
        return incomes == null
                ? null
                : incomes.stream()
                        .map(each -> each.of(requireNonNull(risen(each.amount()))))
                        .toList();
    }

    private @Nullable BigDecimal risen(@Nullable BigDecimal amount) {
        return amount == null ? null : Rounding.cents(amount.multiply(position.standards()));
    }

    private BigDecimal today(BigDecimal amount) {
        return Rounding.cents(amount.multiply(position.prices()));
    }
}
