package advisor.service.intake;

import advisor.platform.db.Database;
import advisor.platform.kafka.CloudEvents;
import advisor.platform.kafka.InputReader;
import advisor.platform.kafka.KafkaSettings;
import advisor.service.member.Arrival;
import advisor.service.member.Erasures;
import advisor.service.rejection.Input;
import advisor.service.rejection.Rejections;
import advisor.service.rejection.Subject;
import io.micronaut.context.event.StartupEvent;
import io.micronaut.runtime.event.annotation.EventListener;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** The door from Kafka. A bad record becomes a rejection in the same transaction, and never blocks its partition. */
@Singleton
record Listeners(
        InputReader reader,
        Database database,
        KafkaSettings settings,
        Records records,
        Rejections rejections,
        Erasures erasures) {
    private static final int PERFORMANCE_BATCH = 50;
    private static final int STATEMENT_BATCH = 15_000;

    @EventListener
    void start(StartupEvent event) {
        reader.start(
                "performance", settings.performance(), PERFORMANCE_BATCH, batch -> take(Input.Kind.PERFORMANCE, batch));
        reader.start("statements", settings.statements(), STATEMENT_BATCH, batch -> take(Input.Kind.STATEMENT, batch));
    }

    private void take(Input.Kind kind, List<ConsumerRecord<byte[], byte[]>> batch) {
        Instant now = database.now();
        List<Input> inputs = new ArrayList<>();
        // A microsecond apart, so that a retry can tell which of one batch came first.
        batch.forEach(record -> inputs.add(new Input(
                kind,
                record.key(),
                record.value(),
                CloudEvents.origin(record),
                now.plus(inputs.size(), ChronoUnit.MICROS))));
        records.take(kind, inputs, Arrival.Way.FED).forEach((place, fault) -> {
            List<Subject> subjects = Subject.of(inputs.get(place));
            // Keeping it would store an erased member's id again.
            if (erasures.among(subjects.stream()
                            .flatMap(subject -> subject.key().stream())
                            .toList())
                    .isEmpty()) {
                rejections.add(inputs.get(place), subjects, fault);
            }
        });
    }
}
