package advisor.service.run;

import advisor.json.Cause;
import advisor.platform.db.Database;
import advisor.platform.kafka.KafkaSettings;
import advisor.platform.kafka.Topics;
import advisor.platform.outbox.Entry;
import advisor.platform.outbox.Outbox;
import advisor.platform.outbox.Publisher;
import advisor.service.fund.FundState;
import advisor.service.fund.Funds;
import advisor.service.fund.Model;
import advisor.service.fund.Models;
import advisor.service.member.Members;
import advisor.service.recommendation.Tallies;
import jakarta.inject.Singleton;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/**
 * Starts, moves on and ends runs. A record on the work topic only names a shard, whose row holds its cursor, so losing
 * or repeating one costs nothing.
 */
@Singleton
public record Dispatcher(
        Database database,
        Funds funds,
        Models models,
        Members members,
        Runs runs,
        Shards shards,
        Tallies tallies,
        Outbox outbox,
        Topics topics,
        KafkaSettings settings)
        implements Publisher {
    private static final Logger LOG = LoggerFactory.getLogger(Dispatcher.class);

    /** Statements wait while a run starts, so a larger fund is counted later. Until then its last run stands for its size. */
    private static final int CUT_AT_ONCE = 20_000;

    /** Makes all advice due, and starts a run unless the fund is on hold. The caller holds its exclusive lock. */
    public Optional<UUID> start(String fund, Cause cause) {
        supersede(fund);
        funds.nextGeneration(fund);
        FundState state = funds.get(fund);
        if (!state.issuesAdvice()) {
            return Optional.empty();
        }
        Model model = models.current(state);
        List<Members.SlotSize> slots = members.slots(fund, CUT_AT_ONCE + 1);
        long counted = count(slots);
        boolean large = counted > CUT_AT_ONCE;
        UUID run = UUID.randomUUID();
        runs.add(
                run,
                fund,
                state.generation(),
                model.history().completeYears(model.fund()).floor(Integer.MAX_VALUE),
                cause.name(),
                large
                        ? runs.newest(fund, Long.MAX_VALUE, 1).stream()
                                .mapToLong(Run::members)
                                .reduce(counted, Math::max)
                        : counted);
        add(run, large ? List.of(Shard.UNCUT) : Shard.cut(slots));
        return Optional.of(run);
    }

    /** Counts a large fund with no lock held. Whoever changes slot meanwhile has a new statement, and is advised on that. */
    void cut(Shards.Cursor whole) {
        List<Members.SlotSize> slots = members.slots(whole.fund(), Long.MAX_VALUE);
        database.inTransaction(() -> {
            funds.lockShared(List.of(whole.fund()));
            if (shards.deleteByIdAndSlotAndMember(whole.id(), whole.slot(), whole.member()) > 0) {
                runs.counted(whole.run(), count(slots));
                add(whole.run(), Shard.cut(slots));
            }
        });
    }

    private void add(UUID run, List<Shard> cut) {
        cut.forEach(shard -> shards.add(run, shard.ownPass(), shard.firstSlot(), shard.lastSlot()));
        dispatch(run);
    }

    private static long count(List<Members.SlotSize> slots) {
        return slots.stream().mapToLong(Members.SlotSize::members).sum();
    }

    public void supersede(String fund) {
        runs.supersede(fund).forEach(shards::deleteByRun);
    }

    /** Moves on once the last shard of a kind is finished. */
    void finished(UUID run, boolean ownPass) {
        if (!shards.existsByRunAndOwnPass(run, ownPass)) {
            dispatch(run);
        }
    }

    void sendAgain(long shard) {
        outbox.add(Entry.ofRefs(Entry.Kind.SHARDS, List.of(shard)));
    }

    /** Sends the shards of runs that have stopped moving again, unless some still wait in the outbox. */
    void revive() {
        database.inTransaction(() -> {
            if (!outbox.existsByKind(Entry.Kind.SHARDS)) {
                runs.stalled().forEach(this::dispatch);
            }
        });
    }

    private void dispatch(UUID run) {
        List<Long> next = shards.next(run);
        outbox.add(
                next.isEmpty()
                        ? Entry.ofKeys(Entry.Kind.RUN_END, List.of(run))
                        : Entry.ofRefs(Entry.Kind.SHARDS, next));
    }

    @Override
    public Set<Entry.Kind> kinds() {
        return Set.of(Entry.Kind.SHARDS, Entry.Kind.RUN_END);
    }

    /** Dealt round the partitions, since hashing so few keys would load the workers unevenly. */
    @Override
    public List<ProducerRecord<String, byte[]>> records(Entry entry) {
        int partitions = entry.refs().isEmpty() ? 1 : topics.partitions(settings.work());
        return entry.refs().stream()
                .map(shard -> new ProducerRecord<>(
                        settings.work(),
                        (int) (shard % partitions),
                        shard.toString(),
                        shard.toString().getBytes(StandardCharsets.UTF_8)))
                .toList();
    }

    /** A run's end is queued behind all its advice, so by now that is published too. */
    @Override
    public void published(Entry entry) {
        for (String run : entry.keys()) {
            Run ended = runs.end(UUID.fromString(run));
            if (ended != null) {
                tallies.forgetEarlier(ended.fund());
                try (MDC.MDCCloseable ignored = MDC.putCloseable("run", run)) {
                    LOG.info(
                            "A run of fund {} has ended: {} advised, {} failed",
                            ended.fund(),
                            ended.advised(),
                            ended.failed());
                }
            }
        }
    }
}
