package advisor.service.report;

import advisor.advice.Advice;
import advisor.advice.Fund;
import advisor.advice.History;
import advisor.advice.Position;
import advisor.advice.ResolvedStatement;
import advisor.advice.Statement;
import advisor.input.BadInput;
import advisor.json.Fields;
import advisor.json.FundJson;
import advisor.json.Json;
import advisor.json.PerformanceJson;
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
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.Set;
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
     */
    public record Scenario(Report before, Report after, boolean sampled, long fundMembers, long failed) {}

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
        Model after = changed(before, Fields.of(body, Set.of("definition", "nextYear")));
        List<Optional<Pair>> sample = preview.sample(fund.id(), member -> solve(before, after, member));
        long all = members.count(fund.id());
        long failed = sample.stream().filter(Optional::isEmpty).count();
        Long scale = sample.size() < all
                ? Long.valueOf(Math.round(all * (1 - (double) failed / Math.max(1, sample.size()))))
                : null;
        return new Scenario(
                report(before, sample, Pair::before, scale, by),
                report(after, sample, Pair::after, scale, by),
                scale != null,
                all,
                failed);
    }

    private Model changed(Model before, Fields asked) {
        if (!asked.has("definition") && !asked.has("nextYear")) {
            throw new BadInput("definition", "and nextYear are both missing. Give either, or both.");
        }
        Fund fund = asked.optional(
                "definition",
                patch -> {
                    Fund patched = FundJson.read(
                            Json.merged(FundJson.write(before.fund()), patch),
                            before.fund().id());
                    intake.checkRules(before, patched);
                    return patched;
                },
                before.fund());
        return models.of(fund, asked.optional("nextYear", year -> plus(before, fund, year), before.history()));
    }

    /** These figures take the place of any that the year has already. */
    private static History plus(Model before, Fund fund, JsonNode figures) {
        Fields.of(figures, Set.of("returns", "inflation"));
        int year = before.nextYear();
        ObjectNode event = ((ObjectNode) figures.deepCopy())
                .put("year", year)
                .put(
                        "revision",
                        before.history().standing(year).values().stream()
                                .mapToInt(figure -> figure.revision() + 1)
                                .max()
                                .orElse(0));
        History history = before.history().plus(before.history().news(fund, PerformanceJson.read(event, fund.id())));
        List<String> missing = history.missing(fund, year);
        if (!missing.isEmpty()) {
            throw new BadInput(
                    "", "has no figure for " + String.join(", ", missing) + ". Give all that " + year + " needs.");
        }
        return history;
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
