package advisor.outlook;

import static java.util.Objects.requireNonNull;

import advisor.advice.Household;
import advisor.advice.HouseholdRules;
import advisor.advice.Income;
import advisor.advice.LifeTable;
import advisor.advice.Pension;
import advisor.advice.Position;
import advisor.advice.Retirement;
import advisor.advice.Statement;
import advisor.input.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** What an income's outlook rests on, in plain words. */
final class IncomeAssumptions {
    private final Position position;
    private final Income goal;
    private final Retirement retirement;
    private final HouseholdRules rules;
    private final Statement statement;
    private final Household household;

    IncomeAssumptions(Position position, Income goal) {
        this.position = position;
        this.goal = goal;
        retirement = requireNonNull(position.fund().retirement());
        rules = retirement.household();
        statement = position.resolved().statement();
        household = statement.household();
    }

    List<String> lines() {
        List<String> lines = new ArrayList<>(List.of(success(), otherIncome(), pension()));
        if (rules.tax() != null) {
            lines.add(
                    "The income is what is left after tax. %s of each draw is taxable, and each person has an equal part."
                            .formatted(Numbers.percent(rules.tax().drawShare())));
        }
        if (!rules.minimumDraw().isEmpty()) {
            lines.add("A minimum share of savings must be drawn each year. What that takes beyond the need is spent.");
        }
        if (rules.wageGrowth().signum() > 0 && position.yearsRemaining() > 0) {
            lines.add(
                    "Living standards rise by %s a year above prices until retirement, and the income and the fund's rules keep up. Amounts are shown in today's living standards."
                            .formatted(Numbers.percent(rules.wageGrowth())));
        }
        lines.add(lifetimes());
        lines.add(
                household.partner() == null
                        ? "No partner's needs or savings are counted."
                        : "A partner is counted. After a death, the survivor keeps the savings and needs %s of the income."
                                .formatted(Numbers.percent(rules.survivorShare())));
        if (position.savings().total().compareTo(position.balance()) != 0) {
            lines.add("The household's savings of %s count as one sum, all invested as advised."
                    .formatted(Numbers.whole(position.savings().total())));
        }
        return lines;
    }

    private String success() {
        String source = switch (goal.source()) {
            case STATED -> statement.income() == null ? "which is what today's payment gives" : "as stated";
            case SALARY ->
                Numbers.percent(retirement.replacementRate()) + " of the final "
                        + (household.partner() == null ? "salary" : "salaries")
                        + (rules.tax() == null ? "" : ", less tax");
            case MINIMUM -> "which is only the fund's minimum" + (household.partner() == null ? "" : " for a couple");
        };
        String until = retirement.untilAge() != null
                ? "to age " + end()
                : household.partner() == null ? "for life" : "while either of the two lives";
        return "Success is an income of %s a year, %s, paid in full %s."
                .formatted(Numbers.whole(goal.amount()), source, until);
    }

    private String otherIncome() {
        String others = goal.otherIncome().stream()
                .filter(other -> other.untilAge() == null || other.untilAge() > goal.firstAge())
                .map(other -> Numbers.whole(other.amount())
                        + (other.fromAge() > goal.firstAge() ? " from age " + other.fromAge() : "")
                        + (other.untilAge() == null ? "" : " until age " + other.untilAge()))
                .collect(Collectors.joining(" and "));
        boolean alone = rules.pension() == null && household.partner() == null;
        return (others.isEmpty() ? "No other income" : "Other income of " + others)
                + (household.partner() == null
                        ? " is counted. "
                        : " is counted for the member. Any that the partner has is counted too. ")
                + (others.isEmpty() && alone ? "Savings pay all of it" : "Savings pay the rest")
                + ", at the start of each year, and all amounts keep up with inflation.";
    }

    private String pension() {
        Pension pension = rules.pension();
        if (pension == null) {
            return "No means test is counted.";
        }
        boolean tested = pension.applies(Pension.Terms::assets) || pension.applies(Pension.Terms::income);
        return "A state pension is paid from age " + pension.fromAge() + ", under today's rules."
                + (tested ? " A means test cuts it by savings and other income, so it rises as savings fall." : "")
                + (tested && pension.withoutHome().signum() > 0
                        ? household.homeowner() ? " The member is taken to own a home." : " The member owns no home."
                        : "");
    }

    private String lifetimes() {
        LifeTable table = retirement.lifeTable();
        if (table == null) {
            return "Nothing is planned from age " + end() + " on, and many people live longer.";
        }
        return "Lifetimes follow "
                + (table.name() == null ? "the fund's own life table" : "the life table " + table.name())
                + (rules.improvement() == null
                        ? ". Lives have been growing longer than such tables say, and that is not counted."
                        : ", and go on growing longer.");
    }

    private int end() {
        return goal.firstAge() + goal.lives().draws();
    }
}
