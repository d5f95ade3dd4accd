package advisor.service.recommendation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import advisor.advice.Advice;
import advisor.json.Json;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DifferenceTest {
    private static final Advice BEFORE = advice("AT_RISK", "0.5", "{\"a\": 1}", 100);

    @Test
    void aNewOptionThatIsNotAdvisedIsNoChange() {
        Difference same = Difference.of("m", BEFORE, advice("AT_RISK", "0.5000", "{\"a\": 1.0, \"b\": 0}", 100));

        assertThat(same.members()).isOne();
        assertThat(same.statusChanged() + same.allocationChanged() + same.balanceChanged())
                .isZero();
        assertThat(same.examples()).isEmpty();
    }

    @Test
    void countsAndExtremesAddUp() {
        Difference sum = Difference.of("up", BEFORE, advice("ON_TRACK", "0.8", "{\"b\": 1}", 100))
                .plus(Difference.of("down", BEFORE, advice("AT_RISK", "0.4", "{\"a\": 1}", 90)))
                .plus(Difference.of("retired", BEFORE, advice("RETIRED", "null", "null", 100)));

        assertThat(List.of(sum.members(), sum.statusChanged(), sum.allocationChanged(), sum.balanceChanged()))
                .containsExactly(3L, 2L, 2L, 1L);
        assertThat(List.of(sum.chanceRose(), sum.chanceFell())).containsExactly(1L, 1L);
        assertThat(sum.largestRise()).isEqualByComparingTo("0.3");
        assertThat(sum.largestFall()).isEqualByComparingTo("0.1");
        assertThat(sum.meanChange()).isEqualByComparingTo("0.0667");
        assertThat(sum.transitions()).containsOnly(entry("AT_RISK -> ON_TRACK", 1L), entry("AT_RISK -> RETIRED", 1L));
        assertThat(Json.read(Json.write(sum), Difference.class)).isEqualTo(sum);
    }

    @Test
    void theExamplesAreTheFiveLargestChangesHoweverTheFundIsCut() {
        List<Difference> each = Stream.of("0.51", "0.1", "0.6", "0.4", "0.9", "0.52", "0.7")
                .map(chance -> Difference.of(chance, BEFORE, advice("AT_RISK", chance, "{\"a\": 1}", 100)))
                .toList();

        Difference forwards = each.stream().reduce(Difference.NONE, Difference::plus);

        assertThat(forwards.examples())
                .extracting(Difference.Example::member)
                .containsExactly("0.1", "0.9", "0.7", "0.4", "0.6");
        assertThat(each.stream().reduce(Difference.NONE, (sum, one) -> one.plus(sum)))
                .isEqualTo(forwards);
    }

    /** It is stored, so a new release must give the same text for the same figures. */
    @Test
    void aRetiredMembersFiguresKeepTheirReleasedText() {
        assertThat(AdviceColumns.retired(advice("RETIRED", "null", "null", 100)))
                .isEqualTo("2023 100.00 reported 200.00 first-hit real");
        assertThat(AdviceColumns.retired(BEFORE)).isNull();
    }

    private static Advice advice(String status, String chance, String allocation, int balance) {
        return Json.read("""
                {"year": 2023, "yearsRemaining": 0, "status": "%s", "probability": %s, "allocation": %s,
                 "balance": %d.00, "balanceSource": "reported", "target": 200.00, "criterion": "first-hit",
                 "basis": "real", "validUntil": "2024-12-31"}""".formatted(status, chance, allocation, balance), Advice.class);
    }
}
