package advisor.outlook;

import advisor.advice.Advice;
import advisor.advice.BalanceSource;
import advisor.advice.Basis;
import advisor.advice.Contributions;
import advisor.advice.Criterion;
import advisor.advice.Fund;
import advisor.advice.Plan;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** What an outlook rests on, in plain words. */
final class Assumptions {
    static final String PAST = "The past may not repeat. The future can be worse than any year on record.";

    private Assumptions() {}

    static List<String> of(Fund fund, Plan plan, Advice advice, List<Integer> years) {
        List<String> lines = new ArrayList<>();
        BigDecimal halfLife = fund.halfLife();
        String weighed = halfLife == null
                ? "all equally likely"
                : "and a year counts half as much for every " + halfLife.toPlainString() + " years of its age";
        lines.add("Each future year is a repeat of one of the %s years of history from %s to %s, %s."
                .formatted(years.size(), years.get(0), years.get(years.size() - 1), weighed));
        lines.add("Years are independent: a bad year makes the next one neither better nor worse.");
        lines.add(
                fund.basis() == Basis.REAL
                        ? "Amounts are real: they are in the money of " + advice.year() + ", after inflation."
                        : "Amounts are nominal: inflation is not taken off, so they will buy less than they do today.");
        lines.add(fees(fund));
        lines.add((fund.contributionTax().signum() == 0
                        ? "No tax is taken from contributions."
                        : "A tax of " + percent(fund.contributionTax()) + " is taken from each contribution.")
                + " Tax on withdrawals is not counted.");
        lines.add(contributions(fund, plan.contributions()));
        if (advice.balanceSource() == BalanceSource.PROJECTED) {
            lines.add("The balance is an estimate: the statement of " + plan.asOfYear()
                    + ", carried through the actual returns since.");
        }
        lines.add(
                advice.criterion() == Criterion.FIRST_HIT
                        ? "Success is reaching the target at any year end up to retirement. The outlook then holds the"
                                + " least volatile allocation, and the balance can still fall back."
                        : "Success is having the target at the end of the retirement year.");
        if (advice.allocation() != null) {
            lines.add("The outlook assumes that the advice is followed anew every year, at no cost for switching.");
            lines.add("The advice seeks only the best chance of success. It takes more risk when behind, and ignores"
                    + " how far a miss falls short.");
        }
        lines.add(PAST);
        return lines;
    }

    private static String fees(Fund fund) {
        String fees = fund.options().stream()
                .filter(option -> option.fee().signum() > 0)
                .map(option -> Objects.requireNonNullElse(option.name(), option.id()) + " " + percent(option.fee()))
                .collect(Collectors.joining(", "));
        return fees.isEmpty()
                ? "No fees are taken beyond those already in the published returns."
                : "These yearly fees are taken, beyond any already in the published returns: " + fees + ".";
    }

    private static String contributions(Fund fund, Contributions contributions) {
        String paid = "Contributions are paid at the end of each year";
        BigDecimal growth = contributions.growth().subtract(BigDecimal.ONE);
        if (!contributions.isSteady()) {
            return paid + ", as the statement lists them.";
        }
        String beyond = fund.basis() == Basis.REAL ? " after inflation." : ".";
        return growth.signum() == 0
                ? paid + ", and stay the same" + beyond
                : paid + (growth.signum() > 0 ? ", and grow by " : ", and shrink by ") + percent(growth.abs())
                        + " a year" + beyond;
    }

    private static String percent(BigDecimal fraction) {
        return fraction.movePointRight(2).stripTrailingZeros().toPlainString() + "%";
    }
}
