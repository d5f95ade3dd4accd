package advisor.advice;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MenusTest {
    /** A menu's rows can take 40 MB, so a fund cannot afford them for each profile and year. */
    @Test
    void everyRiskProfileAndYearSharesOneSetOfRows() {
        Fund fund = Fund.of("f", "cash", "shares");
        History history = History.EMPTY.plus(IntStream.range(2010, 2020)
                .boxed()
                .flatMap(year -> Stream.of(
                        new Figure(year, "cash", 0, new BigDecimal("0.02")),
                        new Figure(year, "shares", 0, new BigDecimal(year % 2 == 0 ? "-0.1" : "0.2"))))
                .toList());
        Basics basics = new Basics(fund, history, Engine.CURRENT, 0);
        Menu whole = basics.menus(2020, null).all();
        Menu capped = basics.menus(2021, new BigDecimal("0.08")).all();

        assertThat(capped.size()).isBetween(2, whole.size() - 1);
        assertThat(capped.market().growth(1)).isSameAs(whole.market().growth(1));
        assertThat(capped.market().with(whole.market().growth(0)).growth(1))
                .isSameAs(whole.market().growth(1));
    }
}
