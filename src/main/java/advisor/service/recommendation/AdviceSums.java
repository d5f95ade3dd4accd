package advisor.service.recommendation;

import advisor.advice.Advisor;
import advisor.advice.ResolvedStatement;
import advisor.report.Counter;
import advisor.report.Tally;
import advisor.service.recommendation.Recommendations.Stored;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The tally of some advice, with a fingerprint that tells which members and versions are in it. */
final class AdviceSums {
    private static final long PRIME = Integer.MAX_VALUE;
    private static final long OF_KEY = 1_103_515_245;
    private static final long OF_VERSION = 1_664_525;

    /** The same fingerprint in SQL, of rows with a {@code key} and a {@code version}. */
    static final String FINGERPRINT = "sum(%1$s * %1$s %% %2$d)"
            .formatted(
                    "((key %% %1$d * %2$d + version %% %1$d * %3$d) %% %1$d)".formatted(PRIME, OF_KEY, OF_VERSION),
                    PRIME);

    private final Tally added = new Tally();
    private final Map<Advisor, Counter> counters = new HashMap<>();
    long fingerprint;

    /** Whether it has advice whose statement may still come back after a restore, and would then count otherwise. */
    boolean unsure;

    void count(Stored stored, Advisor advisor, @Nullable ResolvedStatement resolved) {
        counters.computeIfAbsent(advisor, Counter::new)
                .count(stored.recommendation().advice(), resolved);
        long mixed =
                (stored.member() % PRIME * OF_KEY + stored.recommendation().version() % PRIME * OF_VERSION) % PRIME;
        fingerprint += mixed * mixed % PRIME;
        unsure |= stored.restored();
    }

    AdviceSums count(List<Cases.AdviceWithInputs> advice) {
        advice.forEach(each -> count(each.stored(), each.advisor(), each.resolved()));
        return this;
    }

    List<Tally.Sum> sums() {
        counters.values().forEach(counter -> added.add(counter.tally().sums()));
        counters.clear();
        return added.sums();
    }

    AdviceSums add(List<Tally.Sum> sums, long theirFingerprint) {
        added.add(sums);
        fingerprint += theirFingerprint;
        return this;
    }

    AdviceSums add(AdviceSums other) {
        return add(other.sums(), other.fingerprint);
    }

    AdviceSums subtract(AdviceSums other) {
        added.subtract(other.sums());
        fingerprint -= other.fingerprint;
        return this;
    }
}
