package advisor.report;

import advisor.advice.Advisor;
import advisor.advice.Position;
import advisor.advice.Rounding;
import advisor.outlook.Strategy;
import advisor.solver.Chances;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The chance of members who keep what they hold for good.
 *
 * @param sample how many were worked out
 * @param margin of {@code onTrack}, either way, at 95% confidence; 0 if no one is left out
 * @param onTrack their share whose chance is at least the fund's threshold
 */
public record AsInvested(
        int sample,
        BigDecimal margin,
        @Nullable BigDecimal onTrack,
        @Nullable BigDecimal meanProbability) {
    /** So many members are worked out, which gives a margin of five points at most. */
    public static final int SAMPLE = 400;

    private static final double Z = 1.96;

    /** What one member comes to. */
    public record Kept(double chance, boolean onTrack) {
        /** None for a member who has no choice, or whose figures throw an error: that must not cost the others their report. */
        public static Optional<Kept> of(Advisor advisor, Position position) {
            try {
                return Optional.of(position)
                        .filter(Position::hasChoice)
                        .map(choice -> Strategy.chanceAsHeld(advisor, choice))
                        .map(chance -> new Kept(
                                chance, chance >= advisor.fund().onTrack().doubleValue() - Chances.SLACK));
            } catch (RuntimeException failure) {
                return Optional.empty();
            }
        }
    }

    /** Of a share, from a sample of so many out of all. It is Agresti and Coull's, which stays honest when none or all are on track. */
    public static BigDecimal margin(long onTrack, long size, long all) {
        double share = (onTrack + Z * Z / 2) / (size + Z * Z);
        double unseen = size >= all ? 0 : 1 - (double) size / all;
        return Rounding.fourDecimals(Z * Math.sqrt(share * (1 - share) / (size + Z * Z) * unseen));
    }

    /** @param all how many members have a chance */
    static AsInvested of(List<Kept> sample, long all) {
        int size = sample.size();
        if (size == 0) {
            return new AsInvested(0, BigDecimal.ZERO, null, null);
        }
        long onTrack = sample.stream().filter(Kept::onTrack).count();
        return new AsInvested(
                size,
                margin(onTrack, size, all),
                Rounding.fourDecimals((double) onTrack / size),
                Rounding.fourDecimals(
                        sample.stream().mapToDouble(Kept::chance).sorted().sum() / size));
    }
}
