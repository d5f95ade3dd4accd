package advisor.outlook;

import static java.util.Objects.requireNonNull;

import advisor.advice.Advisor;
import advisor.advice.BalanceSource;
import advisor.advice.Basis;
import advisor.advice.Contributions;
import advisor.advice.Criterion;
import advisor.advice.Fund;
import advisor.advice.Guardrail;
import advisor.advice.Income;
import advisor.advice.Option;
import advisor.advice.Position;
import advisor.advice.ResolvedStatement;
import advisor.advice.Target;
import advisor.advice.Warning;
import advisor.input.Numbers;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What an outlook rests on, in plain words. */
final class Assumptions {
    static final String PAST = "The past may not repeat. The future can be worse than any year on record.";

    /** Medians closer than this are within the error of the projection. */
    private static final double NOTICEABLE = 1.02;

    static final String STRIVING = "The stated chance, and this outlook, take risks even where the target is out of"
            + " reach. The advice there is to keep what is held, which lowers the chance further.";

    static final String PLAN =
            "The member's own plan is counted. Its amounts keep up with inflation from the year in which"
                    + " it was saved. Until it is saved again, any savings in it earn nothing more and are not spent.";

    private Assumptions() {}

    static List<String> of(Advisor advisor, Position position) {
        List<Integer> years = advisor.outcomes().years();
        Fund fund = position.fund();
        ResolvedStatement resolved = position.resolved();
        List<String> lines = new ArrayList<>();
        BigDecimal halfLife = fund.halfLife();
        String weighed = halfLife == null
                ? "all equally likely"
                : "and a year counts half as much for every " + halfLife.toPlainString() + " years of its age";
        lines.add("Each future year is a repeat of one of the %s years of history from %s to %s, %s."
                .formatted(years.size(), years.get(0), years.get(years.size() - 1), weighed));
        expected(fund).ifPresent(lines::add);
        lines.add("Years are independent: a bad year makes the next one neither better nor worse.");
        lines.add(
                fund.basis() == Basis.REAL
                        ? "Amounts are real: they are in the money of " + position.year() + ", after inflation."
                        : "Amounts are nominal: inflation is not taken off, so they will buy less than they do today.");
        lines.add(fees(fund));
        lines.add((fund.contributionTax().signum() == 0
                        ? "No tax is taken from contributions."
                        : "A tax of " + Numbers.percent(fund.contributionTax()) + " is taken from each contribution.")
                + (position.goal() instanceof Income
                                && requireNonNull(fund.retirement()).household().tax() != null
                        ? ""
                        : " Tax on withdrawals is not counted."));
        if (position.goal() instanceof Target || position.yearsRemaining() > 0) {
            lines.add(contributions(fund, resolved.contributions()));
            if (resolved.charges().signum() > 0) {
                lines.add(charges(position));
            }
        }
        if (position.balanceDate() != null) {
            lines.add("The balance is that of " + position.balanceDate()
                    + ", so only the rest of this year's returns, payments and draws is still to come.");
        }
        if (position.balanceSource() == BalanceSource.PROJECTED) {
            lines.add("The balance is an estimate: the statement of " + position.reportedYear()
                    + ", carried through the actual returns since"
                    + (position.assumedDrawn() == null
                            ? "."
                            : ", less draws of " + Numbers.whole(position.assumedDrawn())
                                    + " that may not have been taken."));
        }
        if (position.goal() instanceof Income income) {
            lines.addAll(new IncomeAssumptions(position, income).lines());
        } else if (resolved.criterion() == Criterion.FIRST_HIT) {
            lines.add("Success is reaching the target at any year end up to retirement. The outlook then holds the"
                    + " least volatile allocation, and the balance can still fall back.");
        } else {
            lines.add("Success is having the target at the end of the retirement year.");
        }
        if (position.hasChoice()) {
            Warning.ofWithdrawals(position, advisor.menus(position))
                    .map(Warning::detail)
                    .ifPresent(lines::add);
            lines.add("The outlook assumes that the advice is followed anew every year, at no cost for switching.");
            if (fund.guardrails() != null) {
                Guardrail.Band band = Guardrail.Band.of(fund.guardrails(), position.yearsRemaining());
                lines.add(String.format(
                        Locale.ROOT,
                        "The fund's guardrails keep growth assets from %.0f%% to %.0f%% this year, or as near as the risk profile and the fund's allocations allow. The chance is the best within them.",
                        100 * band.min(),
                        100 * band.max()));
            }
            if (fund.switchHurdle().signum() > 0) {
                lines.add(
                        "A switch must be worth making: moving all savings must add " + points(fund.switchHurdle())
                                + " to the chance. The stated chance leaves out what staying put costs, and the yearly outlook counts it.");
            }
            lines.add("The advice seeks only the best chance of success. It takes more risk when behind, and ignores"
                    + " how far a miss falls short.");
        }
        lines.add(PAST);
        return lines;
    }

    /** What aiming at one chance costs a member who gets ahead, against the allowed alternative with the highest median. */
    static String price(BigDecimal median, Map.@Nullable Entry<BigDecimal, Outlook.Alternative> highest) {
        String habit = "When ahead, the advice gives up growth to protect the chance.";
        if (highest == null) {
            return habit;
        }
        return highest.getKey().doubleValue() <= NOTICEABLE * median.doubleValue()
                ? habit + " Here no simple alternative within the same limits has a much higher median."
                : "%s Its median final balance is %s, against %s for \"%s\"."
                        .formatted(
                                habit,
                                Numbers.whole(median),
                                Numbers.whole(highest.getKey()),
                                highest.getValue().label());
    }

    private static String charges(Position position) {
        ResolvedStatement resolved = position.resolved();
        BigDecimal next = resolved.charges()
                .multiply(resolved.contributions().growth().pow(position.year() - resolved.asOfYear()));
        return "Flat fees and premiums%s take %s in a year. They grow as contributions do, and stop at retirement."
                .formatted(
                        resolved.statement().account().payment() == null
                                ? ""
                                : ", with the payment that the member takes,",
                        Numbers.whole(next.multiply(position.prices())));
    }

    private static Optional<String> expected(Fund fund) {
        List<String> stated = new ArrayList<>();
        for (Option option : fund.options()) {
            if (option.expectedReturn() != null) {
                stated.add(option.label() + " " + Numbers.percent(option.expectedReturn()));
            }
        }
        return stated.isEmpty()
                ? Optional.empty()
                : Optional.of("Those years are shifted to the yearly returns that the fund expects, before fees"
                        + (fund.basis() == Basis.REAL ? " and after inflation: " : ": ") + String.join(", ", stated)
                        + ". These are the fund's view, and no promise.");
    }

    private static String points(BigDecimal chance) {
        return chance.movePointRight(2).stripTrailingZeros().toPlainString() + " points";
    }

    private static String fees(Fund fund) {
        String fees = fund.options().stream()
                .filter(option -> option.fee().signum() > 0)
                .map(option -> option.label() + " " + Numbers.percent(option.fee()))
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
                : paid + (growth.signum() > 0 ? ", and grow by " : ", and shrink by ") + Numbers.percent(growth.abs())
                        + " a year" + beyond;
    }
}
