package advisor.advice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import advisor.json.CaseJson;
import advisor.json.Json;
import advisor.json.Resources;
import advisor.solver.Solver;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The shipped rules and tables give the figures that their countries publish. */
class PublishedRulesTest {
    /** Services Australia's cut-off points from 20 September 2025. The law steps by 250 a person, where the rules taper smoothly. */
    @ParameterizedTest
    @CsvSource({"false, true, 714500", "false, false, 972500", "true, true, 1074000", "true, false, 1332000"})
    void theAgePensionEndsAtThePublishedAssets(boolean couple, boolean homeowner, int cutOff) {
        Income income = income("au-2025", 60_000, draft -> {
            draft.homeowner = homeowner;
            draft.partner = couple ? Partner.of(LocalDate.of(1955, 1, 1)) : null;
        });
        int step = couple ? 500 : 250;

        assertThat(income.sources(0, BigDecimal.valueOf(cutOff - step - 1)).pension())
                .isPositive();
        assertThat(income.sources(0, BigDecimal.valueOf(cutOff + step)).pension())
                .isZero();
    }

    /** 1,178.70 a fortnight for one person, and 1,777.00 for a couple. */
    @ParameterizedTest
    @CsvSource({"false, 1178.70", "true, 1777.00"})
    void theFullAgePensionIsThePublishedRate(boolean couple, double fortnight) {
        Income income = income(
                "au-2025", 60_000, draft -> draft.partner = couple ? Partner.of(LocalDate.of(1955, 1, 1)) : null);

        assertThat(income.sources(0, BigDecimal.valueOf(100_000)).pension().doubleValue())
                .isCloseTo(26 * fortnight, within(0.005));
    }

    /** 20% of what exceeds 12,570; then 40% from 50,270; and 60% from 100,000, where the allowance is withdrawn. */
    @ParameterizedTest
    @CsvSource({"35000, 4486", "60000, 11432", "110000, 33432"})
    void ukIncomeTaxIsThePublishedAmount(int taxable, double tax) {
        BigDecimal besidesThePension = BigDecimal.valueOf(taxable).subtract(new BigDecimal("12547.60"));
        Income income =
                income("uk-2026", 1, draft -> draft.otherIncome = List.of(new OtherIncome(besidesThePension, 0)));

        assertThat(income.sources(0, BigDecimal.ZERO).tax().doubleValue()).isCloseTo(tax, within(0.005));
    }

    /** Australian Life Tables 2020-22, before any improvement. One who dies in a year is taken to live half of it. */
    @ParameterizedTest
    @CsvSource({"MALE, 20.30", "FEMALE, 22.90"})
    void lifeExpectancyAt65IsThePublishedOne(Sex sex, double years) {
        Retirement rules = new Retirement(65, null, null, List.of(), null, LifeTable.named("au-alt-2020-22"), null);

        double[] alive =
                Lives.ofOne(new Mortality(rules).of(1960, sex, 2025, 1)).alive();

        assertThat(DoubleStream.of(alive).sum() - 0.5).isCloseTo(years, within(0.01));
    }

    @Test
    void theBuiltInImprovementIsThePublishedOne() {
        Improvement built = Improvement.named("au-alt-2020-22");
        List<String> rows = Resources.text("/life/improvement-au-alt-2020-22.csv")
                .lines()
                .skip(1)
                .toList();

        assertThat(built.male()).hasSameSizeAs(rows);
        for (String row : rows) {
            String[] cells = row.split(",");
            // The year that follows the end of 2022 is two after the table's.
            assertThat(built.factor(Integer.parseInt(cells[0]), Sex.MALE, 2022))
                    .isCloseTo(Math.pow(1 - Double.parseDouble(cells[1]), 2), within(1e-15));
            assertThat(built.factor(Integer.parseInt(cells[0]), Sex.FEMALE, 2021))
                    .isEqualTo(1 - Double.parseDouble(cells[2]));
        }
    }

    /** Of a retired person of 70, in a fund that has only these rules. */
    private static Income income(String rules, int income, Consumer<Statement.Draft> change) {
        ObjectNode json = Cases.json("retiree").deepCopy();
        ((ObjectNode) json.get("fund")).remove("retirement");
        json.set("fund", Json.merged(json.get("fund"), Json.parse(Resources.text("/rules/" + rules + ".json"))));
        json.set(
                "member",
                Json.parse("{\"asOfYear\": 2025, \"birthDate\": \"1955-01-01\", \"balance\": 0, \"income\": " + income
                        + "}"));
        Case of = CaseJson.read(json);
        return (Income)
                of.advisor(new Solver(0)).position(of.statement().with(change)).goal();
    }
}
