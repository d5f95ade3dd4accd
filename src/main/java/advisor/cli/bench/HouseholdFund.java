package advisor.cli.bench;

import static java.util.Objects.requireNonNull;

import advisor.advice.Allocation;
import advisor.advice.Fund;
import advisor.advice.Partner;
import advisor.advice.Performance;
import advisor.advice.Rounding;
import advisor.advice.Sex;
import advisor.advice.Statement;
import advisor.json.FundJson;
import advisor.json.Json;
import advisor.json.Resources;
import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.SplittableRandom;

/** A sample fund with a means-tested pension, whose returns and members are made up. */
public final class HouseholdFund {
    private static final JsonNode SAMPLE = Json.parse(Resources.text("/data/household-sample.json"));

    public static final Fund FUND = FundJson.read(SAMPLE.path("fund"), null);
    static final String NAME = SAMPLE.path("name").asText();
    static final String ABOUT = SAMPLE.path("about").asText();

    private static final long SEED = 19_920_701;

    /** Members mostly hold one ready-made option. */
    private static final List<Allocation> HELD = requireNonNull(FUND.ladder());

    private HouseholdFund() {}

    public static List<Performance> history() {
        return Workload.history(SAMPLE.path("returns").asText());
    }

    static boolean hasPartner(int number) {
        return number % 2 == 0;
    }

    /**
     * The demo's person, in a household. Half have a partner, a quarter rent, a third have a balance of mid-year, and most of
     * those who draw take a payment.
     */
    public static Statement statement(int number) {
        SplittableRandom random = new SplittableRandom(SEED + number);
        Statement person = DemoFund.person(number);
        LocalDate born = requireNonNull(person.birthDate());
        double balance = person.balance().doubleValue();
        return person.with(draft -> {
            draft.riskProfile = null;
            draft.contributionRate =
                    draft.contributionRate == null ? null : draft.contributionRate.max(FUND.contributionRate());
            draft.allocation = HELD.get(random.nextInt(1, HELD.size()));
            draft.homeowner = random.nextInt(4) > 0;
            draft.otherSavings = random.nextInt(3) == 0 ? BigDecimal.valueOf(1000L * random.nextInt(100)) : null;
            draft.balanceDate =
                    random.nextInt(3) == 0 ? FUND.endOf(draft.asOfYear).plusDays(random.nextInt(1, 365)) : null;
            if (draft.salary == null && random.nextInt(4) > 0) {
                draft.payment = Rounding.cents(balance * random.nextDouble(0.05, 0.1));
            }
            if (hasPartner(number)) {
                LocalDate partners = born.plusDays(random.nextInt(-2500, 2500));
                BigDecimal salary = BigDecimal.valueOf(100L * random.nextInt(300, 1200));
                boolean works = draft.asOfYear - partners.getYear() < 65;
                draft.partner = new Partner(
                        partners,
                        draft.sex == Sex.MALE ? Sex.FEMALE : Sex.MALE,
                        Rounding.cents(balance * random.nextDouble(0.2, 1)),
                        works ? salary : null,
                        works ? null : salary,
                        null,
                        null,
                        null);
            }
        });
    }
}
