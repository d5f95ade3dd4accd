package advisor.platform.outbox;

import advisor.platform.db.Database;
import advisor.platform.kafka.Clients;
import advisor.platform.kafka.InputReader;
import advisor.platform.kafka.KafkaSettings;
import advisor.platform.kafka.Topics;
import advisor.platform.loops.Alarms;
import advisor.platform.loops.Loops;
import advisor.platform.recovery.Recovery;
import advisor.platform.recovery.ServiceTable;
import io.micronaut.context.event.StartupEvent;
import io.micronaut.runtime.event.annotation.EventListener;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;

/**
 * Moves the outbox to Kafka. The instance that holds the first performance partition relays, under the one
 * transactional id, and reads the outbox only after it has fenced off the relay before it. Otherwise a relay that had
 * been frozen could wake and publish an old version, which compaction would keep for good.
 */
@Singleton
record Relay(
        Database database,
        Outbox outbox,
        List<Publisher> publishers,
        Clients clients,
        Topics topics,
        KafkaSettings settings,
        InputReader inputs,
        Recovery recovery,
        ServiceTable service,
        RelayCount count,
        PartitionCounts partitions,
        Alarms alarms,
        Loops loops) {
    private static final int RECORDS_A_TRANSACTION = 10_000;

    /** A flood of large rejections could otherwise outlast the transaction's timeout, on every try. */
    private static final int BYTES_A_TRANSACTION = 8 << 20;

    @EventListener
    void start(StartupEvent event) {
        loops.start("relay", () -> {
            if (isOurs() && recovery.check() == Recovery.State.NONE) {
                relay();
            } else {
                loops.pause(Duration.ofMillis(100));
            }
        });
    }

    private boolean isOurs() {
        return loops.running() && inputs.holds(new TopicPartition(settings.performance(), 0));
    }

    private void relay() throws InterruptedException {
        topics.ensure();
        List<String> outputs =
                List.of(settings.recommendations(), settings.rejections(), settings.erasures(), settings.work());
        List<Topics.Shape> shapes = topics.shapes(outputs);
        Producer<String, byte[]> producer = clients.transactional(
                settings.relay(), outputs.stream().collect(Collectors.toMap(topic -> topic, partitions::of)));
        try {
            producer.initTransactions();
            long last = count.inKafka();
            Upkeep upkeep =
                    new Upkeep(producer, count, topics, List.of(settings.recommendations(), settings.rejections()));
            while (isOurs()) {
                upkeep.whenDue(last);
                if (outbox.isEmpty()) {
                    outbox.awaitEntry();
                    continue;
                }
                if (!topics.shapes(outputs).equals(shapes)) {
                    // A topic was made again, or has grown. The next session finds how to spread its keys.
                    return;
                }
                Long batch = service.nextRelayBatch(last);
                if (batch == null) {
                    // The database went back in time. The next session's check says so.
                    return;
                }
                send(producer, batch);
                last = batch;
            }
        } catch (KafkaException failure) {
            for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
                if (cause instanceof AuthorizationException) {
                    alarms.raise(
                            "not-allowed",
                            "relay",
                            ("Nothing is published, since Kafka refuses the service: %s Its ACLs must allow Write on the transactional id %s,"
                                            + " Read on the group of that name, and Write on the output topics.")
                                    .formatted(cause.getMessage(), settings.relay()));
                }
            }
            throw failure;
        } finally {
            producer.close(Duration.ZERO);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A failed send fails the commit.
    private void send(Producer<String, byte[]> producer, long batch) {
        List<Outbox.Queued> head = new ArrayList<>();
        long bytes = 0;
        producer.beginTransaction();
        for (Outbox.Queued queued : outbox.head(RECORDS_A_TRANSACTION)) {
            head.add(queued);
            for (ProducerRecord<String, byte[]> record :
                    publisher(queued.entry()).records(queued.entry())) {
                producer.send(record);
                bytes += record.value() == null ? 0 : record.value().length;
            }
            if (bytes > BYTES_A_TRANSACTION) {
                break;
            }
        }
        count.mark(producer, batch);
        producer.commitTransaction();
        database.inTransaction(() -> {
            // A relay that took over may be sending the older part of this again, and must then send the rest too.
            if (service.locked().relayBatches() == batch) {
                outbox.remove(head.stream().map(Outbox.Queued::id).toArray(Long[]::new));
                head.forEach(queued -> publisher(queued.entry()).published(queued.entry()));
            }
        });
    }

    private Publisher publisher(Entry entry) {
        return publishers.stream()
                .filter(publisher -> publisher.kinds().contains(entry.kind()))
                .findFirst()
                .orElseThrow();
    }
}
