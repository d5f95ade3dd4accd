package advisor.outlook;

import advisor.advice.Advice;
import advisor.advice.Advisor;
import advisor.advice.Basis;
import advisor.advice.Case;
import advisor.advice.Engine;
import advisor.advice.Position;
import advisor.advice.Returns;
import advisor.advice.Statement;
import advisor.input.BadInput;
import advisor.input.Numbers;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Why a member's chance went from one version to a later one.
 *
 * @param from null for a member's first version
 * @param steps they add up to the difference; there are none if either chance is missing
 */
public record Change(@Nullable Long from, long to, List<Part> steps) {
    /** What changed, in the order in which it is applied. */
    public enum Reason {
        FUND,
        YEAR,
        HISTORY,
        STATEMENT,
        PLAN,
        ENGINE;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** @param probability what this step added to the chance, or took from it */
    public record Part(Reason reason, BigDecimal probability, String detail) {}

    /** Some advice, and all that it was computed from. */
    public record Version(Case inputs, Advice advice) {}

    /** One input has changed, and the chance is then what the supplier says. */
    private record Stage(Reason reason, String subject, Supplier<Advice> advice) {}

    /** Changes one input at a time. Where no chance can be had in between, that change counts with the next. */
    public static List<Part> steps(Version from, Version to, Function<Case, Advisor> advisors) {
        BigDecimal chance = from.advice().probability();
        BigDecimal last = to.advice().probability();
        List<Part> steps = new ArrayList<>();
        if (chance == null || last == null) {
            return steps;
        }
        List<Stage> stages = stages(from, to, last.compareTo(chance) != 0, advisors);
        for (int i = 0; i < stages.size(); i++) {
            Stage stage = stages.get(i);
            BigDecimal next = i + 1 == stages.size()
                    ? last
                    : orNull(() -> stage.advice().get().probability());
            if (next != null) {
                BigDecimal gain = next.subtract(chance);
                steps.add(new Part(stage.reason(), gain, stage.subject() + " " + effect(gain) + "."));
                chance = next;
            }
        }
        return steps;
    }

    private static List<Stage> stages(Version from, Version to, boolean moved, Function<Case, Advisor> advisors) {
        Case before = from.inputs();
        Case after = to.inputs();
        Statement statement = before.statement();
        // New rules or a new statement may have fields that the old engine cannot read.
        // That step then takes the new one.
        Engine engine =
                before.engine().unknownField(after.fund(), statement).isEmpty() ? before.engine() : after.engine();
        Advisor onOldHistory = advisors.apply(
                        new Case(after.fund(), before.history(), after.member(), after.statement(), after.engine()))
                .on(engine);
        Advisor onNewHistory = advisors.apply(after).on(engine);
        List<Stage> stages = new ArrayList<>();
        if (!after.fund().equals(before.fund())) {
            stages.add(new Stage(Reason.FUND, "A change to your fund's rules", () -> onOldHistory.advise(statement)));
        }
        if (!after.history().advisesAs(before.history(), after.fund())) {
            Position then = orNull(() -> onOldHistory.position(statement));
            Position now = orNull(() -> onNewHistory.position(statement));
            if (then != null
                    && now != null
                    && then.missingData() == null
                    && (then.year() != now.year() || then.balance().compareTo(now.balance()) != 0)) {
                stages.add(new Stage(Reason.YEAR, passing(after, then, now), () -> onOldHistory.advise(now)));
            }
            boolean longer = after.history().completeYears(after.fund()).size()
                    > before.history().completeYears(after.fund()).size();
            stages.add(new Stage(
                    Reason.HISTORY,
                    longer
                            ? "Judging the future by a longer record of returns"
                            : "Judging the future by a corrected record of returns",
                    () -> onNewHistory.advise(statement)));
        }
        Function<Statement, Advice> advise = asked -> onNewHistory
                .on(engine.unknownField(after.fund(), asked).isEmpty() ? engine : after.engine())
                .advise(asked);
        Statement restated = after.statement().planning(statement.plan());
        if (!restated.equals(statement)) {
            stages.add(new Stage(Reason.STATEMENT, "Your new statement", () -> advise.apply(restated)));
        }
        if (!after.statement().equals(restated)) {
            stages.add(new Stage(
                    Reason.PLAN,
                    after.statement().plan() == null
                            ? "Removing your plan"
                            : statement.plan() == null ? "The plan that you saved" : "The change to your plan",
                    () -> advise.apply(after.statement())));
        }
        if (after.engine() != before.engine() || (stages.isEmpty() && moved)) {
            stages.add(new Stage(Reason.ENGINE, "An update to how the chance is worked out", to::advice));
        }
        return stages;
    }

    /** A year can lower the chance though every option rose: the chance had counted on the better years too. */
    private static String passing(Case after, Position then, Position now) {
        int first = then.year() + 1;
        if (first > now.year()) {
            return "Corrected returns on your savings";
        }
        Returns returns = new Returns(after.fund(), after.history());
        double growth = 1;
        for (int year = first; year <= now.year(); year++) {
            double[] held = now.resolved().held(after.fund(), year).weights();
            Returns.Actual actual = returns.of(year);
            growth *= IntStream.range(0, held.length)
                    .mapToDouble(option -> held[option] * actual.onBasis(option))
                    .sum();
        }
        return "%s, %s %s %s%s. Against what your chance had allowed for%s, that"
                .formatted(
                        first == now.year() ? "In " + first : "From " + first + " to " + now.year(),
                        now.resolved().statement().allocation() == null
                                ? "the fund's default mix"
                                : "the mix that you held",
                        growth < 1 ? "lost" : "earned",
                        Numbers.percent(Math.abs(growth - 1), 1),
                        after.fund().basis() == Basis.REAL ? " after inflation" : "",
                        now.assumedDrawn() == null ? "" : ", and with the income that you are taken to have drawn");
    }

    private static String effect(BigDecimal gain) {
        BigDecimal points =
                gain.abs().movePointRight(2).setScale(1, RoundingMode.HALF_EVEN).stripTrailingZeros();
        return points.signum() == 0
                ? "left your chance " + (gain.signum() == 0 ? "" : "almost ") + "as it was"
                : (gain.signum() > 0 ? "added " : "took away ")
                        + points.toPlainString()
                        + (points.compareTo(BigDecimal.ONE) == 0 ? " point" : " points");
    }

    /** The new rules may refuse the old statement. */
    private static <T> @Nullable T orNull(Supplier<@Nullable T> work) {
        try {
            return work.get();
        } catch (BadInput refused) {
            return null;
        }
    }
}
