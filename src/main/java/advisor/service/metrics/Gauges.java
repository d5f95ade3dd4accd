package advisor.service.metrics;

import advisor.advice.Advisor;
import advisor.advice.Fund;
import advisor.platform.kafka.KafkaSettings;
import advisor.platform.kafka.Offsets;
import advisor.platform.loops.Loops;
import advisor.platform.outbox.Outbox;
import advisor.platform.recovery.Recovery;
import advisor.service.fund.FundState;
import advisor.service.fund.Funds;
import advisor.service.fund.Histories;
import advisor.service.fund.Models;
import advisor.service.rejection.Rejections;
import advisor.service.run.Runs;
import advisor.service.run.Runs.Tally;
import advisor.service.run.StatementQueue;
import advisor.solver.Solver;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import io.micronaut.context.event.StartupEvent;
import io.micronaut.runtime.event.annotation.EventListener;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The service's own metrics. They are read in the background, so that a scrape answers at once during an outage, and
 * what cannot be read is absent rather than stale. Labels name funds and topics, never members.
 */
@Singleton
class Gauges {
    private static final Logger LOG = LoggerFactory.getLogger(Gauges.class);
    private static final Duration EVERY = Duration.ofSeconds(10);

    private record Reading(MultiGauge gauge, Supplier<List<MultiGauge.Row<?>>> rows) {}

    /** A fund's latest complete year, and when the year after it ends. */
    private record Latest(String fund, int year, Instant nextEnds) {}

    private final MeterRegistry registry;

    private final Funds funds;
    private final Histories histories;
    private final Loops loops;
    private final List<Reading> fromDatabase = new ArrayList<>();
    private final List<Reading> fromKafka = new ArrayList<>();
    private final Cache<UUID, Optional<Latest>> latestByStamp =
            Caffeine.newBuilder().expireAfterAccess(EVERY.multipliedBy(10)).build();

    Gauges(
            MeterRegistry registry,
            Recovery recovery,
            Outbox outbox,
            StatementQueue queue,
            Rejections rejections,
            Runs runs,
            Funds funds,
            Histories histories,
            Models models,
            Offsets offsets,
            KafkaSettings topics,
            Loops loops) {
        this.registry = registry;

        this.funds = funds;
        this.histories = histories;
        this.loops = loops;
        defineInstance(models.solver());
        overall(
                "restore.needed",
                "1 while the database is behind Kafka",
                () -> recovery.state() == Recovery.State.NONE ? 0 : 1);
        overall("outbox.records", "Records stored but not yet published", outbox::backlog);
        overall("outbox.age.seconds", "How long the oldest of those has waited", outbox::secondsWaited);
        overall("members.due", "Members whose new statements await advice", queue::backlog);
        overall("rejections.open", "Rejected inputs that no retry has accepted", rejections::countByAcceptedAtIsNull);
        defineFunds(runs);
        fromKafka.add(reading(
                "input.lag.records",
                "Offsets of an input topic that are not yet stored",
                () -> Stream.of(topics.performance(), topics.statements())
                        .<MultiGauge.Row<?>>map(topic -> MultiGauge.Row.of(Tags.of("topic", topic), offsets.lag(topic)))
                        .toList()));
    }

    private void defineInstance(Solver solver) {
        Gauge.builder("advisor.build", () -> 1)
                .description("The release, the engine, and whether the solver uses vector instructions")
                .tags(
                        "release",
                        Release.NAME,
                        "engine",
                        Advisor.ENGINE,
                        "kernel",
                        Solver.isVectorised() ? "vector" : "plain")
                .register(registry);
        Gauge.builder("advisor.solver.cache.bytes", solver::cachedBytes)
                .description("Memory that the solver's shared tables take")
                .register(registry);
        FunctionCounter.builder("advisor.solver.tables", solver, Solver::tablesBuilt)
                .description("Tables that the solver has built")
                .register(registry);
    }

    private void defineFunds(Runs runs) {
        byFund("fund.paused", "1 while the fund is paused", funds::all, FundState::id, fund -> fund.paused() ? 1 : 0);
        byFund("run.members", "Members of the fund's latest run", runs::latest, Tally::fund, Tally::members);
        byFund("run.advised", "Those whom it has advised", runs::latest, Tally::fund, Tally::advised);
        byFund("run.failed", "Those whose advice threw an error", runs::latest, Tally::fund, Tally::failed);
        byFund(
                "run.idle.seconds",
                "How long the latest run has not moved; 0 once it has ended",
                runs::latest,
                Tally::fund,
                Tally::idleSeconds);
        byFund("fund.latest.year", "The fund's latest complete year", this::latest, Latest::fund, Latest::year);
        byFund(
                "fund.overdue.seconds",
                "How long ago the year after it ended; 0 if it has not",
                this::latest,
                Latest::fund,
                latest -> Math.max(
                        0, Duration.between(latest.nextEnds(), Instant.now()).toSeconds()));
    }

    @EventListener
    void start(StartupEvent event) {
        // Apart, so that a broker that is away does not hold up the others.
        loops.start("gauges", () -> refreshThenPause(fromDatabase));
        loops.start("lag", () -> refreshThenPause(fromKafka));
    }

    /** Reads everything now. */
    void refresh() {
        refresh(fromDatabase);
        refresh(fromKafka);
    }

    private void refreshThenPause(List<Reading> readings) {
        refresh(readings);
        loops.pause(EVERY);
    }

    private static void refresh(List<Reading> readings) {
        try {
            readings.forEach(reading -> reading.gauge().register(reading.rows().get(), true));
        } catch (RuntimeException outage) {
            // The loops that do the work report an outage.
            LOG.debug("Could not read the metrics", outage);
            readings.forEach(reading -> reading.gauge().register(List.of(), true));
        }
    }

    private void overall(String name, String help, Supplier<Number> value) {
        fromDatabase.add(reading(name, help, () -> List.of(MultiGauge.Row.of(Tags.empty(), value.get()))));
    }

    private <T> void byFund(
            String name, String help, Supplier<List<T>> all, Function<T, String> fund, Function<T, Number> value) {
        Function<T, MultiGauge.Row<?>> row =
                each -> MultiGauge.Row.of(Tags.of("fund", fund.apply(each)), value.apply(each));
        fromDatabase.add(reading(name, help, () -> all.get().stream().map(row).toList()));
    }

    private List<Latest> latest() {
        return funds.all().stream()
                .flatMap(state -> latestByStamp.get(state.stamp(), stamp -> latest(state)).stream())
                .toList();
    }

    /** Not through {@link Models}, whose cache is for the funds that are at work. */
    private Optional<Latest> latest(FundState state) {
        Fund fund = funds.definition(state.id(), state.revision());
        NavigableSet<Integer> years =
                histories.at(state.id(), state.historyVersion()).completeYears(fund);
        return Optional.ofNullable(years.floor(Integer.MAX_VALUE))
                .map(year -> new Latest(
                        state.id(),
                        year,
                        fund.endOf(year + 1)
                                .plusDays(1)
                                .atStartOfDay(ZoneOffset.UTC)
                                .toInstant()));
    }

    private Reading reading(String name, String help, Supplier<List<MultiGauge.Row<?>>> rows) {
        return new Reading(
                MultiGauge.builder("advisor." + name).description(help).register(registry), rows);
    }
}
