package advisor.service.run;

import advisor.platform.db.Database;
import advisor.platform.kafka.Clients;
import advisor.platform.kafka.KafkaSettings;
import advisor.platform.kafka.Topics;
import advisor.platform.loops.Loops;
import advisor.platform.recovery.Recovery;
import io.micronaut.context.annotation.Property;
import io.micronaut.context.event.StartupEvent;
import io.micronaut.runtime.event.annotation.EventListener;
import jakarta.inject.Singleton;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** Starts the threads that advise. The consumer group shares a run's shards among those of all instances. */
@Singleton
class Workers {
    private static final Duration WATCH = Duration.ofSeconds(3);

    private final Loops loops;
    private final Clients clients;
    private final Topics topics;
    private final KafkaSettings settings;
    private final Recovery recovery;
    private final Database database;
    private final Dispatcher dispatcher;
    private final ShardWorker shards;
    private final StatementQueue due;
    private final int count;

    Workers(
            Loops loops,
            Clients clients,
            Topics topics,
            KafkaSettings settings,
            Recovery recovery,
            Database database,
            Dispatcher dispatcher,
            ShardWorker shards,
            StatementQueue due,
            @Property(name = "advisor.workers") @Nullable Integer count) {
        this.loops = loops;
        this.clients = clients;
        this.topics = topics;
        this.settings = settings;
        this.recovery = recovery;
        this.database = database;
        this.dispatcher = dispatcher;
        this.shards = shards;
        this.due = due;
        this.count = count == null ? Runtime.getRuntime().availableProcessors() : count;
    }

    @EventListener
    void start(StartupEvent event) {
        for (int i = 0; i < count; i++) {
            onceChecked("run-" + i, this::consume);
            onceChecked("due-" + i, () -> due.work(false));
        }
        onceChecked("due-own-pass", () -> due.work(true));
        loops.start("locks", () -> {
            loops.pause(WATCH);
            database.releaseFrozen();
        });
        onceChecked("watch", () -> {
            loops.pause(WATCH);
            dispatcher.revive();
            topics.ensure();
            recovery.check();
        });
    }

    /** Nothing is issued before it is known that the database is not behind Kafka. */
    private void onceChecked(String name, Loops.Step step) {
        loops.start(name, () -> {
            if (recovery.isChecked()) {
                step.run();
            } else {
                loops.pause(Duration.ofMillis(50));
            }
        });
    }

    private void consume() {
        Consumer<byte[], byte[]> consumer = clients.consumer(1);
        try {
            consumer.subscribe(List.of(settings.work()));
            while (loops.running()) {
                for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(250))) {
                    String shard = record.value() == null ? "" : new String(record.value(), StandardCharsets.UTF_8);
                    if (shard.matches("\\d{1,18}")) {
                        shards.work(Long.parseLong(shard));
                    }
                    consumer.commitAsync((offsets, failure) -> {});
                }
            }
        } finally {
            consumer.close(Duration.ofSeconds(2));
        }
    }
}
