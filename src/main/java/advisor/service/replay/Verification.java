package advisor.service.replay;

import advisor.advice.Advice;
import advisor.service.recommendation.Recommendations;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What recomputing stored advice found.
 *
 * @param checked recommendations that were recomputed
 * @param unverified those that cannot be: a later engine issued them, or a restore read them back from Kafka
 * @param mismatches the first few
 */
public record Verification(long checked, long mismatched, long unverified, List<Mismatch> mismatches) {
    public static final Verification NONE = new Verification(0, 0, 0, List.of());

    static final Verification MATCH = new Verification(1, 0, 0, List.of());
    static final Verification UNVERIFIED = new Verification(0, 0, 1, List.of());

    private static final int MOST_LISTED = 100;

    /** {@code stored} is null if the row cannot be read, and {@code recomputed} if its inputs cannot. */
    public record Mismatch(
            String member,
            long version,
            @Nullable Advice stored,
            @Nullable Advice recomputed) {}

    static Verification mismatch(Recommendations.Found row, @Nullable Advice stored, @Nullable Advice recomputed) {
        return new Verification(1, 1, 0, List.of(new Mismatch(row.member(), row.version(), stored, recomputed)));
    }

    public Verification plus(Verification other) {
        return new Verification(
                checked + other.checked,
                mismatched + other.mismatched,
                unverified + other.unverified,
                other.mismatches.isEmpty()
                        ? mismatches
                        : Stream.concat(mismatches.stream(), other.mismatches.stream())
                                .limit(MOST_LISTED)
                                .toList());
    }
}
