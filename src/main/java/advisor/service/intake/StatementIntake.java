package advisor.service.intake;

import advisor.advice.Fund;
import advisor.advice.StatementEvent;
import advisor.input.BadInput;
import advisor.input.MemberKey;
import advisor.platform.db.Database;
import advisor.platform.http.Conditions;
import advisor.platform.http.HttpFailure;
import advisor.service.fund.Calendar;
import advisor.service.fund.FundState;
import advisor.service.fund.Funds;
import advisor.service.fund.Model;
import advisor.service.fund.Models;
import advisor.service.member.Arrival;
import advisor.service.member.Erasures;
import advisor.service.member.Ledger;
import advisor.service.member.Ledgers;
import advisor.service.member.StoredStatement;
import advisor.service.recommendation.Issuer;
import advisor.service.run.QuickAdvice;
import advisor.service.run.StatementQueue;
import io.micronaut.http.HttpStatus;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Stores statements in batches, with the advice that is quick. It queues the other members. */
@Singleton
record StatementIntake(
        Database database,
        Funds funds,
        Models models,
        Ledgers ledgers,
        Erasures erasures,
        Issuer issuer,
        QuickAdvice quick,
        StatementQueue queue) {

    record Sent(StatementEvent event, Arrival arrival) {}

    /** With its year filled in, and its place in a batch. */
    private record Dated(int place, StatementEvent event, Arrival arrival) {}

    record Verdict(
            Outcome outcome,
            @Nullable Integer revision,
            @Nullable BadInput fault) {
        static Verdict of(BadInput fault) {
            return new Verdict(fault.isConflict() ? Outcome.CONFLICT : Outcome.REJECTED, null, fault);
        }
    }

    /** Judges statements of one fund in order, and gives a verdict for each. */
    List<Verdict> take(String fund, List<Sent> batch, boolean dryRun) {
        return database.transaction(() -> {
            funds.lockShared(List.of(fund));
            Optional<FundState> state = funds.find(fund);
            if (state.isEmpty()) {
                Verdict unknown = Verdict.of(funds.unknown(fund));
                return batch.stream().map(sent -> unknown).toList();
            }
            Model model = models.current(state.get());
            Set<MemberKey> erased = erasures.among(
                    batch.stream().map(sent -> sent.event().key()).toList());
            Verdict[] verdicts = new Verdict[batch.size()];
            List<Dated> dated = new ArrayList<>();
            for (int place = 0; place < verdicts.length; place++) {
                Sent sent = batch.get(place);
                try {
                    if (erased.contains(sent.event().key())) {
                        verdicts[place] = new Verdict(Outcome.ERASED, null, null);
                    } else {
                        dated.add(new Dated(place, Calendar.dated(model.fund(), sent.event()), sent.arrival()));
                    }
                } catch (BadInput bad) {
                    verdicts[place] = Verdict.of(bad);
                }
            }
            Map<String, List<Dated>> byMember = dated.stream()
                    .collect(Collectors.groupingBy(each -> each.event().member()));
            ledgers.open(model.fund(), dated.stream().map(Dated::event).toList())
                    .forEach(part -> {
                        for (Ledger ledger : part) {
                            byMember.getOrDefault(ledger.id(), List.of())
                                    .forEach(each -> verdicts[each.place()] = verdict(model.fund(), ledger, each));
                        }
                        if (!dryRun) {
                            save(state.get(), model, part);
                        }
                    });
            return List.of(verdicts);
        });
    }

    /** A statement entered on purpose: it may undo a correction, and an operator's lifts an erasure. */
    StoredStatement put(Sent sent, Conditions conditions, boolean byOperator) {
        String fund = sent.event().fund();
        return database.transaction(() -> {
            funds.lockShared(List.of(fund));
            FundState state = funds.get(fund);
            Model model = models.current(state);
            StatementEvent event = Calendar.dated(model.fund(), sent.event());
            Ledger ledger = ledgers.open(model.fund(), List.of(event))
                    .flatMap(List::stream)
                    .findFirst()
                    .orElseThrow();
            conditions.require(ledger.standing().map(StoredStatement::etag), "statement");
            if (!erasures.among(List.of(sent.event().key())).isEmpty()) {
                if (!byOperator) {
                    throw new HttpFailure(
                            HttpStatus.CONFLICT,
                            "member",
                            "This member was erased. Only an operator's PUT brings them back.");
                }
                ledger.startAfter(erasures.lift(sent.event().key()));
            }
            StoredStatement kept =
                    ledger.file(event, sent.arrival(), model.fund()).kept();
            save(state, model, List.of(ledger));
            return kept;
        });
    }

    private static Verdict verdict(Fund fund, Ledger ledger, Dated sent) {
        try {
            Ledger.Filing filing = ledger.file(sent.event(), sent.arrival(), fund);
            return new Verdict(
                    filing.isNew() ? Outcome.STORED : Outcome.UNCHANGED,
                    filing.kept().revision(),
                    null);
        } catch (BadInput bad) {
            return Verdict.of(bad);
        }
    }

    private void save(FundState state, Model model, Collection<Ledger> open) {
        String fund = state.id();
        List<Ledgers.Change> changes =
                ledgers.save(state, model.fund(), open, members -> quick.advise(state, model.advisor(), members));
        issuer.tombstone(
                fund, changes.stream().filter(change -> change.slot() == null).toList());
        queue.add(fund, changes);
    }
}
