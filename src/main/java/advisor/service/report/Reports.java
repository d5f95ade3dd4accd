package advisor.service.report;

import advisor.advice.Advisor;
import advisor.advice.Engine;
import advisor.json.Recommendation;
import advisor.report.AsInvested;
import advisor.report.AsInvested.Kept;
import advisor.report.Report;
import advisor.report.Reporter;
import advisor.report.Tally;
import advisor.service.fund.Calendar;
import advisor.service.fund.FundState;
import advisor.service.fund.Model;
import advisor.service.fund.Models;
import advisor.service.recommendation.Cases;
import advisor.service.recommendation.Cases.AdviceWithInputs;
import advisor.service.recommendation.Recommendations;
import advisor.service.recommendation.SolveLimit;
import advisor.service.recommendation.TallyReader;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Reports on stored advice. */
@Singleton
class Reports {
    private final TallyReader tallies;
    private final Recommendations recommendations;
    private final Cases cases;
    private final Models models;
    /** Of its own, since one that has to count a fund again takes long. */
    private final SolveLimit limit = new SolveLimit();
    /** By the recommendation's id. The sample is fixed, so the next report asks for nearly the same. */
    private final Cache<UUID, Optional<Kept>> kept =
            Caffeine.newBuilder().maximumSize(20L * AsInvested.SAMPLE).build();

    Reports(TallyReader tallies, Recommendations recommendations, Cases cases, Models models) {
        this.tallies = tallies;
        this.recommendations = recommendations;
        this.cases = cases;
        this.models = models;
    }

    Report of(FundState fund, @Nullable UUID run, Report.By by) {
        return limit.pass(fund.id(), () -> {
            List<AdviceWithInputs> sample =
                    cases.withInputs(fund, recommendations.sample(fund.id(), run, AsInvested.SAMPLE));
            // The database is at work on the sums meanwhile.
            CompletableFuture<List<Kept>> chances = CompletableFuture.supplyAsync(() -> sample.parallelStream()
                    .flatMap(each -> kept.get(each.stored().recommendation().id(), id -> kept(each)).stream())
                    .toList());
            Tally tally = tallies.read(fund.id(), run);
            Recommendation.Inputs ofRun =
                    run == null || sample.isEmpty() || sample.get(0).stored().restored()
                            ? null
                            : sample.get(0).stored().recommendation().inputs();
            Model model = ofRun == null
                    ? models.current(fund)
                    : models.at(fund, ofRun.fundRevision(), ofRun.historyVersion());
            return new Reporter(tally, null)
                    .report(model.fund(), model.history(), by, chances.join(), Calendar.today());
        });
    }

    private static Optional<Kept> kept(AdviceWithInputs each) {
        Advisor advisor = each.advisor()
                .on(Engine.named(each.stored().recommendation().inputs().engine())
                        .orElse(Engine.CURRENT));
        return Optional.ofNullable(each.resolved())
                .map(advisor::position)
                .flatMap(position -> Kept.of(advisor, position));
    }
}
