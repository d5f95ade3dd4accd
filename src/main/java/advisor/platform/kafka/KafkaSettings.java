package advisor.platform.kafka;

import io.micronaut.context.annotation.ConfigurationProperties;
import io.micronaut.core.bind.annotation.Bindable;

/**
 * The consumer group and the topics' names.
 *
 * @param partitions of each topic that the service creates
 */
@ConfigurationProperties("advisor.kafka")
public record KafkaSettings(
        @Bindable(defaultValue = "advisor") String group,
        @Bindable(defaultValue = "true") boolean createTopics,
        @Bindable(defaultValue = "12") int partitions,
        @Bindable(defaultValue = "advisor.fund-performance") String performance,

        @Bindable(defaultValue = "advisor.member-statements")
        String statements,

        @Bindable(defaultValue = "advisor.work") String work,
        @Bindable(defaultValue = "advisor.recommendations") String recommendations,
        @Bindable(defaultValue = "advisor.rejections") String rejections,
        @Bindable(defaultValue = "advisor.erasures") String erasures) {

    /** The relay's transactional id, and the group under which it counts its transactions. */
    public String relay() {
        return group + "-relay";
    }
}
