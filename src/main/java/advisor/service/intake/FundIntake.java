package advisor.service.intake;

import advisor.advice.Fund;
import advisor.advice.History;
import advisor.advice.Option;
import advisor.advice.ResolvedStatement;
import advisor.advice.Warning;
import advisor.input.BadInput;
import advisor.input.Origin;
import advisor.json.Cause;
import advisor.platform.db.Database;
import advisor.platform.http.Conditions;
import advisor.platform.http.HttpFailure;
import advisor.platform.recovery.Recovery;
import advisor.service.fund.Audit;
import advisor.service.fund.FundState;
import advisor.service.fund.Funds;
import advisor.service.fund.Model;
import advisor.service.fund.Models;
import advisor.service.member.Member;
import advisor.service.member.Members;
import advisor.service.run.Dispatcher;
import io.micronaut.http.HttpStatus;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** An operator's changes to a fund: its definition, its pause and its runs. */
@Singleton
public record FundIntake(
        Database database,
        Funds funds,
        Models models,
        Members members,
        Audit audit,
        Dispatcher dispatcher,
        Holds holds,
        Preview preview) {

    private static final int PAGE = 5000;

    record Defined(int revision, boolean isNew, List<Warning> warnings) {}

    Defined define(Fund fund, Conditions conditions, Origin origin) {
        return database.transaction(() -> {
            funds.lock(List.of(fund.id()));
            Optional<FundState> state = matching(fund, conditions);
            Optional<Model> before = state.map(models::current);
            if (before.isPresent() && before.get().fund().equals(fund)) {
                return new Defined(
                        state.orElseThrow().revision(), false, before.get().warnings());
            }
            Model after = checked(before, fund);
            int revision = funds.revise(fund, origin);
            audit.record(fund.id(), "define", "revision " + revision, origin);
            before.ifPresent(model -> holds.follow(state.orElseThrow(), model, after, Cause.FUND_CHANGED, origin));
            return new Defined(revision, before.isEmpty(), after.warnings());
        });
    }

    Preview.DryRun preview(Fund fund, Conditions conditions) {
        Optional<Model> before = matching(fund, conditions).map(models::current);
        Model after = checked(before, fund);
        return preview.compare(before.orElse(after), after, after.warnings(), null);
    }

    private Optional<FundState> matching(Fund fund, Conditions conditions) {
        Optional<FundState> state = funds.find(fund.id());
        conditions.require(state.map(found -> FundState.etag(found.revision())), "definition");
        return state;
    }

    private Model checked(Optional<Model> before, Fund fund) {
        Model after = models.of(fund, before.map(Model::history).orElse(History.EMPTY));
        before.ifPresentOrElse(model -> checkChange(model, fund), () -> checkAllocations(after));
        return after;
    }

    void pause(String fund, Origin origin) {
        database.inTransaction(() -> {
            FundState state = locked(fund);
            if (!state.paused() || state.heldYears().length > 0) {
                funds.setPause(fund, true, new Integer[0]);
                dispatcher.supersede(fund);
                audit.record(fund, "pause", "", origin);
            }
        });
    }

    Optional<UUID> resume(String fund, Origin origin) {
        return database.transaction(() -> {
            if (!locked(fund).paused()) {
                return Optional.empty();
            }
            funds.setPause(fund, false, new Integer[0]);
            audit.record(fund, "resume", "", origin);
            return dispatcher.start(fund, Cause.OPERATOR);
        });
    }

    UUID run(String fund, Origin origin) {
        return database.transaction(() -> {
            FundState state = locked(fund);
            if (!state.issuesAdvice()) {
                throw new HttpFailure(
                        HttpStatus.CONFLICT,
                        state.behind() ? Recovery.ADVICE : "The fund is paused. Resuming it starts a run.");
            }
            UUID run = dispatcher.start(fund, Cause.OPERATOR).orElseThrow();
            audit.record(fund, "run", run.toString(), origin);
            return run;
        });
    }

    /** Refuses a definition under which what is on record could no longer be advised on. */
    public void checkChange(Model before, Fund fund) {
        checkRules(before, fund);
        if (ResolvedStatement.asksMore(before.fund(), fund)) {
            checkStatements(fund);
        }
    }

    /** The part of that which reads no statement, and so names no member. */
    public void checkRules(Model before, Fund fund) {
        List<String> kept = fund.options().stream().map(Option::id).toList();
        for (Option option : before.fund().options()) {
            if (!kept.contains(option.id())) {
                throw BadInput.conflict(
                        "options",
                        "leaves out " + option.id()
                                + ". Close an option with lastYear and a proxy instead of removing it.");
            }
        }
        for (String profile : before.fund().riskProfiles().keySet()) {
            if (!fund.riskProfiles().containsKey(profile) && members.usesProfile(fund.id(), profile)) {
                throw BadInput.conflict(
                        "riskProfiles",
                        "leaves out " + profile + ", which is in use. Move its members to another first.");
            }
        }
        for (int year : before.history().completeYears(before.fund())) {
            List<String> missing = before.history().missing(fund, year);
            if (!missing.isEmpty()) {
                throw BadInput.conflict(
                        missing.equals(List.of("inflation")) ? "basis" : "options",
                        "would make %d incomplete, for lack of %s. Send the inflation first, or give a new option a firstYear and a proxy."
                                .formatted(year, String.join(", ", missing)));
            }
        }
        checkAllocations(models.of(fund, before.history()));
    }

    private void checkStatements(Fund fund) {
        List<Member> page = members.inSlots(fund.id(), -1, 0, Integer.MAX_VALUE, PAGE);
        while (!page.isEmpty()) {
            for (Member member : page) {
                try {
                    fund.check(member.standing().figures());
                } catch (BadInput unfit) {
                    throw BadInput.conflict(
                            "",
                            "The change to basis, yearEnd or retirement would get the statement of %s refused: %s"
                                    .formatted(member.id(), unfit.getMessage()));
                }
            }
            Member last = page.get(page.size() - 1);
            page = members.inSlots(fund.id(), last.slot(), last.key(), Integer.MAX_VALUE, PAGE);
        }
    }

    /** The menu changes where an option opens or closes, and must be fit from the next year to be advised on. */
    private static void checkAllocations(Model model) {
        Fund fund = model.fund();
        int next = model.nextYear();
        fund.allocations(next);
        for (Option option : fund.options()) {
            Integer first = option.firstYear();
            Integer last = option.lastYear();
            if (first != null && first > next) {
                fund.allocations(first);
            }
            if (last != null && last >= next) {
                fund.allocations(last + 1);
            }
        }
    }

    private FundState locked(String fund) {
        funds.lock(List.of(fund));
        return funds.get(fund);
    }
}
