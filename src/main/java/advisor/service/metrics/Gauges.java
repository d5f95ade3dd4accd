package advisor.service.metrics;

import advisor.advice.Advisor;
import advisor.advice.Doubts;
import advisor.advice.Fund;
import advisor.advice.History;
import advisor.platform.kafka.KafkaSettings;
import advisor.platform.kafka.Offsets;
import advisor.platform.loops.Alarms;
import advisor.platform.loops.Loops;
import advisor.platform.outbox.Outbox;
import advisor.platform.recovery.Recovery;
import advisor.service.fund.FundState;
import advisor.service.fund.Funds;
import advisor.service.fund.Histories;
import advisor.service.fund.Models;
import advisor.service.rejection.Rejections;
import advisor.service.run.Runs;
import advisor.service.run.Runs.RunProgress;
import advisor.service.run.StatementQueue;
import advisor.solver.Solver;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micronaut.context.event.StartupEvent;
import io.micronaut.runtime.event.annotation.EventListener;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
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

    /** A fund's latest complete year, when the year after it ends, and how many doubts its history raises. */
    private record Latest(String fund, int year, Instant nextEnds, int doubts) {}

    private final MeterRegistry registry;

    private final Funds funds;
    private final Histories histories;
    private final Loops loops;
    private final List<Series> fromDatabase = new ArrayList<>();
    private final List<Series> fromKafka = new ArrayList<>();
    private final Series raised;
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
            Alarms alarms,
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
        overall("rejections.open", "Rejected inputs that are neither accepted nor dismissed", rejections::open);
        defineFunds(runs);
        fromKafka.add(new Series(
                registry,
                "input.lag.records",
                "Offsets of an input topic that are not yet stored",
                () -> Stream.of(topics.performance(), topics.statements())
                        .collect(Collectors.toMap(topic -> Tags.of("topic", topic), offsets::lag))));
        raised = new Series(
                registry, "alarm", "1 for each thing that is wrong with this instance or its surroundings", () -> {
                    Map<Tags, Number> all = new HashMap<>(Map.of(Tags.of("code", "none", "subject", ""), 0));
                    alarms.all()
                            .forEach(alarm -> all.put(Tags.of("code", alarm.code(), "subject", alarm.subject()), 1));
                    return all;
                });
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
        byFund(
                "fund.held",
                "1 while a doubtful year pauses the fund",
                funds::all,
                FundState::id,
                fund -> Math.min(1, fund.heldYears().length));
        byFund(
                "fund.doubts",
                "Warnings about the figures of the fund's history",
                this::latest,
                Latest::fund,
                Latest::doubts);
        byFund(
                "run.members",
                "Members of the fund's latest run",
                runs::latest,
                RunProgress::fund,
                RunProgress::members);
        byFund("run.advised", "Those whom it has advised", runs::latest, RunProgress::fund, RunProgress::advised);
        byFund("run.failed", "Those whose advice threw an error", runs::latest, RunProgress::fund, RunProgress::failed);
        byFund(
                "run.idle.seconds",
                "How long the latest run has not moved; 0 once it has ended",
                runs::latest,
                RunProgress::fund,
                RunProgress::idleSeconds);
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
        loops.start("alarms", () -> refreshThenPause(List.of(raised)));
    }

    /** Reads everything now. */
    void refresh() {
        refresh(fromDatabase);
        refresh(fromKafka);
        raised.refresh();
    }

    private void refreshThenPause(List<Series> readings) {
        refresh(readings);
        loops.pause(EVERY);
    }

    private static void refresh(List<Series> readings) {
        try {
            readings.forEach(Series::refresh);
        } catch (RuntimeException outage) {
            // The loops that do the work report an outage.
            LOG.debug("Could not read the metrics", outage);
            readings.forEach(Series::clear);
        }
    }

    private void overall(String name, String help, Supplier<Number> value) {
        fromDatabase.add(new Series(registry, name, help, () -> Map.of(Tags.empty(), value.get())));
    }

    private <T> void byFund(
            String name, String help, Supplier<List<T>> all, Function<T, String> fund, Function<T, Number> value) {
        fromDatabase.add(new Series(
                registry,
                name,
                help,
                () -> all.get().stream().collect(Collectors.toMap(each -> Tags.of("fund", fund.apply(each)), value))));
    }

    private List<Latest> latest() {
        return funds.all().stream()
                .flatMap(state -> latestByStamp.get(state.stamp(), stamp -> latest(state)).stream())
                .toList();
    }

    /** Not through {@link Models}, whose cache is for the funds that are at work. */
    private Optional<Latest> latest(FundState state) {
        Fund fund = funds.definition(state.id(), state.revision());
        History history = histories.at(state.id(), state.historyVersion());
        NavigableSet<Integer> years = history.completeYears(fund);
        return Optional.ofNullable(years.floor(Integer.MAX_VALUE))
                .map(year -> new Latest(
                        state.id(),
                        year,
                        fund.endOf(year + 1)
                                .plusDays(1)
                                .atStartOfDay(ZoneOffset.UTC)
                                .toInstant(),
                        Doubts.of(fund, history).size()));
    }
}
