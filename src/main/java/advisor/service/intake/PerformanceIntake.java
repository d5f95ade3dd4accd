package advisor.service.intake;

import advisor.advice.Doubt;
import advisor.advice.Doubts;
import advisor.advice.Figure;
import advisor.advice.History;
import advisor.advice.Performance;
import advisor.advice.Warning;
import advisor.input.Origin;
import advisor.json.Cause;
import advisor.json.Json;
import advisor.json.PerformanceJson;
import advisor.platform.db.Database;
import advisor.platform.recovery.Recovery;
import advisor.service.fund.Audit;
import advisor.service.fund.Calendar;
import advisor.service.fund.FundState;
import advisor.service.fund.Funds;
import advisor.service.fund.Histories;
import advisor.service.fund.Model;
import advisor.service.fund.Models;
import com.fasterxml.jackson.annotation.JsonInclude;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Adds performance events to the history, and starts a run when the complete years change. */
@Singleton
record PerformanceIntake(
        Database database, Funds funds, Models models, Histories histories, Audit audit, Holds holds, Preview preview) {

    /**
     * What became of an event, and the run that it started, if any.
     *
     * @param note why it leads to no new advice
     */
    record PerformanceReceipt(
            Outcome outcome,
            int historyVersion,
            @Nullable UUID run,
            List<Warning> warnings,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String note) {}

    /** Throws {@link advisor.input.BadInput} before it writes anything, so the caller's transaction can go on. */
    PerformanceReceipt take(Performance event, Origin origin) {
        return database.transaction(() -> {
            funds.lock(List.of(event.fund()));
            FundState state = funds.find(event.fund()).orElseThrow(() -> funds.unknown(event.fund()));
            Model before = models.current(state);
            List<Figure> news = judge(before, event);
            Model after = news.isEmpty()
                    ? before
                    : models.of(before.fund(), before.history().plus(news));
            List<Warning> warnings = warnings(before, after, event.year());
            String note = note(state, before, after, event.year());
            if (news.isEmpty()) {
                return new PerformanceReceipt(Outcome.UNCHANGED, state.historyVersion(), null, warnings, note);
            }
            int version = histories.add(event.fund(), news, origin);
            models.keep(funds.get(event.fund()), after);
            audit.record(
                    event.fund(),
                    "performance",
                    Json.write(PerformanceJson.write(new Performance(event.fund(), news))),
                    origin);
            Optional<UUID> run = holds.follow(state, before, after, cause(before, after.history()), origin);
            return new PerformanceReceipt(
                    Outcome.STORED, version, run.orElse(null), warnings, run.isPresent() ? null : note);
        });
    }

    Preview.DryRun preview(Performance event) {
        FundState state = funds.get(event.fund());
        Model before = models.current(state);
        Model after = models.of(before.fund(), before.history().plus(judge(before, event)));
        return preview.compare(
                before, after, warnings(before, after, event.year()), note(state, before, after, event.year()));
    }

    private static List<Figure> judge(Model model, Performance event) {
        Calendar.checkEnded(model.fund(), "year", event.year());
        return model.history().news(model.fund(), event);
    }

    /** Of the event's year, also when it is sent again, and of any other that it puts in doubt. */
    private static List<Warning> warnings(Model before, Model after, int year) {
        return Stream.concat(
                        Doubts.of(after.fund(), after.history()).stream().filter(doubt -> doubt.year() == year),
                        Doubts.raised(after.fund(), before.history(), after.history()).stream())
                .distinct()
                .map(Doubt::warning)
                .toList();
    }

    private static @Nullable String note(FundState state, Model before, Model after, int year) {
        if (!Holds.held(state, before, after).isEmpty()) {
            return "A doubtful year pauses the fund. No advice is issued until it is restated, or an operator resumes.";
        }
        if (!state.issuesAdvice() && (state.behind() || state.heldYears().length == 0)) {
            return state.behind() ? Recovery.ADVICE : "The fund is paused. No advice is issued until it is resumed.";
        }
        List<String> missing = after.history().missing(after.fund(), year);
        return cause(before, after.history()) != null
                ? null
                : missing.isEmpty()
                        ? "No figure that the advice rests on changes."
                        : "%d is not complete, so it does not count yet. It lacks %s."
                                .formatted(
                                        year,
                                        missing.stream()
                                                .map(after.fund()::label)
                                                .collect(Collectors.joining(", ")));
    }

    private static @Nullable Cause cause(Model before, History after) {
        if (after.advisesAs(before.history(), before.fund())) {
            return null;
        }
        int latest = before.history().completeYears(before.fund()).stream().reduce(0, Math::max);
        return after.completeYears(before.fund()).higher(latest) != null ? Cause.YEAR_CLOSED : Cause.RESTATEMENT;
    }
}
