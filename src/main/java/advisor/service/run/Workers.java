package advisor.service.run;

import advisor.platform.db.Database;
import advisor.platform.kafka.Topics;
import advisor.platform.loops.Loops;
import advisor.platform.recovery.Recovery;
import io.micronaut.configuration.kafka.ConsumerRegistry;
import io.micronaut.context.BeanContext;
import io.micronaut.context.annotation.Property;
import io.micronaut.context.event.StartupEvent;
import io.micronaut.context.processor.ExecutableMethodProcessor;
import io.micronaut.inject.BeanDefinition;
import io.micronaut.runtime.event.annotation.EventListener;
import jakarta.inject.Singleton;
import java.time.Duration;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Starts the threads that advise, and those that watch over them. */
@Singleton
class Workers {
    private static final Duration WATCH = Duration.ofSeconds(3);

    private final Loops loops;
    private final BeanContext beans;
    private final Topics topics;

    private final Recovery recovery;
    private final Database database;
    private final Dispatcher dispatcher;

    private final StatementQueue queue;
    private final int count;

    Workers(
            Loops loops,
            BeanContext beans,
            Topics topics,
            Recovery recovery,
            Database database,
            Dispatcher dispatcher,
            StatementQueue queue,
            @Property(name = "advisor.workers") int count) {
        this.loops = loops;
        this.beans = beans;
        this.topics = topics;

        this.recovery = recovery;
        this.database = database;
        this.dispatcher = dispatcher;

        this.queue = queue;
        this.count = count;
    }

    @EventListener
    void start(StartupEvent event) {
        for (int i = 0; i < count; i++) {

            onceChecked("due-" + i, () -> queue.work(false));
        }
        onceChecked("subscribe", () -> {
            subscribe();
            loops.pause(WATCH);
        });
        onceChecked("due-own-pass", () -> queue.work(true));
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

    /** Does for the {@link WorkListener} what Micronaut would have done at start-up. */
    private void subscribe() {
        ConsumerRegistry consumers = beans.getBean(ConsumerRegistry.class);
        if (consumers.getConsumerIds().isEmpty()) {
            BeanDefinition<WorkListener> listener = beans.getBeanDefinition(WorkListener.class);
            ((ExecutableMethodProcessor<?>) consumers)
                    .process(listener, listener.getRequiredMethod("take", ConsumerRecord.class));
        }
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
}
