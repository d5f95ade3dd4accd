package advisor.service.run;

import advisor.json.Cause;
import advisor.platform.db.CopyRows;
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
public class Dispatcher implements Publisher {
    private static final Logger LOG = LoggerFactory.getLogger(Dispatcher.class);

    private final Database database;
    private final Funds funds;
    private final Models models;
    private final Members members;
    private final Outbox outbox;
    private final Topics topics;
    private final KafkaSettings settings;

    Dispatcher(
            Database database,
            Funds funds,
            Models models,
            Members members,
            Outbox outbox,
            Topics topics,
            KafkaSettings settings) {
        this.database = database;
        this.funds = funds;
        this.models = models;
        this.members = members;
        this.outbox = outbox;
        this.topics = topics;
        this.settings = settings;
    }

    /** Makes all advice due, and starts a run unless the fund is on hold. The caller holds its exclusive lock. */
    public Optional<UUID> start(String fund, Cause cause) {
        supersede(fund);
        funds.nextGeneration(fund);
        FundState state = funds.get(fund);
        if (!state.issuesAdvice()) {
            return Optional.empty();
        }
        Model model = models.current(state);
        List<Members.SlotSize> slots = members.slots(fund);
        UUID run = UUID.randomUUID();
        database.execute(
                "insert into run (id, fund, generation, year, cause, members) values (?, ?, ?, ?, ?, ?)",
                run,
                fund,
                state.generation(),
                model.history().completeYears(model.fund()).floor(Integer.MAX_VALUE),
                cause,
                slots.stream().mapToLong(Members.SlotSize::members).sum());
        CopyRows shards = new CopyRows();
        Shard.cut(slots).forEach(shard -> shards.add(run, shard.ownPass(), shard.firstSlot(), shard.lastSlot()));
        database.copy("shard (run, own_pass, slot, last_slot)", shards);
        dispatch(run);
        return Optional.of(run);
    }

    public void supersede(String fund) {
        database.execute("""
                with ended as (update run set state = 'SUPERSEDED', ended_at = clock_timestamp()
                               where fund = ? and state = 'RUNNING' returning id)
                delete from shard where run in (select id from ended)""", fund);
    }

    /** Counts a batch. This locks the run, so that of two shards that finish together one sees that it is the last. */
    void count(UUID run, int advised, int failed) {
        database.execute("""
                update run set advised = advised + ?, failed = failed + ?, moved_at = clock_timestamp(),
                               members = greatest(members, advised + failed + ?) where id = ?""", advised, failed, advised + failed, run);
    }

    /** Members with a pass of their own go last, so that they hold no one up. */
    void finished(UUID run, boolean ownPass) {
        if (database.number("select count(*) from shard where run = ? and own_pass = ?", run, ownPass) == 0) {
            dispatch(run);
        }
    }

    void sendAgain(long shard) {
        outbox.add(Entry.ofRefs(Entry.Kind.SHARDS, List.of(shard)));
    }

    /** Sends the shards of runs that have stopped moving again, unless some still wait in the outbox. */
    void revive() {
        database.inTransaction(() -> {
            if (!outbox.holds(Entry.Kind.SHARDS)) {
                database.list("""
                        update run set revived_at = clock_timestamp()
                        where id in (select run from shard) and greatest(moved_at, revived_at) < clock_timestamp() - interval '15 seconds'
                        returning id""", row -> row.getObject(1, UUID.class)).forEach(this::dispatch);
            }
        });
    }

    private void dispatch(UUID run) {
        List<Long> shards = database.list(
                "select id from shard where run = ? and own_pass = (select bool_and(own_pass) from shard where run = ?) order by id",
                row -> row.getLong(1),
                run,
                run);
        outbox.add(
                shards.isEmpty()
                        ? Entry.ofKeys(Entry.Kind.RUN_END, List.of(run.toString()))
                        : Entry.ofRefs(Entry.Kind.SHARDS, shards));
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
            database.first(
                            """
                    update run set state = case when failed > 0 then 'FAILED' else 'DONE' end,
                                   members = advised + failed, ended_at = clock_timestamp()
                    where id = ?::uuid and state = 'RUNNING' returning fund, advised, failed""",
                            row -> "A run of fund %s has ended: %d advised, %d failed"
                                    .formatted(row.getString(1), row.getLong(2), row.getLong(3)),
                            run)
                    .ifPresent(message -> {
                        try (MDC.MDCCloseable ignored = MDC.putCloseable("run", run)) {
                            LOG.info(message);
                        }
                    });
        }
    }
}
