package advisor.platform.loops;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What is wrong with this instance or its surroundings, for the log, the metrics and a fund's status. */
@Singleton
public class Alarms {
    private static final Logger LOG = LoggerFactory.getLogger(Alarms.class);
    /** Longer than any check or retry takes to come round again. */
    private static final Duration LASTS = Duration.ofSeconds(75);

    private final Map<String, Alarm> kept = new ConcurrentHashMap<>();
    private final Cache<String, Alarm> raised =
            Caffeine.newBuilder().expireAfterWrite(LASTS).build();

    /** docs/monitoring.md lists the codes. */
    public record Alarm(String code, String subject, String detail) {}

    /** It ends by itself, unless it is raised again. */
    public void raise(String code, String subject, String detail) {
        add(raised.asMap(), new Alarm(code, subject, detail));
    }

    /** For what only a restart can mend. */
    public void keep(String code, String subject, String detail) {
        add(kept, new Alarm(code, subject, detail));
    }

    public List<Alarm> all() {
        return Stream.concat(kept.values().stream(), raised.asMap().values().stream())
                .sorted(Comparator.comparing(Alarm::code).thenComparing(Alarm::subject))
                .toList();
    }

    private static void add(Map<String, Alarm> alarms, Alarm alarm) {
        if (alarms.put(alarm.code() + " " + alarm.subject(), alarm) == null) {
            LOG.warn("{} (alarm {})", alarm.detail(), alarm.code());
        }
    }
}
