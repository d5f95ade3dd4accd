package advisor.service.intake;

import advisor.advice.Figure;
import advisor.advice.History;
import advisor.advice.Performance;
import advisor.input.Origin;
import advisor.json.Cause;
import advisor.json.Json;
import advisor.json.PerformanceJson;
import advisor.platform.db.Database;
import advisor.service.fund.Audit;
import advisor.service.fund.Calendar;
import advisor.service.fund.FundState;
import advisor.service.fund.Funds;
import advisor.service.fund.Histories;
import advisor.service.fund.Model;
import advisor.service.fund.Models;
import advisor.service.run.Dispatcher;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Adds performance events to the history, and starts a run when the complete years change. */
@Singleton
record PerformanceIntake(
        Database database,
        Funds funds,
        Models models,
        Histories histories,
        Audit audit,
        Dispatcher dispatcher,
        Preview preview) {

    /** What became of an event, and the run that it started, if any. */
    record PerformanceReceipt(
            Outcome outcome, int historyVersion, @Nullable UUID run) {}

    /** Throws {@link advisor.input.BadInput} before it writes anything, so the caller's transaction can go on. */
    PerformanceReceipt take(Performance event, Origin origin) {
        return database.transaction(() -> {
            funds.lock(List.of(event.fund()));
            FundState state = funds.find(event.fund()).orElseThrow(() -> funds.unknown(event.fund()));
            Model before = models.current(state);
            List<Figure> news = judge(before, event);
            if (news.isEmpty()) {
                return new PerformanceReceipt(Outcome.UNCHANGED, state.historyVersion(), null);
            }
            int version = histories.add(event.fund(), news, origin);
            History after = before.history().plus(news);
            models.keep(funds.get(event.fund()), before.fund(), after);
            audit.record(
                    event.fund(),
                    "performance",
                    Json.write(PerformanceJson.write(new Performance(event.fund(), news))),
                    origin);
            Optional<UUID> run = cause(before, after).flatMap(cause -> dispatcher.start(event.fund(), cause));
            return new PerformanceReceipt(Outcome.STORED, version, run.orElse(null));
        });
    }

    Preview.DryRun preview(Performance event) {
        Model before = models.current(funds.get(event.fund()));
        return preview.compare(before, models.of(before.fund(), before.history().plus(judge(before, event))));
    }

    private static List<Figure> judge(Model model, Performance event) {
        Calendar.checkEnded(model.fund(), "year", event.year());
        return model.history().news(model.fund(), event);
    }

    private static Optional<Cause> cause(Model before, History after) {
        if (after.advisesAs(before.history(), before.fund())) {
            return Optional.empty();
        }
        int latest = before.history().completeYears(before.fund()).stream().reduce(0, Math::max);
        return Optional.of(
                after.completeYears(before.fund()).higher(latest) != null ? Cause.YEAR_CLOSED : Cause.RESTATEMENT);
    }
}
