package advisor.cli.bench;

import advisor.advice.Fund;
import advisor.advice.Performance;
import advisor.advice.Statement;
import advisor.advice.StatementEvent;
import advisor.cli.client.ServiceClient;
import advisor.json.FundJson;
import advisor.json.Json;
import advisor.json.PerformanceJson;
import advisor.json.StatementJson;
import advisor.platform.kafka.Clients;
import advisor.platform.kafka.KafkaSettings;
import advisor.platform.kafka.Offsets;
import advisor.platform.kafka.Topics;
import advisor.platform.outbox.Outbox;
import advisor.platform.recovery.Recovery;
import advisor.platform.security.Role;
import advisor.server.Service;
import advisor.service.fund.Funds;
import advisor.service.run.Run;
import advisor.service.run.Runs;
import advisor.service.run.StatementQueue;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** Plays a fund's feed to a service in this process, through Kafka, for the demo and the benchmark. */
public final class Feed implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(100);

    private final Service service;
    private final Fund fund;
    private final KafkaSettings settings;
    private final Producer<String, byte[]> producer;
    private final AtomicReference<@Nullable Exception> failure = new AtomicReference<>();

    /** Defines the fund, unless it is there already. */
    public Feed(Service service, Fund fund) {
        this.service = service;
        this.fund = fund;
        settings = service.bean(KafkaSettings.class);
        if (service.bean(Funds.class).find(fund.id()).isEmpty()) {
            client().put(ServiceClient.path("/v1/funds/%s", fund.id()), FundJson.write(fund));
        }
        service.bean(Topics.class).ensure();
        producer = service.bean(Clients.class).producer();
    }

    public ServiceClient client() {
        return new ServiceClient(service.url(), service.token(Role.OPERATOR));
    }

    public void send(Performance year) {
        send(settings.performance(), fund.id(), PerformanceJson.write(new Performance(fund.id(), year.figures())));
    }

    public void send(String member, Statement statement) {
        ObjectNode json = StatementJson.write(StatementEvent.of(fund.id(), member, statement));
        json.putObject("meta").put("madeUp", true);
        send(settings.statements(), fund.id() + "/" + member, json);
    }

    /** The first so many of the standard workload. */
    public void sendMembers(int count) {
        sendMembers(count, Workload::statement);
    }

    void sendMembers(int count, IntFunction<Statement> statement) {
        IntStream.range(0, count).forEach(number -> send(Workload.id(number), statement.apply(number)));
    }

    public void flush() {
        producer.flush();
        Exception failed = failure.get();
        if (failed != null) {
            throw new IllegalStateException("Could not publish to Kafka: " + failed.getMessage(), failed);
        }
    }

    /** Waits until all that was sent has been read, advised on and published. */
    public void settle() {
        flush();
        Offsets offsets = service.bean(Offsets.class);
        await(() -> offsets.lag(settings.performance()) + offsets.lag(settings.statements()) == 0);
        await(() -> service.bean(StatementQueue.class).backlog() == 0);
        await(() -> service.bean(Runs.class).newest(fund.id(), Long.MAX_VALUE, 1).stream()
                .noneMatch(run -> run.state() == Run.State.RUNNING));
        await(service.bean(Outbox.class).publishedToHere());
    }

    @Override
    public void close() {
        producer.close(Duration.ofSeconds(1));
    }

    private void await(BooleanSupplier done) {
        while (!done.getAsBoolean()) {
            if (service.bean(Funds.class).get(fund.id()).behind()) {
                throw new IllegalStateException(Recovery.ADVICE);
            }
            LockSupport.parkNanos(POLL.toNanos());
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback keeps a failure for the flush.
    private void send(String topic, String key, ObjectNode value) {
        producer.send(
                new ProducerRecord<>(topic, key, Json.bytes(value)),
                (sent, failed) -> failure.compareAndSet(null, failed));
    }
}
