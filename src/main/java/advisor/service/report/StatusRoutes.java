package advisor.service.report;

import advisor.advice.Warning;
import advisor.input.BadInput;
import advisor.platform.loops.Alarms;
import advisor.platform.outbox.Outbox;
import advisor.platform.recovery.Recovery;
import advisor.platform.security.Role;
import advisor.service.fund.FundState;
import advisor.service.fund.Funds;
import advisor.service.fund.Model;
import advisor.service.fund.Models;
import advisor.service.member.Members;
import advisor.service.recommendation.Recommendations;
import advisor.service.rejection.Rejections;
import advisor.service.run.Run;
import advisor.service.run.Runs;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.security.annotation.Secured;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A fund at a glance. */
@Controller("/v1/funds/{fund}/status")
@Secured(Role.OPERATOR)
public record StatusRoutes(
        Funds funds,
        Models models,
        Members members,
        Recommendations recommendations,
        Runs runs,
        Rejections rejections,
        Outbox outbox,
        Alarms alarms) {

    /**
     * Where a fund stands.
     *
     * @param pauseReason the doubtful years that paused it; none for an operator's pause
     * @param alert what keeps the whole service from advising
     * @param missing what each incomplete year lacks, from the first on record to the last
     * @param stale members whose newest inputs await advice
     * @param unpublished records of all funds that wait for Kafka
     * @param step of the allocations, be it the fund's own or a default; none for portfolios
     * @param allocations how many may be advised for the coming year, before risk profiles and guardrails
     * @param alarms of the instance that answers
     */
    public record FundStatus(
            String fund,
            int revision,
            boolean paused,
            @Nullable String pauseReason,
            @Nullable String alert,
            int historyVersion,
            int completeYears,
            @Nullable Integer firstYear,
            @Nullable Integer latestYear,
            SortedMap<Integer, List<String>> missing,
            long members,
            long stale,
            Map<String, Long> statuses,
            @Nullable Run lastRun,
            long rejections,
            long rejectionsOfNoFund,
            long unpublished,
            @Nullable BigDecimal step,
            int allocations,
            List<Warning> warnings,
            List<Alarms.Alarm> alarms) {}

    /** The history, the missing figures, members by status, the last run and the open rejections. It counts every member. */
    @Get
    FundStatus status(String fund) {
        FundState state = funds.get(fund);
        Model model = models.current(state);
        NavigableSet<Integer> years = model.history().standingYears();
        NavigableSet<Integer> complete = model.history().completeYears(model.fund());
        SortedMap<Integer, List<String>> missing = new TreeMap<>();
        for (int year = years.isEmpty() ? 0 : years.first(); years.ceiling(year) != null; year++) {
            if (!complete.contains(year)) {
                missing.put(year, model.history().missing(model.fund(), year));
            }
        }
        BigDecimal step = null;
        int allocations;
        try {
            step = model.fund().stepIn(model.nextYear());
            allocations = model.fund().allocations(model.nextYear()).size();
        } catch (BadInput noneThatYear) {
            // A definition is checked for the years to come. While its history is loaded, the next year is long past.
            allocations = 0;
        }
        return new FundStatus(
                fund,
                state.revision(),
                state.paused(),
                model.pauseReason(state),
                state.behind() ? Recovery.ADVICE : null,
                state.historyVersion(),
                complete.size(),
                complete.ceiling(0),
                complete.floor(Integer.MAX_VALUE),
                missing,
                members.count(fund),
                members.stale(fund, state.generation()),
                recommendations.statuses(fund),
                runs.newest(fund, Long.MAX_VALUE, 1).stream().findFirst().orElse(null),
                rejections.openOf(fund),
                rejections.openOfNoFund(),
                outbox.backlog(),
                step,
                allocations,
                model.warnings(),
                alarms.all());
    }
}
