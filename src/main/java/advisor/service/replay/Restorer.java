package advisor.service.replay;

import advisor.input.BadInput;
import advisor.input.Origin;
import advisor.json.Cause;
import advisor.json.Step;
import advisor.platform.db.Database;
import advisor.platform.http.Paging;
import advisor.platform.kafka.KafkaSettings;
import advisor.platform.kafka.Offsets;
import advisor.platform.kafka.Topics;
import advisor.platform.loops.Loops;
import advisor.platform.outbox.RelayCount;
import advisor.platform.recovery.Recovery;
import advisor.platform.recovery.ServiceTable;
import advisor.service.fund.Audit;
import advisor.service.fund.FundState;
import advisor.service.fund.Funds;
import advisor.service.member.Members;
import advisor.service.member.Versions;
import advisor.service.replay.Republisher.Republished;
import advisor.service.run.Dispatcher;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BiFunction;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Brings a restored database up to Kafka, stage by stage. Each stage can be repeated, and so can the whole. */
@Singleton
public record Restorer(
        Database database,
        Recovery recovery,
        KafkaSettings settings,
        Topics topics,
        Offsets offsets,
        Tail tail,
        Reclaimer reclaimer,
        Sweep sweep,
        Republisher republisher,
        Funds funds,
        Members members,
        Versions versions,
        ServiceTable service,
        RelayCount relayCount,
        Dispatcher dispatcher,
        Audit audit,
        Loops loops) {
    /** Above any number of versions that one member could have had unseen: unpublished, or compacted away. */
    private static final long VERSION_GAP = 1_000_000;

    private static final Duration INPUT_STEP = Duration.ofSeconds(2);

    /** In the order in which they come. */
    public enum Stage {
        ERASURES,
        RECOMMENDATIONS,
        INPUTS,
        RUNS;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * What a step brought back.
     *
     * @param runs by fund; a paused fund has none
     * @param undefinedFunds funds that have advice on the topic, but whose definition was lost
     */
    public record Restored(
            Stage stage, long erased, long recommendations, Map<String, UUID> runs, List<String> undefinedFunds) {

        public Restored plus(Restored later) {
            return new Restored(
                    later.stage,
                    erased + later.erased,
                    recommendations + later.recommendations,
                    later.runs,
                    later.undefinedFunds);
        }
    }

    /** Here a step's {@code done} is how far its stage has come. */
    Step<Restored> step(@Nullable String cursor, Origin origin) {
        if (cursor == null) {
            topics.ensure();
            recovery.set(Recovery.State.NEEDED);
            audit.record(null, "restore", "started", origin);
            return erasures(new Tail.Place(0, 0), origin);
        }
        String[] parts = new Paging(cursor, null).afterText().split(" ", -1);
        if (!String.join(" ", parts).matches("[0-3] \\d{1,9} \\d{1,18}") || recovery.state() == Recovery.State.NONE) {
            throw new BadInput("cursor", "is not one of a restore that is under way.");
        }
        Tail.Place place = new Tail.Place(Integer.parseInt(parts[1]), Long.parseLong(parts[2]));
        return switch (List.of(Stage.values()).get(Integer.parseInt(parts[0]))) {
            case ERASURES -> erasures(place, origin);
            case RECOMMENDATIONS -> recommendations(place);
            case INPUTS -> inputs(place.offset());
            case RUNS -> finish(origin);
        };
    }

    private Step<Restored> erasures(Tail.Place from, Origin origin) {
        Tail.Reach reach = tail.read(settings.erasures(), from, reclaimer::takeErasures);
        return step(Stage.ERASURES, reach, reach.next().isEmpty() ? reclaimer.eraseAgain(origin) : 0, 0);
    }

    private Step<Restored> recommendations(Tail.Place from) {
        LongAdder stored = new LongAdder();
        Tail.Reach reach = tail.read(
                settings.recommendations(), from, records -> stored.add(reclaimer.takeRecommendations(records)));
        return step(Stage.RECOMMENDATIONS, reach, 0, stored.sum());
    }

    /** The listeners do the reading. This waits for them to pass what the topics hold now, however much follows. */
    private Step<Restored> inputs(long largestLag) {
        recovery.set(Recovery.State.READING);
        List<LongSupplier> lags = Stream.of(settings.performance(), settings.statements())
                .map(offsets::lagFromNow)
                .toList();
        long deadline = System.nanoTime() + INPUT_STEP.toNanos();
        long lag;
        do {
            loops.pause(Duration.ofMillis(100));
            lag = lags.stream().mapToLong(LongSupplier::getAsLong).sum();
        } while (lag > 0 && System.nanoTime() - deadline < 0);
        long total = Math.max(lag, largestLag);
        Optional<Tail.Place> next = lag == 0 ? Optional.empty() : Optional.of(new Tail.Place(0, total));
        return step(Stage.INPUTS, new Tail.Reach(total - lag, total, next), 0, 0);
    }

    private Step<Restored> finish(Origin origin) {
        // What the backup's outbox still holds is older than the topic. A run, or else this, must have the last word.
        for (FundState fund : funds.all()) {
            BiFunction<Republished, List<Long>, Republished> queue =
                    (none, keys) -> republisher.queue(fund.id(), keys, !fund.paused());
            String cursor = null;
            do {
                cursor = sweep.step(fund.id(), cursor, Republished.NONE, queue).next();
            } while (cursor != null);
        }
        long relayBatches = relayCount.inKafka();
        Map<String, UUID> runs = database.transaction(() -> {
            List<String> ids = funds.all().stream().map(FundState::id).toList();
            funds.lock(ids);
            versions.forgetRetired();
            service.raiseRelayBatches(relayBatches);
            service.raiseVersionFloor(versions.highest(), VERSION_GAP);
            recovery.set(Recovery.State.NONE);
            audit.record(null, "restore", "finished", origin);
            Map<String, UUID> started = new TreeMap<>();
            ids.forEach(id -> dispatcher.start(id, Cause.OPERATOR).ifPresent(run -> started.put(id, run)));
            return started;
        });

        return new Step<>(new Restored(Stage.RUNS, 0, 0, runs, members.undefinedFunds()), 1, 1L, null);
    }

    private static Step<Restored> step(Stage stage, Tail.Reach reach, long erased, long recommendations) {
        int number = List.of(Stage.values()).indexOf(stage);
        String next = reach.next()
                .map(place -> number + " " + place.partition() + " " + place.offset())
                .orElse((number + 1) + " 0 0");
        return new Step<>(
                new Restored(stage, erased, recommendations, Map.of(), List.of()),
                reach.done(),
                reach.total(),
                Paging.cursor(next));
    }
}
