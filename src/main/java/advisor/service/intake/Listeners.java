package advisor.service.intake;

import advisor.input.BadInput;
import advisor.platform.db.Database;
import advisor.platform.kafka.CloudEvents;
import advisor.platform.kafka.InputReader;
import advisor.platform.kafka.KafkaSettings;
import advisor.service.member.Erasures;
import advisor.service.rejection.Input;
import advisor.service.rejection.RejectedBefore;
import advisor.service.rejection.RejectedBefore.Repeat;
import advisor.service.rejection.Rejections;
import advisor.service.rejection.Subject;
import io.micronaut.context.annotation.Property;
import io.micronaut.context.event.StartupEvent;
import io.micronaut.runtime.event.annotation.EventListener;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** The door from Kafka. A bad record becomes a rejection in the same transaction, and never blocks its partition. */
@Singleton
record Listeners(
        InputReader reader,
        Database database,
        KafkaSettings settings,
        Records records,
        Rejections rejections,
        RejectedBefore repeats,
        Erasures erasures,
        @Property(name = "advisor.workers") int workers) {
    private static final int PERFORMANCE_BATCH = 50;
    private static final int STATEMENT_BATCH = 5000;

    /** Each reader holds a batch in memory. */
    private static final int MOST_READERS = 4;

    @EventListener
    void start(StartupEvent event) {
        reader.start("performance", settings.performance(), PERFORMANCE_BATCH, handler(Input.Kind.PERFORMANCE));
        for (int i = 0; i < Math.min(workers, MOST_READERS); i++) {
            reader.start("statements-" + i, settings.statements(), STATEMENT_BATCH, handler(Input.Kind.STATEMENT));
        }
    }

    private InputReader.Handler handler(Input.Kind kind) {
        return new InputReader.Handler() {
            @Override
            public void take(String topicId, List<ConsumerRecord<byte[], byte[]>> batch) {
                receive(kind, topicId, batch, inputs -> records.take(kind, inputs));
            }

            @Override
            public void reject(String topicId, ConsumerRecord<byte[], byte[]> record) {
                receive(kind, topicId, List.of(record), records::refuse);
            }
        };
    }

    /**
     * A topic that is mirrored or made again is read from its start. What was accepted then changes nothing, and what was
     * rejected must not take effect late: a copy of such a record is passed over, and the same bytes sent anew are a retry.
     */
    private void receive(
            Input.Kind kind,
            String topicId,
            List<ConsumerRecord<byte[], byte[]>> batch,
            Function<List<Input>, Map<Integer, BadInput>> judge) {
        Instant now = database.now();
        Map<Integer, Repeat> rejected = repeats.among(topicId, batch);
        List<Input> inputs = new ArrayList<>();
        List<Rejections.Stamp> stamps = new ArrayList<>();
        for (int i = 0; i < batch.size(); i++) {
            ConsumerRecord<byte[], byte[]> record = batch.get(i);
            // A microsecond apart, so that a retry can tell which of one batch came first.
            Input input = new Input(
                    kind,
                    record.key(),
                    record.value(),
                    CloudEvents.origin(record),
                    now.plus(i, ChronoUnit.MICROS),
                    false);
            Repeat repeat = rejected.get(i);
            if (repeat == null || !repeat.copy()) {
                inputs.add(repeat == null ? input : input.firstRejectedAt(repeat.first()));
                stamps.add(new Rejections.Stamp(topicId, record.timestamp(), input.receivedAt()));
            }
        }
        judge.apply(inputs).forEach((place, fault) -> {
            List<Subject> subjects = Subject.of(inputs.get(place));
            // Keeping it would store an erased member's id again.
            if (erasures.among(subjects.stream()
                            .flatMap(subject -> subject.key().stream())
                            .toList())
                    .isEmpty()) {
                rejections.add(inputs.get(place), stamps.get(place), subjects, fault);
            }
        });
    }
}
