package advisor.platform.kafka;

import advisor.platform.loops.Alarms;
import io.micronaut.configuration.kafka.config.KafkaDefaultConfiguration;
import io.micronaut.context.event.ApplicationEventListener;
import io.micronaut.context.event.StartupEvent;
import io.micronaut.core.order.Ordered;
import jakarta.inject.Singleton;
import java.util.Map;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.RetriableException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Stops the start if the broker refuses the service, or a topic is unfit. A broker that is only away does not stop it,
 * since reads need none.
 */
@Singleton
record KafkaCheck(Topics topics, KafkaDefaultConfiguration operators, Alarms alarms)
        implements ApplicationEventListener<StartupEvent>, Ordered {
    private static final Logger LOG = LoggerFactory.getLogger(KafkaCheck.class);

    /** Client properties that an earlier release took, so that they may not stop the start. Empty stands for none. */
    private static final Map<String, String> OVERRULED = Map.of(
            "allow.auto.create.topics",
            "false",
            "max.in.flight.requests.per.connection",
            "1",
            "partitioner.ignore.keys",
            "false",
            "partitioner.class",
            "",
            "group.instance.id",
            "");

    /** Before the loops start, which would each log the same fault. */
    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }

    @Override
    public void onApplicationEvent(StartupEvent event) {
        OVERRULED.forEach((name, value) -> {
            if (!value.equalsIgnoreCase(String.valueOf(operators.getConfig().getOrDefault(name, value))
                    .strip())) {
                alarms.keep(
                        "ignored-setting",
                        name,
                        "The Kafka property %s is always %s, since delivery rests on it. Remove its setting."
                                .formatted(name, value.isEmpty() ? "ignored" : value));
            }
        });
        try {
            topics.ensure();
        } catch (KafkaException failure) {
            Throwable cause = failure;
            while (cause.getCause() != null) {
                cause = cause.getCause();
            }
            boolean unresolved = cause instanceof ConfigException
                    && String.valueOf(cause.getMessage()).contains("No resolvable");
            if (!(failure instanceof RetriableException) && !unresolved) {
                throw new IllegalStateException(
                        "cannot use Kafka. Check the ADVISOR_KAFKA_* settings: " + cause, failure);
            }
            LOG.warn("Kafka does not answer, so nothing is consumed or published yet. If it is up, check ADVISOR_KAFKA"
                    + " and ADVISOR_KAFKA_SECURITY_PROTOCOL");
        }
    }
}
