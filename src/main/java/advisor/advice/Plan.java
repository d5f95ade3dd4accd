package advisor.advice;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A statement with all that it leaves to the fund filled in. The model reads this, and never a statement.
 *
 * @param held in proportion to the weights held, by option
 * @param cap the highest volatility allowed
 */
public record Plan(
        int asOfYear,
        BigDecimal balance,
        BigDecimal target,
        int retirementYear,
        Criterion criterion,
        Contributions contributions,
        List<BigDecimal> held,
        @Nullable BigDecimal cap) {

    public static Plan of(Fund fund, Statement statement) {

        Contributions contributions = new Contributions(
                statement.contribution(),
                BigDecimal.ONE.add(
                        Objects.requireNonNullElse(statement.contributionGrowth(), fund.contributionGrowth())),
                statement.contributions(),
                fund.contributionTax());
        boolean withdraws = contributions.withdrawsWithin(statement.retirementYear() - statement.asOfYear());
        String profile = statement.riskProfile();
        return new Plan(
                statement.asOfYear(),
                statement.balance(),
                statement.target(),
                statement.retirementYear(),
                Objects.requireNonNullElse(
                        statement.criterion(), withdraws ? Criterion.AT_RETIREMENT : fund.criterion()),
                contributions,
                held(fund, statement.allocation() == null ? fund.defaultAllocation() : statement.allocation()),
                profile == null ? null : fund.riskProfiles().get(profile));
    }

    public int years() {
        return retirementYear - asOfYear;
    }

    private static List<BigDecimal> held(Fund fund, @Nullable Allocation held) {
        BigDecimal[] parts = new BigDecimal[fund.options().size()];
        Arrays.setAll(
                parts,
                j -> held == null
                        ? BigDecimal.ONE
                        : held.weight(fund.options().get(j).id()));
        return List.of(parts);
    }
}
