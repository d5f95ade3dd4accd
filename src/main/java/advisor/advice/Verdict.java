package advisor.advice;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** The part of some advice that a lever moves. */
public record Verdict(@Nullable BigDecimal probability, boolean onTrack) {
    public static Verdict of(Advice advice) {
        return new Verdict(
                advice.probability(), advice.status() == Status.ON_TRACK || advice.status() == Status.TARGET_REACHED);
    }
}
