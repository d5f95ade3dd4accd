package advisor.service.report;

import advisor.advice.Advice;
import advisor.advice.Position;
import advisor.advice.ResolvedStatement;
import advisor.advice.Statement;
import advisor.input.BadInput;
import advisor.report.AsInvested;
import advisor.report.AsInvested.Kept;
import advisor.report.Counter;
import advisor.report.Report;
import advisor.report.Reporter;
import advisor.service.fund.Calendar;
import advisor.service.fund.FundState;
import advisor.service.fund.Model;
import advisor.service.fund.Models;
import advisor.service.intake.FundIntake;
import advisor.service.intake.Preview;
import advisor.service.member.Member;
import advisor.service.member.Members;
import com.fasterxml.jackson.databind.JsonNode;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reports on advice that is not issued. */
@Singleton
public record Scenarios(Models models, Members members, FundIntake intake, Preview preview) {
    /**
     * Both reports come from a fresh solve of the same members.
     *
     * @param sampled they are a fixed sample, scaled to {@code fundMembers}
     * @param failed members left out of both, since their advice throws an error
     * @param sample how many members were solved
     * @param margin of either side's share on track, either way, at 95% confidence; 0 if all were solved
     * @param changes what is supposed, in words
     */
    public record Scenario(
            Report before,
            Report after,
            boolean sampled,
            long fundMembers,
            long failed,
            int sample,
            BigDecimal margin,
            List<String> changes) {}

    private record Solved(ResolvedStatement resolved, Position position, Advice advice) {
        static Solved of(Model model, Statement figures) {
            ResolvedStatement resolved = ResolvedStatement.of(model.fund(), figures);
            Position position = model.advisor().position(resolved);
            return new Solved(resolved, position, model.advisor().advise(position));
        }
    }

    private record Pair(Solved before, Solved after) {}

    Scenario of(FundState fund, JsonNode body, Report.By by) {
        Model before = models.current(fund);
        ScenarioRequest asked = new ScenarioRequest(before, body);
        try {
            intake.checkRules(before, asked.fund());
        } catch (BadInput unfit) {
            throw unfit.under("definition");
        }
        Model after = models.of(asked.fund(), asked.history());
        List<Optional<Pair>> sample = preview.sample(fund.id(), member -> solve(before, after, member));
        long all = members.count(fund.id());
        long failed = sample.stream().filter(Optional::isEmpty).count();
        Long scale = sample.size() < all
                ? Long.valueOf(Math.round(all * (1 - (double) failed / Math.max(1, sample.size()))))
                : null;
        long solved = sample.size() - failed;
        return new Scenario(
                report(before, sample, Pair::before, scale, by),
                report(after, sample, Pair::after, scale, by),
                scale != null,
                all,
                failed,
                sample.size(),
                AsInvested.margin(solved / 2, solved, scale == null ? solved : scale),
                asked.changes());
    }

    private static Optional<Pair> solve(Model before, Model after, Member member) {
        Statement figures;
        Solved now;
        try {
            figures = member.figures();
            now = Solved.of(before, figures);
        } catch (RuntimeException | AssertionError failure) {
            return Optional.empty();
        }
        try {
            after.fund().check(figures);
        } catch (BadInput unfit) {
            // Its own words could quote the statement.
            throw BadInput.conflict(
                    "definition", "would get a standing statement refused, for its " + unfit.field() + ".");
        }
        try {
            return Optional.of(new Pair(now, Solved.of(after, figures)));
        } catch (RuntimeException | AssertionError failure) {
            return Optional.empty();
        }
    }

    private static Report report(
            Model model, List<Optional<Pair>> sample, Function<Pair, Solved> side, @Nullable Long scale, Report.By by) {
        Counter counter = new Counter(model.advisor());
        sample.stream()
                .flatMap(Optional::stream)
                .map(side)
                .forEach(solved -> counter.count(solved.advice(), solved.resolved()));
        List<Kept> kept = sample.parallelStream()
                .limit(AsInvested.SAMPLE)
                .flatMap(Optional::stream)
                .map(side)
                .flatMap(solved -> Kept.of(model.advisor(), solved.position()).stream())
                .toList();
        return new Reporter(counter.tally(), scale).report(model.fund(), model.history(), by, kept, Calendar.today());
    }
}
