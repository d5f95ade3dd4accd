package advisor.service.report;

import static java.util.Objects.requireNonNullElse;

import advisor.advice.Fund;
import advisor.advice.ResolvedStatement;
import advisor.json.Exported;
import advisor.json.Recommendation;
import advisor.outlook.Percentiles;
import advisor.outlook.Summary;
import advisor.platform.db.Database;
import advisor.platform.http.HttpFailure;
import advisor.platform.http.Page;
import advisor.platform.http.Paging;
import advisor.platform.security.Role;
import advisor.service.fund.FundState;
import advisor.service.fund.Funds;
import advisor.service.recommendation.CaseSolver;
import advisor.service.recommendation.Cases;
import advisor.service.recommendation.Cases.AdviceWithInputs;
import advisor.service.recommendation.Recommendations;
import advisor.service.recommendation.Recommendations.Stored;
import advisor.service.run.Run;
import advisor.service.run.Runs;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.QueryValue;
import io.micronaut.http.annotation.RequestBean;
import io.micronaut.security.annotation.Secured;
import io.swagger.v3.oas.annotations.media.Schema;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What {@code fund export} reads. */
@Controller("/v1/funds/{fund}/export")
@Secured({Role.OPERATOR, Role.PORTAL})
record ExportRoutes(
        Database database, Runs runs, Funds funds, Recommendations recommendations, Cases cases, CaseSolver solver) {
    private static final Duration LONGEST = Duration.ofSeconds(1);

    /**
     * A page of an export.
     *
     * @param lastRun the fund's latest run when the page was read. Pages are of one state of the fund if all name the same run, and it is done
     */
    @Schema(name = "Page_Exported_")
    record ExportPage(
            List<Exported> items,
            @Nullable String next,
            @Nullable LastRun lastRun) {}

    record LastRun(UUID id, Run.State state) {}

    /**
     * Every member's current recommendation or one run's, by the member's id, with their age and holdings.
     *
     * @param outlook adds what a yearly statement prints. A page then ends after about a second, and gives way to other requests
     * @param percentiles as for the outlook
     */
    @Get
    ExportPage export(
            String fund,
            @QueryValue @Nullable UUID run,
            @QueryValue(defaultValue = "false") boolean outlook,
            @QueryValue @Nullable String percentiles,
            @RequestBean Paging paging) {
        FundState state = funds.get(fund);
        Percentiles asked = percentiles == null ? Percentiles.USUAL : Percentiles.parse("percentiles", percentiles);
        record Read(List<Stored> advice, @Nullable LastRun lastRun) {}
        Read read = database.snapshot(() -> new Read(
                recommendations.ofFund(fund, run, null, "", "", paging.afterText(), paging.rows()),
                runs.last(fund)
                        .map(last -> new LastRun(last.id(), last.state()))
                        .orElse(null)));
        Page<AdviceWithInputs> page = paging.page(
                cases.withInputs(state, read.advice()),
                each -> each.stored().recommendation().member());
        List<Exported> rows = outlook
                ? withOutlooks(page.items(), asked)
                : page.items().stream().map(each -> row(each, null)).toList();
        String next = rows.size() == page.items().size()
                ? page.next()
                : Paging.cursor(rows.get(rows.size() - 1).recommendation().member());
        return new ExportPage(rows, next, read.lastRun());
    }

    /** As many of the first as there is time for, on every core. Each row is begun in its order, and then finished. */
    private List<Exported> withOutlooks(List<AdviceWithInputs> advice, Percentiles percentiles) {
        long deadline = System.nanoTime() + LONGEST.toNanos();
        Exported[] rows = new Exported[advice.size()];
        AtomicInteger begun = new AtomicInteger();
        IntStream.range(0, Runtime.getRuntime().availableProcessors())
                .parallel()
                .forEach(core -> {
                    while (begun.get() == 0 || System.nanoTime() - deadline < 0) {
                        int next = begun.getAndIncrement();
                        if (next >= rows.length) {
                            return;
                        }
                        rows[next] = row(advice.get(next), percentiles);
                    }
                });
        return List.of(Arrays.copyOf(rows, Math.min(begun.get(), rows.length)));
    }

    private Exported row(AdviceWithInputs each, @Nullable Percentiles percentiles) {
        Recommendation issued = each.stored().recommendation();
        Summary summary = null;
        String problem = null;
        try {
            summary = percentiles == null || each.advice().allocation() == null
                    ? null
                    : solver.summary(each.toCase(), percentiles);
        } catch (RuntimeException failure) {
            if (failure instanceof HttpFailure refusal && refusal.status() == HttpStatus.TOO_MANY_REQUESTS) {
                throw refusal;
            }
            problem = requireNonNullElse(failure.getMessage(), failure.toString());
        }
        ResolvedStatement resolved = each.resolved();
        return new Exported(
                issued,
                resolved == null || resolved.bornIn() == null
                        ? null
                        : resolved.age(issued.advice().year()),
                resolved == null ? null : held(each.advisor().fund(), resolved),
                summary,
                problem);
    }

    private static Map<String, BigDecimal> held(Fund fund, ResolvedStatement resolved) {
        BigDecimal whole = resolved.held().stream().reduce(BigDecimal.ZERO, BigDecimal::add);
        Map<String, BigDecimal> held = new LinkedHashMap<>();
        for (int j = 0; j < resolved.held().size(); j++) {
            held.put(
                    fund.options().get(j).id(),
                    resolved.held()
                            .get(j)
                            .divide(whole, 6, RoundingMode.HALF_EVEN)
                            .stripTrailingZeros());
        }
        return held;
    }
}
