package advisor.advice;

import java.util.Optional;

/** Finds the fields that came with engine 3. */
final class LaterFields {
    private LaterFields() {}

    static Optional<String> of(Statement statement) {
        return statement
                .account()
                .firstField()
                .or(statement.household()::firstField)
                .or(() -> OtherIncome.laterField(statement.otherIncome()))
                .or(() -> first("plan", statement.plan() != null));
    }

    static Optional<String> of(Fund fund) {
        FundTerms terms = fund.terms();
        return first("charges", terms.charges().signum() > 0)
                .or(() -> first("mayKeep", terms.mayKeep()))
                .or(() -> first("levers", !terms.levers().equals(LeverLimits.NONE)))
                .or(() -> first("disclosure", terms.disclosure() != null))
                .or(() -> Optional.ofNullable(fund.retirement())
                        .flatMap(LaterFields::of)
                        .map(field -> "retirement." + field));
    }

    private static Optional<String> of(Retirement retirement) {
        HouseholdRules rules = retirement.household();
        return first("pension", rules.pension() != null)
                .or(() -> first("tax", rules.tax() != null))
                .or(() -> first("minimumDraw", !rules.minimumDraw().isEmpty()))
                .or(() -> first("improvement", rules.improvement() != null))
                .or(() -> first("wageGrowth", rules.wageGrowth().signum() > 0))
                .or(() -> first("survivorShare", !rules.equals(HouseholdRules.NONE)))
                .or(() -> OtherIncome.laterField(retirement.otherIncome()));
    }

    private static Optional<String> first(String field, boolean used) {
        return used ? Optional.of(field) : Optional.empty();
    }
}
