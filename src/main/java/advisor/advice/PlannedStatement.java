package advisor.advice;

import org.jspecify.annotations.Nullable;

/** A statement of the advice year with a plan as its patch. The plan's amounts are brought to that year's money. */
final class PlannedStatement {
    private PlannedStatement() {}

    /** Refuses what a what-if would. */
    static Statement of(Basics basics, Statement rolled, Plan plan) {
        Fund fund = basics.fund();
        Statement patched = rolled.with(draft -> patch(draft, plan));
        ResolvedStatement resolved = ResolvedStatement.of(fund, patched);
        if (patched.retirementYear() != rolled.retirementYear()) {
            resolved.checkNew();
        }
        int year = rolled.asOfYear();
        if (plan.asOfYear() == Statement.NO_YEAR || plan.asOfYear() >= year) {
            return patched;
        }
        Rise rise = Rise.of(
                fund,
                plan.asOfYear(),
                year,
                resolved.retirementYear(),
                basics.returns().prices(plan.asOfYear(), year));
        return rolled.with(draft -> patch(draft, risen(plan, rise)));
    }

    /** Savings earn nothing and are not spent, since the fund never sees them: they only keep up with prices. */
    private static Plan risen(Plan plan, Rise rise) {
        Partner partner = plan.partner();
        return new Plan(
                Statement.NO_YEAR,
                plan.retirementAge(),
                plan.retirementYear(),
                rise.byStandards(plan.income()),
                rise.byPrices(plan.target()),
                plan.riskProfile(),
                rise.byStandards(plan.otherIncome()),
                plan.homeowner(),
                rise.byPrices(plan.otherSavings()),
                rise.byStandards(plan.otherAssets()),
                partner == null ? null : rise.partner(partner, rise.byPrices(partner.balance())),
                plan.removed());
    }

    private static void patch(Statement.Draft draft, Plan plan) {
        // A rolled statement has its retirement year, which would win over an age.
        if (plan.retirementYear() != null) {
            draft.retirementYear = plan.retirementYear();
            draft.retirementAge = null;
        } else if (plan.retirementAge() != null || plan.removed().contains("retirementYear")) {
            draft.retirementYear = Statement.NO_YEAR;
        }
        if (plan.target() != null) {
            draft.income = null;
        }
        if (plan.income() != null) {
            draft.target = null;
            draft.criterion = null;
        }
        draft.retirementAge = field(plan, "retirementAge", plan.retirementAge(), draft.retirementAge);
        draft.income = field(plan, "income", plan.income(), draft.income);
        draft.target = field(plan, "target", plan.target(), draft.target);
        draft.riskProfile = field(plan, "riskProfile", plan.riskProfile(), draft.riskProfile);
        draft.otherIncome = field(plan, "otherIncome", plan.otherIncome(), draft.otherIncome);
        draft.homeowner = !Boolean.FALSE.equals(field(plan, "homeowner", plan.homeowner(), draft.homeowner));
        draft.otherSavings = field(plan, "otherSavings", plan.otherSavings(), draft.otherSavings);
        draft.otherAssets = field(plan, "otherAssets", plan.otherAssets(), draft.otherAssets);
        draft.partner = field(plan, "partner", plan.partner(), draft.partner);
    }

    private static <T> @Nullable T field(Plan plan, String name, @Nullable T planned, @Nullable T stated) {
        return planned != null || plan.removed().contains(name) ? planned : stated;
    }
}
