package advisor.outlook;

import advisor.advice.Advisor;
import advisor.advice.Income;
import advisor.advice.Lives;
import advisor.advice.OtherIncome;
import advisor.advice.Position;
import advisor.advice.Rounding;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What an outlook adds for an income goal. */
final class Lifetime {
    /** An income is found to within this share of itself. */
    private static final double FINE = 5e-4;

    private static final double MOST_MONEY = 1e12;

    private final Advisor advisor;
    private final Position position;
    private final Income goal;
    private final Lives lives;

    Lifetime(Advisor advisor, Position position, Income goal) {
        this.advisor = advisor;
        this.position = position;
        this.goal = goal;
        lives = goal.lives();
    }

    /** Null for one who has retired. */
    Outlook.@Nullable Income income(Balances atRetirement) {
        return position.yearsRemaining() == 0
                ? null
                : new Outlook.Income(
                        onTrackWith(atRetirement.low()),
                        onTrackWith(atRetirement.middle()),
                        onTrackWith(atRetirement.high()));
    }

    /** @param open the share that has paid every draw, today and at the end of each year */
    List<Outlook.Lasts> lasts(List<Double> open) {
        List<Outlook.Lasts> rows = new ArrayList<>();
        double[] alive = lives.alive();
        for (int k = 0; k < lives.draws(); k++) {
            rows.add(new Outlook.Lasts(
                    lives.firstAge() + k,
                    Rounding.fourDecimals(alive[k]),
                    Rounding.fourDecimals(open.get(position.yearsRemaining() + k))));
        }
        return rows;
    }

    Outlook.Drawing drawing() {
        return new Outlook.Drawing(
                lives.firstAge(),
                goal.otherIncome().stream()
                        .map(other -> new OtherIncome(
                                Rounding.cents(other.amount().multiply(goal.otherPrices())), other.fromAge()))
                        .toList(),
                goal.rules().untilAge() == null ? null : lives.firstAge() + lives.draws());
    }

    /** The highest income for which this balance at retirement is enough. */
    private BigDecimal onTrackWith(BigDecimal balance) {
        // Other income alone is certain, and no more than the whole balance can be drawn at first.
        double low = goal.otherAt(lives.firstAge()).doubleValue();
        double high = Math.min(low + balance.doubleValue(), MOST_MONEY);
        while (high - low > FINE * low + 0.01) {
            double middle = (low + high) / 2;
            if (advisor.target(position.towards(goal.of(BigDecimal.valueOf(middle))))
                            .compareTo(balance)
                    <= 0) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return Rounding.cents(low);
    }
}
