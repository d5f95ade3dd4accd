package advisor.service.replay;

import advisor.platform.kafka.KafkaSettings;
import advisor.platform.kafka.Topics;
import advisor.platform.recovery.Recovery;
import advisor.service.member.Erasures;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.common.TopicPartition;

/** An empty database under a new group would read erased members back in, if nothing held it against the erasures topic. */
@Singleton
final class LostErasures implements Recovery.Witness {
    private final Erasures erasures;
    private final Topics topics;
    private final Tail tail;
    private final String topic;
    /** Where the topic ended when it was last found to hold only strays. */
    private volatile Map<TopicPartition, Long> cleared = Map.of();

    LostErasures(Erasures erasures, Topics topics, Tail tail, KafkaSettings settings) {
        this.erasures = erasures;
        this.topics = topics;
        this.tail = tail;
        this.topic = settings.erasures();
    }

    @Override
    public boolean findsDatabaseBehind() {
        Map<TopicPartition, Long> ends = topics.ends(topic);
        if (ends.values().stream().allMatch(end -> end == 0) || ends.equals(cleared) || !erasures.knowsOfNone()) {
            return false;
        }
        List<Erasures.Mark> found = new ArrayList<>();
        Optional<Tail.Place> next = Optional.of(new Tail.Place(0, 0));
        while (found.isEmpty() && next.isPresent()) {
            next = tail.read(topic, next.get(), records -> found.addAll(ReadBack.erasures(records)))
                    .next();
        }
        if (found.isEmpty()) {
            cleared = ends;
        }
        return !found.isEmpty() && erasures.knowsOfNone();
    }
}
